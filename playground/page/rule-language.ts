/** Colours for rule files. It reads tokens and no grammar, so half-written rules look right too. */
import { StreamLanguage, type StringStream } from "@codemirror/language";

interface State {
  inQuotation: boolean;
  /** What ends the comment or template that is open, and how that is shown. */
  open?: { readonly closer: string; readonly style: string };
}

/** Patterns with their styles. The first that matches counts. */
type Tokens = readonly (readonly [RegExp, string | null])[];

function anyOf(words: string, notBefore: string): RegExp {
  return new RegExp(`^(?:${words.trim().split(/\s+/).join("|")})(?!${notBefore})`);
}

const NAME = String.raw`[A-Za-z_](?:[\w']|-(?!>))*`;
const STRATEGO_WORDS = `all case constructors else end extend external fail id if imports in internal
  is let module not one otherwise overlays override prim rec rules signature some sorts strategies
  switch test then where with`;
const JAVASCRIPT_WORDS = `as async await break case catch class const continue debugger declare default
  delete do else enum export extends finally for from function if implements import in instanceof
  interface let new of return satisfies static super switch this throw try type typeof var void while yield`;

const STRATEGO: Tokens = [
  [/^\/\/.*/, "comment"],
  [/^"(?:\\.|[^\\"])*"?|^'(?:\\.|[^\\])'/, "string"],
  [/^\d+(?:\.\d+)?/, "number"],
  [anyOf(STRATEGO_WORDS, String.raw`[\w'-]`), "keyword"],
  [new RegExp(`^${NAME}`), null],
  [/^(?:->|=>|:=|<\+|[?!@;\\])/, "keyword"],
];

const JAVASCRIPT: Tokens = [
  [/^\/\/(?:(?!\]\|).)*/, "comment"],
  [/^(["'])(?:\\.|(?!\1| \]\|)[^\\])*\1/, "string"],
  [/^(?:\$\$\$\w*|\$[A-Za-z_]\w*)/, "variableName.special"],
  [/^\d[\w.]*/, "number"],
  [/^\.[A-Za-z_][\w$]*/, "propertyName"],
  [anyOf("true false null undefined", String.raw`[\w$]`), "atom"],
  [anyOf(JAVASCRIPT_WORDS, String.raw`[\w$]`), "keyword"],
  [/^[\w$]+/, null],
];

/** `f(|[1, 2])` is a bar and a list. */
const OPENING = /^(?:like\s*)?[a-z]*\|\[(?=\s|$|.*\]\|)/;
const DEFINITION = new RegExp(String.raw`^${NAME}(?=\s*(?:\([^()]*\))?\s*(?::(?!=)|=(?!>)))`);

function readOpen(stream: StringStream, state: State): string {
  const { closer, style } = state.open!;
  if (stream.skipTo(closer) && stream.match(closer)) state.open = undefined;
  else stream.skipToEnd();
  return style;
}

function readAny(stream: StringStream, tokens: Tokens): string | null {
  for (const [pattern, style] of tokens) if (stream.match(pattern)) return style;
  stream.next();
  return null;
}

function token(stream: StringStream, state: State): string | null {
  if (state.open === undefined && stream.match("/*"))
    state.open = { closer: "*/", style: "comment" };
  if (state.open === undefined && state.inQuotation && stream.match("`"))
    state.open = { closer: "`", style: "string" };
  if (state.open !== undefined) return readOpen(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(state.inQuotation ? /^\]\|(?!\|)/ : OPENING)) {
    state.inQuotation = !state.inQuotation;
    return "meta";
  }
  if (state.inQuotation) return readAny(stream, JAVASCRIPT);
  if (stream.match("$[", false)) return readTemplate(stream);
  const startsLine = stream.pos === stream.string.search(/\S/);
  if (startsLine && stream.match(DEFINITION)) return "labelName";
  if (stream.match(/^[A-Z]\w*(?=\()/)) return "typeName";
  return readAny(stream, STRATEGO);
}

/** Up to the bracket that closes `$[`, or the end of the line. */
function readTemplate(stream: StringStream): string {
  let depth = 0;
  for (let next; (next = stream.next());) {
    if (next === "[") depth++;
    else if (next === "]" && --depth === 0) break;
  }
  return "string";
}

export const ruleLanguage = StreamLanguage.define<State>({
  name: "stratego",
  startState: () => ({ inQuotation: false }),
  token,
  languageData: { commentTokens: { line: "//" } },
});
