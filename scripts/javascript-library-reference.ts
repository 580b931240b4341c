/** Writes `docs/javascript-library.md` from the doc comments of the JavaScript library. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { renderReference } from "./library-reference.ts";

export function renderJavaScriptReference(): string {
  return renderReference({
    folder: fileURLToPath(new URL("../src/rules/library", import.meta.url)),
    order: [
      "names",
      "props",
      "functions",
      "values",
      "tracing",
      "syntax",
      "place",
      "scope",
      "imports",
      "project",
      "types",
    ],
    opening: `# The JavaScript library

Every rule file can call these strategies without an import, beside those of [the standard library](library.md). [Scope and imports](scope.md) shows them at work. \`npx tsx scripts/javascript-library-reference.ts\` makes this page from the doc comments in \`src/rules/library\`.

- In a rule's condition, a strategy is applied to the matched node, as in \`where inside(is(Loop))\`, or to a part of it, as in \`where <is-global> c\`.
- One that *tests* gives its input back when the answer is yes, and fails when it is no.
- Where an argument is a name, a key or a module, it may be any [named term](#names): \`"slots"\`, \`|[ slots ]|\` and \`JSXIdentifier("slots")\` are alike.
- A name of any kind, a string too, can fill a hole that holds a key, member, attribute, tag, specifier, module, label, declared name or type, and is spelled as that place needs: \`$o.$k\` gives \`o["a-b"]\`. Where any expression may stand, say which you mean, with \`Identifier(s)\` or \`StringLiteral(s)\`.
- \`contains(s)\`, which tests whether \`s\` succeeds on a node or anywhere below it, is in [the standard library](library.md#traversals).`,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    new URL("../docs/javascript-library.md", import.meta.url),
    renderJavaScriptReference(),
  );
}
