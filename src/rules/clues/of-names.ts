/** What a file must hold if some term in it has a given name, in the sense of `name-of`. */
import { SHAPES } from "../../javascript/signature/shapes.ts";
import { allOf, ALWAYS, anyOf, type Clue, escapeRegExp, type Need } from "./need.ts";

/** Other characters have too many spellings, or have space around them, as in `<A . B>`. */
const WORD = /[\w$/@-]+/g;

let allUnwritten: readonly string[] | undefined;

/** The `"method"` of `{ f() {} }`, the export of `import a from "a"`, the key of `{ 1e999: 0 }`. */
function unwrittenNames(): readonly string[] {
  return (allUnwritten ??= [...SHAPES.values()]
    .flatMap(({ fields }) => fields.flatMap(({ choices }) => choices ?? []))
    .concat("default", "Infinity"));
}

function wordClue(text: string, sequence = escapeRegExp(text)): Clue {
  return { kind: "string", text, sequence };
}

/** The key of `{ 0x10: a }` is "16", and that of `{ 0.0000001: a }` is "1e-7". */
function wordsIn(name: string): string[] {
  return (name.match(WORD) ?? []).filter((word) => !/^[\de-]+$/.test(word));
}

/** For a node or a string. */
export function nameNeed(name: string): Need {
  return writtenNeed(name, unwrittenNames());
}

export function nodeNameNeed(name: string): Need {
  return writtenNeed(name, ["Infinity"]);
}

function writtenNeed(name: string, unwritten: readonly string[]): Need {
  const words = wordsIn(name).filter((word) => !unwritten.includes(word));
  if (words[0] !== name) return allOf(...words.map((word) => wordClue(word)));
  const word = escapeRegExp(name);
  return wordClue(name, String.raw`${word}(?<!\w${word})(?!\w)`);
}

/** For a name that has this text somewhere in it. */
export function namePartNeed(part: string): Need {
  const words = wordsIn(part).filter(
    (word) => !unwrittenNames().some((name) => name.includes(word)),
  );
  return allOf(...words.map((word) => wordClue(word)));
}

/** For an identifier of that name that is no member, as the `test` of `/a/.test(b)` is. */
export function variableNeed(name: string): Need {
  if (!/^[\w$]+$/.test(name)) return ALWAYS;
  const word = escapeRegExp(name);
  const sequence = String.raw`${word}(?<!(?:[\w$]|[^.]\.)${word})(?![\w$])`;
  return { kind: "name", text: name, sequence };
}

/** For `a.name` or `a["name"]`. */
export function memberNeed(name: string): Need {
  if (!/^[a-z_$][\w$]*$/i.test(name) || name === "Infinity") return nodeNameNeed(name);
  const word = escapeRegExp(name);
  const sequence = String.raw`${word}(?<=[.[][\s("'\`]*${word})(?![\w$])`;
  return { kind: "name", text: name, sequence, spansComments: true };
}

/** For an import or a `require` of that module, with or without `node:`, or any other such string. */
export function moduleNeed(specifier: string): Need {
  const bare = specifier.replace(/^node:/, "");
  if (!/^[\w$/@.:#~-]+$/.test(bare)) return namePartNeed(bare);
  const name = escapeRegExp(bare);
  return wordClue(bare, `${name}["'\`](?<=(?:["'\`]|node:)${name}.)`);
}

/** For a use of an export, or of a member of one. */
export function exportNeed(path: string): Need {
  return allOf(...path.split(".").map((key) => (key === "default" ? ALWAYS : nodeNameNeed(key))));
}

/** For a text anywhere in the file, a comment included. */
export function textNeed(text: string, sequence = escapeRegExp(text)): Need {
  return sequence === "" ? ALWAYS : { kind: "text", text, sequence };
}

/** For a file in whose path the regular expression matches. */
export function pathNeed(regex: string): Need {
  // Such an expression is read with the flag `u`.
  return /\\[pPu]\{|\P{ASCII}/u.test(regex) ? ALWAYS : { kind: "path", text: "", sequence: regex };
}

/** A file without an extension may name its language in its first line. */
export const TYPESCRIPT: Need = anyOf(pathNeed("\\.[^./]*[tT][sS][^./]*$"), textNeed("#!ts"));

/** What `+` and `typeof` make of values that are no strings. */
const NO_STRING = String.raw`(?:-?\d|true|false|null|string|number|bigint|boolean|object|Infinity)`;
/** The ways to cut a text grow with the square of its length. */
const MOST_KNOWN = 16;
const OPENS = "[\"'`}]";
const CLOSES = "(?:[\"'`]|\\$\\{)";

/** For a string that may be put together, as in `"new-" + name`: the file has literals for its pieces. */
export function computedNeed(text: string): Need {
  // From where a number or an unusual character comes in, nothing is known.
  const known = new RegExp(`^(?:(?!${NO_STRING})[\\w/@.:# -]){0,${MOST_KNOWN}}`).exec(text)![0];
  const needsFrom: Need[] = [];
  for (let start = known.length - 1; start >= 0; start--) {
    const rest = known.slice(start);
    const cuts = [...rest].slice(1).map((_, index) => {
      const piece = rest.slice(0, index + 1);
      const literal = wordClue(piece, OPENS + escapeRegExp(piece) + CLOSES);
      return allOf(literal, needsFrom[start + piece.length]);
    });
    const last = OPENS + escapeRegExp(rest) + (known === text ? CLOSES : "");
    needsFrom[start] = anyOf(wordClue(rest, last), ...cuts);
  }
  return needsFrom[0] ?? ALWAYS;
}
