/** The texts that every match of a regular expression holds. */
import { allOf, ALWAYS, anyOf, type Need } from "./need.ts";
import { nameNeed, namePartNeed } from "./of-names.ts";

/** The start of a group, a class, an escape, a quantifier, or any other character. */
const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]*>|[^:]*:))?|\[(?:\\[^]|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u\w{0,4}|x\w{0,2}|c\w?|\d+|[^])|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]/gu;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const LITERAL = /^(?:[\w/@#:"' -]|\\[^\w\s])$/;
/** Any other group looks around, or changes the flags. */
const PLAIN_GROUP = /^\((?:\?:|\?<\w+>)?$/;

const MOST_TEXTS = 100;

/** What a literal matches, or a group that is a choice among literal texts. */
function literalsIn(tokens: readonly string[]): string[] | undefined {
  const inner = PLAIN_GROUP.test(tokens[0]) ? tokens.slice(1, -1) : tokens;
  if (!inner.every((token) => token === "|" || LITERAL.test(token))) return undefined;
  return inner
    .map((token) => (token === "|" ? "\n" : token.at(-1)))
    .join("")
    .split("\n");
}

/** `source` must be valid, and have no flags. `needOf` says what a file must hold for such a text. */
export function regexNeed(source: string, needOf: (text: string) => Need): Need {
  const tokens = source.match(TOKEN) ?? [];
  let next = 0;

  const oneOf = (texts: string[]): Need => anyOf(...texts.map((text) => needOf(text)));

  function sequence(): Need {
    const needs: Need[] = [];
    // The match holds one of these here: `_(a|b)_` gives `_a_` and `_b_`.
    let texts = [""];
    while (next < tokens.length && tokens[next] !== "|" && tokens[next] !== ")") {
      const first = next;
      const token = tokens[next++];
      const inner = token.startsWith("(") ? alternatives() : ALWAYS;
      const endings = literalsIn(tokens.slice(first, next));
      const isRepeated = QUANTIFIER.test(tokens[next] ?? "");
      if (isRepeated) next++;
      if (!isRepeated && endings && texts.length * endings.length <= MOST_TEXTS) {
        texts = texts.flatMap((text) => endings.map((ending) => text + ending));
        continue;
      }
      needs.push(oneOf(texts), !isRepeated && PLAIN_GROUP.test(token) ? inner : ALWAYS);
      texts = [""];
    }
    return allOf(...needs, oneOf(texts));
  }

  /** Reads up to the end of the group, its parenthesis included. */
  function alternatives(): Need {
    const needs = [sequence()];
    while (tokens[next++] === "|") needs.push(sequence());
    return anyOf(...needs);
  }

  return alternatives();
}

/** `^_?(req|request)$`: words, each alone or in a choice, and perhaps optional. */
const FEW_WORDS = /^\^(?:\w\??|\([\w|]+\)\??)+\$$/;

/** All that such an expression matches; nothing for any other. */
function wordsMatchedBy(source: string): string[] | undefined {
  if (!FEW_WORDS.test(source)) return undefined;
  let words = [""];
  for (const [, letter, choice, isOptional] of source.matchAll(/(?:(\w)|\((.*?)\))(\?)?/g)) {
    const endings = [...(letter ?? choice).split("|"), ...(isOptional ? [""] : [])];
    words = words.flatMap((word) => endings.map((ending) => word + ending));
    if (words.length > MOST_TEXTS) return undefined;
  }
  return words;
}

/** For a name in which the expression matches. */
export function nameMatchNeed(source: string): Need {
  const words = wordsMatchedBy(source);
  return words ? anyOf(...words.map(nameNeed)) : regexNeed(source, namePartNeed);
}
