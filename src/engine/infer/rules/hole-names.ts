/** Names for holes and rules, taken from the examples. */
import { keyTextOf } from "../../../javascript/tree/keys.ts";
import { isAccess, spellingOf, type Subtree } from "../edits/index.ts";

/** Words that need their `$` outside a quotation, or that would hide a strategy's own variables. */
const UNSUITABLE =
  /^(?:all|constructors|fail|id|in|is|let|module|not|one|overlays|prim|rules|script|signature|some|sorts|strategies|stratego|test|where|with|if|then|else|end|rec|case|switch|otherwise|imports|_)$/;

const BY_FIELD: Readonly<Record<string, string>> = {
  alternate: "otherwise",
  argument: "value",
  body: "body",
  callee: "f",
  consequent: "result",
  declarations: "variable",
  elements: "item",
  id: "name",
  init: "value",
  key: "key",
  object: "object",
  params: "param",
  property: "key",
  test: "condition",
  value: "value",
};

const RUNS: Readonly<Record<string, string>> = {
  arguments: "args",
  consequent: "body",
  declarations: "variables",
  elements: "items",
  properties: "props",
};

function wordFor(code: Subtree): string | undefined {
  const own = spellingOf(isAccess(code.type) ? code.fields[1][0] : code);
  if (own !== undefined) return own;
  if (/Function/.test(code.type)) return "callback";
  if (code.type === "ObjectExpression") return "options";
  return code.type === "StringLiteral" || code.type === "TemplateLiteral" ? "text" : undefined;
}

function keyAround({ parent, place }: Subtree): string | undefined {
  if (parent?.type === "JSXExpressionContainer") return keyAround(parent);
  return parent && place.field.name === "value" ? keyTextOf(parent.place.node) : undefined;
}

export class HoleNames {
  private readonly taken = new Set<string>();

  /** The first of the words that can be a hole's name, with a number if it has to have one. */
  claim(...words: (string | undefined)[]): string {
    const fit = words.filter(
      (word): word is string => /^[A-Za-z]\w*$/.test(word ?? "") && !UNSUITABLE.test(word!),
    );
    const letters = [..."abcdexyz"];
    let name = [...fit, ...(fit.length === 0 ? letters : [])].find((each) => !this.taken.has(each));
    for (let count = 2; name === undefined; count++)
      if (!this.taken.has(`${fit[0] ?? "x"}${count}`)) name = `${fit[0] ?? "x"}${count}`;
    this.taken.add(name);
    return name;
  }

  /** For a hole that holds one of these in each example. */
  forNode(codes: readonly Subtree[]): string {
    const agreed = (word: (code: Subtree) => string | undefined): string | undefined =>
      new Set(codes.map(word)).size === 1
        ? word(codes[0])?.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())
        : undefined;
    const { name } = codes[0].place.field;
    return this.claim(agreed(keyAround), agreed(wordFor), BY_FIELD[name ?? ""]);
  }

  forRun(field: string): string {
    return this.claim(RUNS[field] ?? field, "rest");
  }
}

/** `pow` gives `Pow`, and `data-id` gives `DataId`. */
export function ruleNameFrom(word: string): string {
  const parts = word.match(/[A-Za-z][A-Za-z\d]*/g) ?? ["rule"];
  return parts.map((part) => part[0].toUpperCase() + part.slice(1)).join("");
}
