import { bindingsIn } from "../../../javascript/scope/bindings.ts";
import { HollowError } from "../../../javascript/source/source-file.ts";
import { holdsOffset } from "../../../javascript/text/seeking.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { sourceSpanOf } from "../../../javascript/tree/origin.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitives,
  type Result,
} from "../../../stratego/runtime/strategy.ts";
import { equal } from "../../../terms/equality.ts";
import { elementsOf, isList, type Term } from "../../../terms/term.ts";
import { anyOf, type ClueDeclarations, textNeed } from "../../clues/index.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { newRenaming } from "../../session/renames.ts";
import { programOf, textOf } from "../../session/subjects.ts";
import { rootOf } from "../../session/tables.ts";
import { PartsNeeded, sealedProgram, UNPARSED_PROGRAM } from "../../session/unparsed.ts";

/** `\u0061` is `a`. Other characters are escaped often, and cannot hide an ASCII text. */
const ESCAPED_ASCII = String.raw`\\u00[0-7]|\\u\{0*[0-7]?[\da-fA-F]\}`;

const createOffsets = (): Map<Term, number[]> => new Map();

function escapesOf(texts: readonly string[]): string {
  return texts.some((text) => /\P{ASCII}/u.test(text)) ? String.raw`\\u` : ESCAPED_ASCII;
}

/** Matches where one of the texts may start. */
function patternFor(wanted: Term, more: readonly string[] = []): RegExp {
  const texts = (isList(wanted) ? elementsOf(wanted) : [wanted]).map((each) =>
    textOf(each, "the text"),
  );
  const patterns = [...texts.map((text) => text.replace(/\W/g, "\\$&")), escapesOf(texts), ...more];
  return new RegExp(patterns.join("|"), "g");
}

/** These decide whether a variable can be renamed, whatever its name. */
const DYNAMIC_SCOPE = String.raw`\beval\b|\bwith\s*[(/]`;

const createOpened = (): { texts?: Term } => ({});

function onlyAround(session: Session, subject: Term, strategy: Executable, texts: Term): Result {
  const { source } = fileContextOf(session);
  if (subject !== UNPARSED_PROGRAM) return strategy(subject);
  if (source!.program === subject) throw new PartsNeeded(patternFor(texts, [DYNAMIC_SCOPE]));
  // The parts were parsed for the first call.
  const opened = session.state(createOpened);
  if (!equal((opened.texts ??= texts), texts)) throw new HollowError();
  const { frame } = session;
  session.frame = null;
  const result = strategy(source!.program);
  session.frame = frame;
  return result === source!.program ? subject : result && sealedProgram(result);
}

function mayContain(session: Session, subject: Term, wanted: Term): Result {
  const { source } = fileContextOf(session);
  if (typeof subject !== "object") return FAILURE;
  if (source === undefined) return subject;
  const offsets = remembered(session.state(createOffsets), wanted, () => {
    const [pattern, found] = [patternFor(wanted), [] as number[]];
    for (
      let match;
      (match = pattern.exec(source.text)) !== null;
      pattern.lastIndex = match.index + 1
    )
      found.push(match.index);
    return found;
  });
  if (subject === source.program || subject === UNPARSED_PROGRAM)
    return offsets.length > 0 ? subject : FAILURE;
  const origin = sourceSpanOf(subject);
  return origin === undefined || holdsOffset(origin, offsets) ? subject : FAILURE;
}

function renameDeclaredExport(
  session: Session,
  subject: Term,
  onObstacle: Executable,
  old: Term,
  given: Term,
): Result {
  const root = rootOf(session, programOf(subject, "rename-declared-export"));
  const name = textOf(given, "the new name");
  const bindings = bindingsIn(root, textOf(old, "the old name"), root.tree);
  const renaming = newRenaming(session, { renamesExports: true });
  for (const binding of bindings) {
    const obstacle = renaming.obstacleTo(binding, name, root.tree);
    if (obstacle === undefined) continue;
    onObstacle(obstacle);
    return FAILURE;
  }
  for (const binding of bindings) renaming.add(binding, name, root.tree);
  return bindings.length > 0 ? renaming.applyTo(root) : FAILURE;
}

/** These need no project. */
export const fileTextPrimitives: Primitives = {
  "may-contain/0/1": mayContain,
  "only-around/1/1": onlyAround,
  "rename-declared-export/1/2": renameDeclaredExport,
};

export const fileTextClues: ClueDeclarations = {
  "may-contain/0/1": {
    gives: "input",
    arguments: "strings or lists",
    inProgram: ([texts]) =>
      anyOf(...texts.map((text) => textNeed(text)), textNeed("\\u", escapesOf(texts))),
  },
  "only-around/1/1": { gives: "other", arguments: "strings or lists", tries: "input" },
};
