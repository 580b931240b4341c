import { codemodNamed } from "../support/codemods.js";
import { applyTo } from "../support/projects.js";

// No fixture can show this, since each must stay as it is on a second run.
test("tanstack-query-5 renames isInitialLoading on request, after isLoading", async () => {
  const file = (names) =>
    `import { useQuery } from "@tanstack/react-query";\nconst { ${names} } = useQuery({ queryKey });\n`;
  const { changes, reports } = await applyTo(
    { "a.js": file("isLoading: a, isInitialLoading: b") },
    "tanstack-query-5",
    { args: { "initial-loading": "true" } },
  );
  expect(reports).toEqual([]);
  expect(changes["a.js"]).toBe(file("isPending: a, isLoading: b"));
});

test.each([
  "var b = b.optional(); b.strict();",
  "class A { m() { this.q = this.q.optional(); return this.q.strict(); } }",
  "function f() { return f().optional(); } f().strict();",
])("a value that is made from itself ends the search: %s", (code) => {
  expect(codemodNamed("zod-4").transform(code, { path: "a.js" }).changed).toBe(false);
});
