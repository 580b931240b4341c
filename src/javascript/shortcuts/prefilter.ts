/** Tells from its text alone that the rules cannot apply to a file. In doubt it says that they may. */
import { IGNORE_WORD } from "../engine/ignore-comments.ts";
import type { FileProcessor } from "../outcome.ts";
import { ClueTest, FileText } from "./clue-test.ts";
import type { Clue } from "./clues.ts";

function mayMatch(tests: readonly ClueTest[], file: FileText): boolean {
  if (!tests.every((test) => file.text.includes(test.clue.text) || test.isEscapedIn(file)))
    return false;
  if (tests.some((test) => test.isEscapedIn(file))) return true;
  // Taking out the comments is the dear step, and pointless where the clues plainly stand in code.
  return tests.every((test) => test.isEvidentIn(file) || test.isInCodeOf(file));
}

/** `triggers` holds, for each pattern that can set the rules off, the clues that it needs. */
export function prefilter(triggers: readonly Clue[][] | undefined): FileProcessor["mayApply"] {
  if (triggers === undefined) return () => true;
  const alternatives = triggers.map((clues) =>
    clues.toSorted((a, b) => b.text.length - a.text.length).map((clue) => new ClueTest(clue)),
  );
  return (text, path) => {
    const file = new FileText(text, path);
    // An ignored file is counted as such, which takes a look at its comments.
    return (
      alternatives.some((tests) => mayMatch(tests, file)) || text.includes(`${IGNORE_WORD}-file`)
    );
  };
}
