/** ATerm text, the written form of terms. */
export { parseTerm, TermSyntaxError } from "./parse.ts";
export { abbreviate, printTerm } from "./print.ts";
