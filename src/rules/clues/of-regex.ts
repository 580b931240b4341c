/** The texts that every match of a regular expression holds. */
import { allOf, ALWAYS, anyOf, type Need } from "./need.ts";

/** The start of a group, a class, an escape, a quantifier, or any other character. */
const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]*>|[^:]*:))?|\[(?:\\[^]|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u\w{0,4}|x\w{0,2}|c\w?|\d+|[^])|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]/gu;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const LITERAL = /^(?:[\w/@#:"' -]|\\[^\w\s])$/;
/** Any other group looks around, or changes the flags. */
const PLAIN_GROUP = /^\((?:\?:|\?<\w+>)?$/;

/** `source` must be valid, and have no flags. `needOf` says what a file must hold for such a text. */
export function regexNeed(source: string, needOf: (text: string) => Need): Need {
  const tokens = source.match(TOKEN) ?? [];
  let next = 0;

  function sequence(): Need {
    const needs: Need[] = [];
    let text = "";
    while (next < tokens.length && tokens[next] !== "|" && tokens[next] !== ")") {
      const token = tokens[next++];
      const inner = token.startsWith("(") ? alternatives() : ALWAYS;
      const isRepeated = QUANTIFIER.test(tokens[next] ?? "");
      if (isRepeated) next++;
      if (!isRepeated && LITERAL.test(token)) {
        text += token.at(-1);
        continue;
      }
      needs.push(needOf(text), !isRepeated && PLAIN_GROUP.test(token) ? inner : ALWAYS);
      text = "";
    }
    return allOf(...needs, needOf(text));
  }

  /** Reads up to the end of the group, its parenthesis included. */
  function alternatives(): Need {
    const needs = [sequence()];
    while (tokens[next++] === "|") needs.push(sequence());
    return anyOf(...needs);
  }

  return alternatives();
}
