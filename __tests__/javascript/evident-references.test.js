import fc from "fast-check";
import { parseSource } from "../../src/javascript/index.ts";
import { bindingsIn } from "../../src/javascript/scope/bindings.ts";
import { newRoot } from "../../src/javascript/scope/place.ts";
import { evidentReferenceTo, referencesTo } from "../../src/javascript/scope/references.ts";

const statement = fc.constantFrom(
  ...["a();", "b.a;", "aa;", "// a\n", "f('a');", "(a) => a;", "{ let a; a; }", "f({ a });"],
  ...["f({ a: 1 });", "a: for (;;) break a;", "f(<a />);", "f(<a.b />);", "f(b as a.T);"],
);

test("a reference that is found from the text is one of those that a full search finds", () => {
  const programs = fc.sample(fc.array(statement, { maxLength: 4 }), { seed: 3, numRuns: 200 });
  const found = programs.filter((statements) => {
    const text = `import * as a from "m";\n${statements.join(" ")}`;
    const root = newRoot(parseSource("a.tsx", text).program);
    const [binding] = bindingsIn(root, "a", root.tree);
    const evident = evidentReferenceTo(binding, text);
    const places = referencesTo(binding, root.tree).map(({ place }) => place);
    expect([text, !evident || places.includes(evident.place)]).toEqual([text, true]);
    return evident !== undefined;
  });
  expect(found.length).toBeGreaterThan(60);
});
