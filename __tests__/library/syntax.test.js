import { notesOf } from "../support/javascript.js";

/** The results of a strategy on the nodes of some code. */
function resultsOf(strategy, code) {
  const rules = `main = topdown(try(not(is-list); report(|<${strategy}>)))`;
  return notesOf(rules, code, "input.ts").map((note) => note.slice(3));
}

test.each([
  ["is-call", "a(); b?.(); new C();", ["a()", "b?.()"]],
  [
    "is-undefined",
    "undefined; void 0; void f(); (undefined) => undefined;",
    ["undefined", "void 0"],
  ],
  [
    "is(ExpressionStatement); get-arguments; Hd; root-object",
    "(a as T).b!.c; f().g;",
    ["a", "f()"],
  ],
  [`in-field(|["callee", "tag"])`, "a(b); c`d`;", ["a", "c"]],
  [
    "is-assigned",
    "a = b; c.d++; delete e.f; [g.h, ...i.j] = k.l; ({ m: n.o = p.q } = r);",
    ["a", "c.d", "e.f", "g.h", "i.j", "n.o"],
  ],
  ["is-member-access; is-assigned", "(a.b as T) = c.d!;", ["a.b"]],
  [
    "is(Identifier); is-tested",
    "if (a && b) x = c || d; y = !e ? Boolean(f) : g;",
    ["a", "b", "e", "f"],
  ],
  ["object-of", "a.b; c?.[d]; e;", ["a", "c"]],
  ["callee-of", "a(b); c?.(); new D();", ["a", "c", "D"]],
  ["is(Identifier); outside-casts", "f(a! as any);", ["f", "a! as any"]],
  [
    'is(Program); <namesakes> "a"; filter(is(Method) <+ is-member-access); Hd',
    "b.c; ({ a() {} }); b.a;",
    ["a() {}"],
  ],
  ["is(Identifier); is-binding; is-used-early", "f(); var a, b; function f() { a; }", ["a", "f"]],
  ["?ArrayExpression(<join-as-template>)", "['\\u00e9$', `{${a}`, b];", ["`\\u00e9\\${${a}${b}`"]],
  ["statements-of; length; int-to-string", "a; { b; c; d; }", ["2", "3"]],
  [`is-module; !"yes"`, "export {};", ["yes"]],
  [`is-module; !"yes"`, "require('a');", []],
  [
    "?FunctionDeclaration(_, _, <id>, _, _); find-outside-functions(?|[ return $_; ]|)",
    "function f() { g(() => { return 1; }); return 2; }",
    ["return 2;"],
  ],
  [`is-call; unless-reported(?|[ a() ]|; !"no"); !"yes"`, "a(); b();", ["no", "yes"]],
])("%s in %s", (strategy, code, expected) => {
  expect(resultsOf(strategy, code)).toEqual(expected);
});
