/**
 * ESLint makes one range of a fix, applies those that do not touch, and lints again, ten times at most.
 * Fifty sites that need one import take two passes: the first site brings the import, and then the
 * others lie apart. But twelve sites with an import each would take twelve, and a rule may choose
 * another name or place in the second pass. So the passes are tried out here first.
 */
import type { Rule } from "eslint";
import { applyEdits, type Linted, type Span } from "../front-end.ts";

type Edits = Linted["edits"];

export type Lint = (text: string, ignored: readonly Span[]) => Linted;

/** The other passes are left to other rules, whose fixes may be in the way. */
const MOST_PASSES = 4;

function rangeOf(edits: Edits): [number, number] {
  return [edits[0].start, edits.at(-1)!.end];
}

export function fixOf(text: string, edits: Edits): Rule.Fix {
  const range = rangeOf(edits);
  const edited = applyEdits(text, edits);
  return { range, text: edited.slice(range[0], edited.length - (text.length - range[1])) };
}

/** The edits that ESLint makes in one pass. */
function passOver({ changes }: Linted): Edits {
  const fixes = changes
    .filter(({ edits }) => edits.length > 0)
    .map(({ edits }) => ({ edits, range: rangeOf(edits) }))
    .sort((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  let last = -1;
  return fixes.flatMap(({ edits, range: [start, end] }) => {
    if (start <= last) return [];
    last = end;
    return edits;
  });
}

/** Where a span that no edit touches lies afterwards. */
function shifted({ start, end }: Span, edits: Edits): Span {
  const growth = edits
    .filter((edit) => edit.end <= start)
    .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  return { start: start + growth, end: end + growth };
}

/** Whether the changes, each as its own fix, soon lead to the text that they give together. */
export function fixesAddUp(
  text: string,
  linted: Linted,
  ignored: readonly Span[],
  lint: Lint,
): boolean {
  const goal = applyEdits(text, linted.edits);
  for (let pass = 1; ; pass++) {
    const edits = passOver(linted);
    text = applyEdits(text, edits);
    if (text === goal) return true;
    if (pass === MOST_PASSES) return false;
    ignored = ignored.map((span) => shifted(span, edits));
    linted = lint(text, ignored);
    if (applyEdits(text, linted.edits) !== goal) return false;
  }
}
