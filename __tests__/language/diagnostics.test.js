import { formatDiagnostic, StaticError } from "../../src/stratego/index.ts";
import { load } from "../support/stratego.js";

const SIGNATURE = "signature constructors Pair2 : T * T -> T  Leaf : T  strategies\n";

function errorsOf(text, options) {
  try {
    load(text, options);
  } catch (error) {
    if (error instanceof StaticError) return error.diagnostics;
    throw error;
  }
  return [];
}

describe("static errors", () => {
  test.each([
    ["f = topdwon(id)", "there is no strategy `topdwon`; did you mean `topdown`?"],
    ["f = isString", "did you mean `is-string`?"],
    ["f(check) = map(chek)", "did you mean `check`?"],
    ["f = try", "there is no `try`, only `try(s)`"],
    ["f = index(id)", "term arguments come after a `|`"],
    ["f = ?n; take(n)", "`n` is a term, not a strategy"],
    ["f = thread-children(id)", "there is no strategy `thread-children`"],
    ["f = call(id)", "no longer part of Stratego"],
    ["f = !Pair2(1)", "`Pair2` takes 2 arguments, not 1"],
    ["f = Pair2(id)", "`Pair2` takes 2 arguments, not 1"],
    ["f = Leaf(|1)", "`Leaf` is a constructor"],
    ["f = !Laef()", "there is no constructor `Laef`; did you mean `Leaf`?"],
    ["f = !inc(1)", "write `<inc> term`"],
    ['f = !"Leaf"()', 'there is no constructor `"Leaf"`'],
    ["f : left -> lefts", "the variable `lefts` is not bound here; did you mean `left`?"],
    ["f = !Pair2", "the constructor is written `Pair2(…)`"],
    ["f = ?x <+ !x", "`x` is not bound here"],
    ["f = map(!x); ?x", "`x` is not bound here"],
    ["f = let g = !x in g end", "`x` is not bound here"],
    ["f = ?x; {!x}", "`x` is not bound here"],
    ["f = foldr(?x, id | x)  foldr(a, b | c) = id", "`x` is not bound here"],
    ["f = ![_]", "a wildcard cannot be built"],
    ["f = ![$$$]", "`$$$` matches anything, so it cannot be built"],
    ["f = !x@Leaf()", "`x@…` can only be matched"],
    ["f = ?$[a]", "cannot be matched"],
    ["f = ?Pair2(_ 1, 2)", "found `1`"],
    ["overlays O(x) = y@x", "cannot stand in an overlay"],
    ["overlays O = Nope()", "there is no constructor `Nope`"],
    ["overlays O = [O()]", "defined in terms of itself"],
    ["overlays O(x) = [x]  strategies f = !O()", "`O` takes 1 argument, not 0"],
    [
      "override topdown = id",
      "the library has no `topdown` to extend or override, only `topdown(s)`",
    ],
    ["extend lenght = proceed", "did you mean `length`?"],
    ["f = try(proceed)", "only stand in an `extend` or `override`"],
    ["f :: A -> B  f :: A -> B  f = id", "`f` already has a type signature"],
    ["f(TP) :: TP  f = id", "`f(s)` has a type signature, but no definition"],
    ["f = rules(R : x -> <nope> x)", "there is no strategy `nope`"],
  ])("%s", (text, message) => {
    expect(errorsOf(SIGNATURE + text).map((error) => error.message)).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test("come all at once, in order, from every module", () => {
    const files = { "other.str": "h = nope" };
    const errors = errorsOf("imports other\nf = !x; a\ng = !B()\nf = b", { files });
    expect(errors.map(({ path, line, column }) => `${path}:${line}:${column}`)).toEqual([
      ...["main.str:2:6", "main.str:2:9", "main.str:3:6", "main.str:4:5", "other.str:1:5"],
    ]);
  });

  // Each line that says `// here` has one error, and no other line has any.
  test.each([
    "a = (id;; // here\nb = nope // here\nc = !x // here\nd = a",
    "a = rules(R : 1 ->) // here\nb = bagof-R; R\nc = bagof-S // here",
    "R : a -> b\n  wher b := a // here\nf = R; nope // here",
    "f = let\n    g = (; // here\n    h = !x\n  in ?x; h end\nk = nope // here",
    "f :: A -> B\nf = ) // here\ng = ![_] // here",
    "signature constructors\n  P : T , T -> T // here\n  nil T\nrules\n  f = !P(nil, 1)\n  g = !Q() // here",
    'signature constructors\n  "+" : T * -> T // here\nrules\n  f = !"+"(1, 2)',
    "signature constructors\n  P : , // here\noverlays\n  O = P()\nrules\n  f = !O(); O",
    "f = ; // here\n  signature constructors\nA : B -> C",
    "signature constructors\n  A : T -> , // here\n  B : T * T -> T\n  C : T -> T",
    "f = ; /* // here\ng = nope",
    "imports a, b // here\nrules\nf = from-b",
    "imports lost // here\nrules\nf = from-lost; !(nil, F(1))\ng = ![_] // here",
    "imports other\nrules\nf = ; // here\ng = in-other; nope // here",
  ])("come with syntax errors and missing imports, but none is false: %j", (text) => {
    const marked = text.split("\n").flatMap((line, i) => (line.endsWith("// here") ? i + 1 : []));
    const errors = errorsOf(text, { files: { "other.str": "in-other = id" } });
    expect(errors.map(({ line }) => line)).toEqual(marked);
  });

  test("show the lines around the place, without control characters", () => {
    const [error] = errorsOf("rules // \u001b[31m\r\n\tf = id; oops\r\n");
    expect(formatDiagnostic(error).split("\n")).toEqual([
      "main.str:2:10: error: there is no strategy `oops`",
      "  1 | rules // \uFFFD[31m",
      "> 2 | \tf = id; oops",
      "    | \t        ^^^^",
    ]);
  });

  test.each([
    ["mian = id", /no strategy `main` to run; did you mean `mian`/],
    ["main(s) = s", /`main\(s\)` has parameters/],
  ])("no entry in %s", (text, message) => {
    expect(() => load(text).compile({ name: "main" })).toThrow(message);
  });
});

test("a program too deep for the stack is refused", () => {
  const text = `main = id${"{id}".repeat(50_000)}`;
  expect(() => load(text)).toThrow(/too deeply nested/);
});

describe("warnings", () => {
  const warningsOf = (text) => load(SIGNATURE + text).warnings(["main/0/0"]);

  test.each([
    ["main : Pair2(a, b) -> a", "the variable `b` is never used; write `_`"],
    ["main = ?whole@[_]", "drop the `whole@`"],
    ["main = id  R : 1 -> 2", "the rule `R` is never used"],
    ["main = id  f = f", "the strategy `f` is never used"],
    ["main = let f = id in f end  f = id", "the strategy `f` is never used"],
    ["main : Pair2(a, _) -> a  main : Pair2(1, 2) -> 0", "this clause of `main` is never reached"],
    ["main : [_ | xs] -> xs  main : [1, 2] -> 0", "never reached"],
    ["main = !1  main = id", "never reached"],
    ["main = try(inc) <+ dec", "this alternative is never reached"],
    ["main = !Leaf", "`Leaf` is a constructor, not a variable; write `Leaf()`"],
    ["main = is(Int)", "no term has the sort `Int`; did you mean `int`?"],
  ])("%s", (text, message) => {
    expect(warningsOf(text)).toMatchObject([
      { severity: "warning", message: expect.stringContaining(message) },
    ]);
  });

  test.each([
    "main : Pair2(a, _b) -> a",
    "main = f(|1)  f(|unused) = id",
    "main = on(f)  on(g) = g(|1)  f(|n) = !n",
    "main = rules(R : x -> <f> x)  f = id",
    "main = id  override inc = f  f = id  external g",
    "main : Pair2(a, a) -> a  main : Pair2(1, 2) -> 0",
    "main : a -> a where ?1  main : 2 -> 0",
    "main : a -> <inc> a  main : 2 -> 0",
    "main : [_] -> 1  main : [_ | _] -> 0",
    "main = if id then inc end; not(id)",
    "main = let try(s) = s in try(inc) <+ dec end",
  ])("none for %s", (text) => expect(warningsOf(text)).toEqual([]));
});

test("a program tells what it defines and calls", () => {
  const program = load("overlays One = 1  strategies f = g; f  g : One -> 2  h = rules(R := 1)");
  expect(program.ownDefinitions.map(({ name }) => name)).toEqual(["f", "g", "h"]);
  expect(program.lookUp("g/0/0").clauses[0].body.rule.left).toMatchObject({ value: 1 });
  const owners = ["g/0/0", "try/1/0", "R/0/0", "g/1/0"].map((key) => program.lookUp(key)?.owner);
  expect(owners).toEqual(["user", "library", undefined, undefined]);
  expect([program.isCalled("g/0/0"), program.isCalled("f/0/0")]).toEqual([true, false]);
  expect([program.altersLibrary, load("extend inc = id").altersLibrary]).toEqual([false, true]);
});
