/** The primitives of `names.str`: reading, testing and changing the name of any term that has one. */
import { hasSort, isNode } from "../../../javascript/signature/sorts.ts";
import { remembered } from "../../../javascript/tree/memo.ts";
import { withHints } from "../../../javascript/tree/origin.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import {
  type Executable,
  FAILURE,
  type Primitive,
  type Primitives,
  type Result,
  RuntimeError,
} from "../../../stratego/runtime/strategy.ts";
import { abbreviate } from "../../../terms/aterm.ts";
import { elementsOf, isList, listOf, type Term, unwrapLeaf } from "../../../terms/term.ts";
import { concluded } from "../../adapt/obstacle.ts";
import {
  type ClueDeclarations,
  nameMatchNeed,
  regexNeed,
  pathNeed,
  textNeed,
} from "../../clues/index.ts";
import { NAME_CASES, recased } from "./cases.ts";
import { replaceInComments } from "../../session/comment-edits.ts";
import { programOf, textOf } from "../../session/subjects.ts";
import { nameTextOf, namingPartOf, qualifiedPartsOf } from "../../../javascript/tree/names.ts";
import { withName } from "./with-name.ts";

const createCompiled = (): Map<string, RegExp> => new Map();

function compileRegex(source: string, flags: string, strategy: string, subject: Term): RegExp {
  try {
    // `\p{Lu}` needs the flag `u`, under which `\-` would be an error.
    const isUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source) && !/[uv]/.test(flags);
    return new RegExp(source, `${flags.replace(/[gy]/g, "")}g${isUnicode ? "u" : ""}`);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const problem = error.message.split(": ").at(-1)!.toLowerCase();
    throw new RuntimeError(
      `${strategy} was given ${JSON.stringify(source)}, which is no regular expression: ${problem}`,
      subject,
    );
  }
}

/** Has the flag `g`, so use it only with the methods of strings. @throws RuntimeError */
function regexArgument(session: Session, argument: Term, strategy: string, subject: Term): RegExp {
  const isLiteral = hasSort(argument, "RegExpLiteral");
  const source = isLiteral ? argument.pattern : nameTextOf(argument);
  if (source === undefined) {
    throw new RuntimeError(
      `${strategy} needs a regular expression, such as "^get" or |[ /^get/i ]|, not ${abbreviate(argument, 60)}`,
      subject,
    );
  }
  const flags = isLiteral ? argument.flags : "";
  return remembered(session.state(createCompiled), `${flags}/${source}`, () =>
    compileRegex(source, flags, strategy, subject),
  );
}

function withMappedName(
  session: Session,
  strategy: string,
  subject: Term,
  change: (name: string) => string | undefined,
): Result {
  const old = nameTextOf(subject);
  const name = old === undefined ? undefined : change(old);
  return name === undefined
    ? FAILURE
    : concluded(session, strategy, subject, withName(subject, name));
}

function mapName(session: Session, subject: Term, strategy: Executable): Result {
  return withMappedName(session, "map-name", subject, (old) => {
    const result = strategy(old);
    if (result === FAILURE) return undefined;
    return textOf(result, "the result of map-name's strategy", subject);
  });
}

function isNamed(_session: Session, subject: Term, names: Term): Result {
  const name = nameTextOf(subject);
  const isIt = (each: Term): boolean => textOf(each, "the argument of is-named", subject) === name;
  return name !== undefined && (isList(names) ? elementsOf(names) : [names]).some(isIt)
    ? subject
    : FAILURE;
}

function regexGroups(session: Session, subject: Term, argument: Term): Result {
  const regex = regexArgument(session, argument, "regex-groups", subject);
  const [match] = nameTextOf(subject)?.matchAll(regex) ?? [];
  return match ? listOf(match.slice(1).map((group: string | undefined) => group ?? "")) : FAILURE;
}

function regexReplace(session: Session, subject: Term, argument: Term, replacement: Term): Result {
  const regex = regexArgument(session, argument, "regex-replace", subject);
  const to = textOf(replacement, "the replacement of regex-replace", subject);
  return withMappedName(session, "regex-replace", subject, (name) => name.replace(regex, to));
}

/** The `ui.` of `<ui.user_card>` or of the type `ui.user_card`, which is another's name. */
function qualifierOf(term: Term | undefined): string {
  if (!isNode(term)) return "";
  const sides = qualifiedPartsOf(term);
  if (sides === undefined) return qualifierOf(namingPartOf(term));
  return sides[1] === "." ? `${nameTextOf(sides[0])}.` : "";
}

function recasing(strategy: string): Primitive {
  return (session, subject) =>
    withMappedName(session, strategy, subject, (name) => {
      const qualifier = qualifierOf(unwrapLeaf(subject));
      return qualifier + recased(name.slice(qualifier.length), NAME_CASES[strategy]);
    });
}

export const namePrimitives: Primitives = {
  "name-of/0/0": (_session, subject) => nameTextOf(subject) ?? FAILURE,
  "is-named/0/1": isNamed,
  "matches/0/1": (session, subject, argument: Term) => {
    const regex = regexArgument(session, argument, "matches", subject);
    return (nameTextOf(subject)?.search(regex) ?? -1) >= 0 ? subject : FAILURE;
  },
  "replace-in-comments/0/2": (session, subject, argument: Term, replacement: Term) => {
    const program = programOf(subject, "replace-in-comments");
    const regex = regexArgument(session, argument, "replace-in-comments", subject);
    const to = textOf(replacement, "the replacement of replace-in-comments", subject);
    // The very program that was read would not be printed.
    return replaceInComments(session, regex, to) ? withHints(program, {}) : program;
  },
  "regex-groups/0/1": regexGroups,
  "map-name/1/0": mapName,
  "regex-replace/0/2": regexReplace,
  ...Object.fromEntries(Object.keys(NAME_CASES).map((name) => [`${name}/0/0`, recasing(name)])),
};

const dependsOn = "input and arguments";

export const nameClues: ClueDeclarations = {
  "name-of/0/0": { gives: "own name", dependsOn },
  "is-named/0/1": {
    gives: "input",
    arguments: "strings or lists",
    names: ([names]) => names,
    dependsOn,
  },
  "matches/0/1": {
    gives: "input",
    arguments: "regex",
    inInput: ([[regex]]) => nameMatchNeed(regex),
    inPath: ([[regex]]) => pathNeed(regex),
    dependsOn,
  },
  "regex-groups/0/1": {
    gives: "other",
    arguments: "regex",
    inInput: ([[regex]]) => nameMatchNeed(regex),
    dependsOn,
  },
  // A node may be unable to take its new name, which is reported.
  "regex-replace/0/2": {
    // Without its `node:` or its `z.`, the words of a name are still whole.
    gives: ([[regex], [to]]) => {
      if (to !== "" || !/^\^\w+(?::|\\\.)$/.test(regex)) return "string";
      return regex === "^node:" ? "bare name" : "name";
    },
    takes: "string",
    arguments: "regex",
    dependsOn,
  },
  "replace-in-comments/0/2": {
    gives: "input",
    takes: "Program",
    arguments: "regex",
    inFile: ([[regex]]) => regexNeed(regex, textNeed),
    acts: true,
    neverFails: true,
  },
  ...Object.fromEntries(
    Object.keys(NAME_CASES).map((name) => [
      `${name}/0/0`,
      { gives: "string", takes: "string", dependsOn },
    ]),
  ),
};
