/** Rules and bundled codemods on one document, through the engine. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compileRewrite } from "../../src/engine/index.ts";
import { applyEdits, LineIndex } from "../../src/javascript/index.ts";
import { DISK, rulesOptions } from "./javascript.js";

const CODEMODS = fileURLToPath(new URL("../../codemods", import.meta.url));
const compiled = new Map();

/** `rules` is the text of rules, or the name of a codemod. */
export function processorFor(rules) {
  const path = `${CODEMODS}/${rules}.str`;
  const options = () =>
    /^[a-z-]+$/.test(rules)
      ? { main: { path, text: readFileSync(path, "utf8") }, files: DISK, strategy: rules }
      : rulesOptions(rules);
  if (!compiled.has(rules)) compiled.set(rules, compileRewrite(options()));
  return compiled.get(rules);
}

/** The new text, and the notes as `line:column: message`. A failure is the one note. */
export function runOn(path, rules, text, options = {}) {
  const outcome = processorFor(rules).process(path, text, options);
  const lines = new LineIndex(text);
  const shown = ({ start, offset = start, message }) => {
    const { line, column } = lines.positionAt(offset);
    return `${line}:${column}: ${message}`;
  };
  const notes = (outcome.failure ? [outcome.failure] : (outcome.notes ?? [])).map(shown);
  return { text: applyEdits(text, outcome.edits ?? []), notes };
}

/**
 * Each row is `[title, rules, before, after, ...notes]`. An `after` of `null` means no change, and rules
 * of the form `a>b` rename `a` to `b`. Each row is tried with both kinds of line end.
 */
export function testRows(path, rows) {
  test.each(rows.map(([title, ...row]) => [title, row]))("%s", (_, row) => {
    const [rules, before, after, ...notes] = row;
    const [, from, to] = /^([\w$]+)>([\w$]+)$/.exec(rules) ?? [];
    for (const lineEnd of before.includes("\n") ? ["\n", "\r\n"] : ["\n"]) {
      const [input, text] = [before, after ?? before].map((each) => each.replaceAll("\n", lineEnd));
      expect(runOn(path, from ? "rename-symbol" : rules, input, { args: { from, to } })).toEqual({
        text,
        notes: notes.map((note) => expect.stringMatching(note)),
      });
    }
  });
}

export const POW = "R: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|";
export const IMPORT = 'R: |[ old($a) ]| -> |[ $f($a) ]| where f := <import-name(|"kit", "fresh")>';
export const GLOBAL = "R: |[ $f($a) ]| -> |[ seen($a) ]| where <is-global> f";

/** Replaces `f(x)`, with any argument, by this code. */
export const becomes = (code) => `R: |[ f($x) ]| -> |[ ${code} ]|`;
