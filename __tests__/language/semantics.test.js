import { RuntimeError, Session } from "../../src/stratego/index.ts";
import { parseTerm } from "../../src/terms/aterm.ts";
import { evaluate, load, quietWorld } from "../support/stratego.js";

const SIGNATURE = "signature constructors F : T -> T  G : T * T -> T  K : T\n";

/** Each row is a strategy, a term, the result and any definitions. */
function table(title, rows) {
  describe(title, () => {
    for (const [strategy, term, result, module = ""] of rows) {
      test(`${strategy} ${module}`, () => {
        expect(evaluate(strategy, term, SIGNATURE + module)).toBe(result);
      });
    }
  });
}

table("variables", [
  ["(?(x, 0) <+ id); !x", "(1,2)", "1"],
  ["(?(x, 0) <+ one(?x); !0); !(x, <id>)", "(1,2)", "(1,0)"],
  ["(?(x, _); fail) <+ with(?(_, x) <+ y := 0); !y", "(1,2)", "0"],
  ["[?x, (?y; fail) <+ inc => y]; !(x, y)", "[1,2]", "(1,3)"],
  ["(?x, (?y; fail) <+ inc => y)", "(1,2)", null],
  ["if ?(x, 0) then id else ?(_, x) end; !x", "(1,2)", "2"],
  ["switch id case ?(x, 0) : id case ?(_, x) : id end; !x", "(1,2)", "2"],
  ["not(?(x, 0)); !x", "(1,2)", "1"],
  ["all(?x); !x", "K()", null],
  ["let f = !x in ?x; inc; f end", "1", "1"],
  ["let f = !x in (f <+ !0) => y; x := 1; !y end", "1", "0"],
  ["let f(|x) = ?y; !x in <f(|1)> 0; <f(|2)> 0 end", "()", "2"],
  ["let f(|F(x)) = !x  f(|_) = !0 in !(<f(|F(1))>, <f(|F(2))>, <f(|K())>) end", "()", "(1,2,0)"],
  ["map({x: (?x; fail) <+ inc => x})", "[1,2]", "[2,3]"],
  ["f(|1)", "2", "2", "f(|x) = {?x}"],
  ["f(|1, 2) <+ !0", "1", "0", "f(|x, x) = id"],
  ["!(<inc => x>, x)", "1", "(2,2)"],
  ["f(|[])", "[1,2,3]", "[3,2,1]", "f(|a) : [] -> a  f(|a) : [x | xs] -> <f(|[x | a])> xs"],
  ["f(!0)", "[1,2]", "G(2,G(1,0))", "f(s) = ?[]; s <+ ?[x | xs]; <f(!G(x, <s>))> xs"],
]);

table("strategies as arguments", [
  ["twice(F)", "F(F(1))", "F(F(2))", "twice(g) = g(g(inc))"],
  ["pass(map)", "[[1]]", "[[2]]", "twice(g) = g(g(inc))  pass(g) = twice(g)"],
  ["both(f)", "1", "(2,5)", "f = inc  f(|n) = !n  both(g) = !(<g>, <g(|5)>)"],
  ["let f(|n) = !n in on(f) end", "1", "5", "on(g) = g(|5)"],
  ["on(O)", "G(1,1)", "G(1,2)", "overlays O(x) = G(1, x)  strategies on(g) = g(inc)"],
  ["f(dec)", "1", "0", "f(inc) = inc"],
  ["let inc(|n) = fail in inc end", "1", "2"],
  ["rec inc(?0 <+ dec; inc)", "3", "0"],
  ["F(id)", "1", "2", "F(s) = inc"],
  ["grow(inc)", "0", "1023", "grow(s) = where(<gt> (<id>, 1000)) <+ s; grow(s; s)"],
]);

table("modifiers", [
  ["manytd(?1; inc)", "[1]", "7", "override manytd(s) = !7"],
  ["innermost(fail)", "F(1)", "F(0)", "override try(s) = s <+ ?1; !0 <+ id"],
  ["innermost(fail)", "F(1)", "F(1)", "try(s) = !0"],
  ["topdown(try(inc))", "F(1)", "F(3)", "override topdown(s) = try(?1; inc); proceed"],
  ["map(inc)", "[1]", "[3]", "override map(s) = proceed(s; s)"],
  ["equal(|1)", "2", "1", "extend equal(|x) = ?2; dec; let go = proceed in try(go) end"],
  ["<R> 1 => a; rules(R : 2 -> 3); !(a, <R> 2)", "()", "(0,3)", "R : 1 -> 0"],
  ["id", "1", "1", "external nowhere(s|t)  external nowhere(s|t)  f = nowhere(id|1)"],
]);

table("patterns", [
  ["?(<inc>, <dec>)", "(1,5)", "2"],
  ["?(<rules(L :+= 1)>, <rules(L :+= 2)>); bagof-L", "(0,0)", "[1,2]"],
  ["!F(<![<id>]> (<id>, <inc>))", "1", "F([(1,2)])"],
  ["?[r*]", "1", null],
  ["?[a* | b*]; !(a*, b*)", "[1,2]", "(1,[2])"],
  ["?(a*, b); ![a* | b]", "([1],[2])", "[1,2]"],
  ["?a*; ![1, a*]", "2", null],
  ["!(Conc([1], [2]), Conc(1, [2]))", "()", "([1,2],Conc(1,[2]))"],
  ["?Conc(a, _); !a", "Conc(1,2)", "1"],
  ["!(Nil(1), Cons(1))", "()", "(Nil(1),Cons(1))", "constructors Nil : T -> T  Cons : T -> T"],
  ["?Pair(a, b); !Pair(b, a); Pair(inc, id)", "(1,2)", "(3,1)"],
  ["?[K, Nil, None]", "[K(),[],None()]", "[K(),[],None()]"],
  ['not(?"F"(_))', "F(1)", "F(1)", 'constructors "F" : T -> T'],
  [
    '?(1, "a", 2.5, [_], ())',
    '(1{K},"a"{K},2.5{K},[1]{K},(){K})',
    '(1{K()},"a"{K()},2.5{K()},[1]{K()},(){K()})',
  ],
  ["?[_ | t]; ![0 | t{K()}]; [inc | id]; Tl", "[1,2]", "[2]{K()}"],
  ["?x; !1{^x}", "2", null],
  ["?_#(ts); !ts", "[1]{K()}", "[1]"],
  ["inc{![K()]}", "1", "2{K()}"],
  ["id{!1}", "1", null],
]);

table("runs", [
  ["?[$$$a, 0, $$$b]; !(a, b)", "[1,0,2,0]", "([1],[2,0])"],
  ["?[$$$a, x, y]; !(a, x, y)", "[1,2,3,4]", "([1,2],3,4)"],
  ["?[$$$, x, $$$, x, $$$]; !x", "[1,2,3,2]", "2"],
  ["?[$$$a, $$$a]; !a", "[1,2,1,2]", "[1,2]"],
  ["?([$$$a, $$$b], b); !a", "([1,2,3],[3])", "[1,2]"],
  ["?(a, [$$$a, x]); !x", "([1,2],[1,2,3])", "3"],
  ["?[$$$a]", "1", null],
  ["\\[$$$a, x, $$$b] -> [$$$b, x, $$$a] where <gt> (x, 2)\\", "[1,2,3,4]", "[4,3,1,2]"],
  ["try(([$$$a, x, $$$] -> (a, x) where <gt> (x, 1)))", "[1,2,3]", "([1],2)"],
  ["f", "[[1],[2],[3]]", "2", "f : [$$$, l, $$$] -> y where <map(?y)> l; <gt> (y, 1)"],
  ["?x; ![$$$x, $$$x]", "1", "[1,1]"],
]);

const OVERLAYS = `overlays
  Zero = 0   Tagged(x) = F(x){K()}   Front(x) = [x | _ []]   Lead(xs) = [$$$xs, 0]
  Next(x) = F(<inc> x)   Twice(x) = G(x, x)   Hidden(K) = F(K)`;

table("overlays", [
  ["!(Zero, Zero()); (Zero, Zero())", "()", "(0,0)", OVERLAYS],
  ["!(Tagged(1), Tagged(1){2})", "()", "(F(1){K()},F(1){2})", OVERLAYS],
  ["Tagged(inc)", "F(1){K()}", "F(2){K()}", OVERLAYS],
  ["Front(inc); ?Front(x); !(<id>, Front(x))", "[1,5]", "([2,5],[2])", OVERLAYS],
  ["?Lead(a); !(a, Lead([7, 8]))", "[1,2,0]", "([1,2],[7,8,0])", OVERLAYS],
  ["!Next(1)", "()", "F(2)", OVERLAYS],
  ["?Twice(x)", "G(1,2)", null, OVERLAYS],
  ["!Hidden(1)", "()", "F(1)", OVERLAYS],
]);

const SORTS = `constructors
  : string -> String   Name : String -> Name   : A -> B   : B -> A   Leaf : a -> Tree(a)
  Both : (int * int) -> A   Many : List(Name) -> A   low : lower`;

table("types", [
  ["filter(is(String))", '["a",1]', '["a"]', SORTS],
  ["filter(is(Int))", "[1]", "[]", SORTS],
  [
    "filter(is(B))",
    '[Both((1,2)),Both(1),Many([Name("a")]),K()]',
    '[Both((1,2)),Many([Name("a")])]',
    SORTS,
  ],
  ["filter(is(Tree(int)))", '[Leaf(1),Leaf("a")]', "[Leaf(1)]", SORTS],
  ["filter(is(int * ?))", '[(1,"a"),("a",1),(1,2,3)]', '[(1,"a")]'],
  ["filter(is(Option(a)))", "[Some(1),None(),1]", "[Some(1),None()]"],
  ["filter(is(lower))", "[low(),1]", "[low()]", SORTS],
  ["new-hashtable; ?Hashtable(<is(blob)>); !1", "()", "1"],
]);

describe("imports", () => {
  const files = {
    "a.str": "module other imports b main  fa = !1",
    "b.str2": "imports a  fb = !2  shared : 1 -> 1",
    "lib/x.str": "imports sibling  fx = fs",
    "lib/sibling.str": "fs = !3  shared : 2 -> 2",
    "lib/deep/y.str": "fy = !4",
    "lib/notes.txt": "not a module",
    "extra/z.str": "fz = import-term(data/t.trm)",
    "extra/data/t.trm": "Any(1, [2])\n",
  };
  test.each([
    ["imports a a", "!(<fa>, <fb>)", "(1,2)"],
    ["imports b lib/-", "!(<fx>, <shared> 1, <shared> 2)", "(3,1,2)"],
    ["imports lib/x", "fx", "3"],
    ["imports ./lib/deep/y.str", "fy", "4"],
    ["imports z", "fz", "Any(1,[2])"],
  ])("%s", (module, strategy, result) => {
    expect(evaluate(strategy, "()", module, { files, include: ["extra"] })).toBe(result);
  });

  test.each([
    ["imports lib/-  f = fy", /no strategy `fy`/],
    ["imports lib/siblings", /did you mean `lib\/sibling`/],
    ["imports nowhere/-", /cannot find the folder/],
    ["f = import-term(none.trm)", /cannot find the file `none.trm`/],
    ["f = import-term(lib/notes.txt)", /does not hold a term/],
  ])("%s", (module, message) => expect(() => load(module, { files })).toThrow(message));
});

describe("runtime errors", () => {
  const thrownBy = (...args) => {
    try {
      return evaluate(...args);
    } catch (error) {
      return error;
    }
  };

  test("a failed with tells where, on what, and who called", () => {
    const error = thrownBy("outer", "[1]", "outer = map(inner); id\ninner : x -> x with ?0");
    expect(error.message).toBe("a `with` failed in `inner` at main.str:2:21, on 1");
    expect(error.calls).toEqual(["inner", "map", "outer", "(expression)"]);
    expect(error.term).toBe(1);
  });

  test.each([
    ['prim("SSL_nothing")', "", /no primitive "SSL_nothing"/],
    ['prim("constructor")', "", /no primitive "constructor"/],
    ['<prim("map/1/0")> [1]', "", /cannot take these arguments/],
    ["f(|1)", "external f(|t)", /`f\(\|t\)` is declared external/],
    ["try(map)", "", /`map` takes arguments/],
    ["on(inc)", "on(g) = g(|1)", /called with 0 strategy and 1 term/],
    ["!$[[[1]]]", "", /not \[1\]/],
    ["cast(int * int)", "", /cannot be cast to \(int \* int\)/],
  ])("%s", (strategy, module, message) => {
    const error = thrownBy(`(${strategy}) <+ id`, "()", module);
    expect(error).toBeInstanceOf(RuntimeError);
    expect(error.message).toMatch(message);
  });
});

test("externals are found by key or by name", () => {
  const externals = { "f/0/1": (_session, t, n) => t + n, g: (_session, t, s) => s(t) };
  expect(evaluate("f(|2); g(inc)", "1", "external f(|n)  external g(s)", { externals })).toBe("4");
});

test("names and strings stay data in the generated code", () => {
  const text = '"); throw 1; /* `${x}` \u2028 \\ */';
  const literal = JSON.stringify(text);
  const module = `constructors ${literal} : T -> T  __proto__ : T
    strategies constructor : session -> ${literal}((${literal}, __proto__(), session))`;
  expect(evaluate("constructor; ?_#([(<id>, _, 1)])", "1", module)).toBe(evaluate(`!${literal}`));
});

test.each([
  "all(id)",
  "one(id)",
  "some(id)",
  "G(id, [id | map(id)])",
  "bottomup(try(?0))",
  "innermost(fail)",
])("%s gives back the very same term", (text) => {
  const term = parseTerm("G(F(1),[2,3.5])");
  const run = load(SIGNATURE).compile({ expression: { path: "e", text } });
  expect(run(new Session(quietWorld()), term)).toBe(term);
});

test("sessions share no state", () => {
  const run = load("main = rules(R :+= 1); bagof-R; length").compile({ name: "main" });
  const session = new Session(quietWorld());
  expect([run(session, 0), run(new Session(quietWorld()), 0), run(session, 0)]).toEqual([1, 1, 2]);
});

describe("a constructor named like a library strategy", () => {
  const signature = "signature constructors true : B  and : B * B -> B  overlays Fst = 0";

  test.each([
    ["", "true", "false()", null],
    ["imports list-cons", "and(inc, dec)", "and(1,1)", "and(2,0)"],
    ["imports list-cons", "Fst", "0", "0"],
    ["imports list-cons", "on-both(and)", "and(1,2)", "and(2,3)"],
    ["imports libstratego-lib", "true", "false()", "false()"],
  ])("%s: %s", (imports, strategy, input, expected) => {
    const module = `${imports} ${signature} strategies on-both(g) = g(inc, inc)`;
    expect(evaluate(strategy, input, module)).toBe(expected);
  });
});
