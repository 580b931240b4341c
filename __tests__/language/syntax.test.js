import { holdsDefinitions, StaticError } from "../../src/stratego/index.ts";
import { parseModule } from "../../src/stratego/syntax/parser.ts";
import { evaluate, load } from "../support/stratego.js";

const SIGNATURE = "signature constructors F : T -> T  G : T * T -> T  K : T\n";

describe("tokens", () => {
  test.each([
    ["?_x; !_x", "1", "1"],
    ["?a-; !a-", "1", "1"],
    ["?e'*; ![e'*, 3]", "[1,2]", "[1,2,3]"],
    ["?('in, 'all); !('all, 'in, 'i')", "(1,2)", "(2,1,105)"],
    [
      "?(external, extend, proceed); !(<inc> external, <inc> extend, proceed)",
      "(1,2,3)",
      "(2,3,3)",
    ],
    ["?(then, imports, with, rec, switch, if); !(if, with)", "(1,2,3,4,5,6)", "(6,3)"],
    ["?($id, $test, $$$all_of, $_, $$$); !($test, $id, all_of)", "(1,2,3,4,5)", "(2,1,3)"],
    ["{$id : ?$id@F(_); !$id}", "F(1)", "F(1)"],
    ["?$K; !($K, K)", "1", "(1,K())"],
    [String.raw`!"\'\b\f"; explode-string`, "()", "[39,8,12]"],
    ["!['😀', '\\r', '\\\"']", "()", "[128512,13,34]"],
    ["!(-0, 9007199254740991)", "()", "(0,9007199254740991)"],
    ["\uFEFFinc\r\n; // one\r\ninc", "1", "3"],
    ["\\ x /* not a fixpoint */ -> F(x) \\", "1", "F(1)"],
    ["\\_->1\\", "0", "1"],
    ["map (inc); !F (<id>); ?c # (_); !c", "[]", '"F"'],
  ])("%s", (strategy, term, result) => expect(evaluate(strategy, term, SIGNATURE)).toBe(result));
});

describe("operators", () => {
  test.each([
    ["fail <+ !1 +> !2", "2"],
    ["id < fail +> !1 + !2", "1"],
    ["!1; inc <* inc; inc <+ !0", "4"],
    ["!1; (fail <* inc <* inc)", "3"],
    ["!1; !<id> <+ !2", "1"],
    ["!1; !<id> < inc + !0", "2"],
    ["!1; !<id>{K()}", "1{K()}"],
    ["!F(1); ?<id>#(_)", '"F"'],
    ["!1; ?x@<inc>; !(x, <id>)", "(1,2)"],
    ['!"F"#([1]){K()}', "F(1){K()}"],
    ["[x | _] := [1, 2]; F(y) := F(x); !y", "1"],
    ["{x := 1}; {x : x := 2}; { : inc}", "3"],
    ["<(F(x) -> y where y := <inc> x with id)> F(1)", "2"],
    ["!1; if(?2, !0, inc); if (?2) then inc end", "3"],
    ['!1; with(inc | "message"); with(inc)', "1"],
    ["!1; ?x; switch id case !<inc> x : !5 end", "5"],
    ["!1; switch id case 0 : !<dec> case 1 : !<inc> otherwise : fail end", "2"],
    ["!1; ?x :: int; !(x :: int, [x] :: List(int))", "(1,[1])"],
    ['prim("SSL_addi" | 1, 2); prim("SSL_addi", | <id>, 2)', "5"],
    ["let in !1 end", "1"],
    ["!3; let f :: int -> int  f : 0 -> 0  f = dec; f in f end", "0"],
    ["!1; ?x; ![<inc>|[x]]; ?[a|[b]]; equal(|[a, b])", "[2,1]"],
    ["rules(R := 1) /R\\ rules(R := 1) /R\\ rules(R := 1); R", "1"],
    ['rules(R := 1) \\R/ rules(R := 2) /~["R"]\\ rules(R := 2); bagof-R', "[2,1]"],
    ["/R\\S/* rules(R := 1 S := 2); bagof-S", "[2]"],
    ["!1; rules(R : x -> <inc> S := <inc> T+1 U :- _ V :+ _); !(<R>, <S>)", "(2,2)"],
    ["!1; rules(R : x -> y where y := <inc> x + fail); R", "2"],
    ["rules(R : x -> 1 depends on [] where id); R", "1"],
  ])("%s", (strategy, result) => expect(evaluate(strategy, "()", SIGNATURE)).toBe(result));
});

describe("templates", () => {
  test.each([
    ["!$[]", ""],
    ["!$[[1] [2.5] [[]]]", "1 2.5 "],
    ["!${a${$b$}$ // c}", "a{b} // c"],
    ["!$<<<inc> 1>>", "2"],
    ["!$[a[$[b[1]]]]", "ab1"],
    ["!$[\n   a\n    b\n ]", "\na\n b\n"],
    ["!$[a\n\n   b]", "a\n\nb"],
    ['!$[a\n["b"]\n    c]', "a\nb\n c"],
    ["!$[a\n\tb]", "a\n\tb"],
    ["!$[ a\n\t b]", "a\n b"],
    ["!$[a\r\n    b]", "a\n b"],
    ['!$[a [["b\\n", "c"]]]', "a b\n  c"],
  ])("%j", (strategy, text) => expect(evaluate(strategy)).toBe(JSON.stringify(text)));
});

describe("modules as they are written", () => {
  test.each([
    "main = !1",
    "specification strategies main = !1",
    "module a.b/c-d'1 imports imports strategolib rules strategies main = !1",
    "imports libstrategolib main = !1",
    "signature sorts A List(a) Map(*, *) (a, b) [a] () ? external B strategies main = !1",
    "signature sorts (a, b) constructors : a * b -> (a, b)  : ()  Nil : List(a)  main = !1",
    "signature constructors external C : (a -> b) * [a] -> A * B  strategies main = <C(id, id); !1> C(1, 2)",
    "overlays One :: int  One = 1  Two(int) :: T  Two(x) = (x, x)  strategies main = !One",
    "f(g : (a -> a) * a -> a, h : a -> a | x : int, y : List(a)) = !x  main = f(map, id | 1, [])",
    "f((a -> b | int) A -> B, TP, ? | A * B) :: ? -> (A * B)  f(a, b, c | d) = !d  main = f(id, id, id | 1)",
    "f(s : a -> b | x : int) :: int -> int = !x  main = f(id | 1)",
    "external inc(|) :: int -> int  external map(a -> b) :: List(a) -> List(b)  main = <inc> 0",
    "external one-more = inc  main = <one-more> 0",
    "main : _ -> <!1>  internal f = id",
    "main : _ -> <!1>  f(a -> b) :: TP  f(s) = s",
    "main : _ -> <!1>\nrules f = id",
    "main : _ -> 1  with(a, b) = id",
    "f(rec) = rec  g(x) = x  main = f(g(!1))",
    "extend(s) = s  override = !1  imports = id  main = extend(override); imports",
    "proceed = !1  cast(s) = s  main = cast(proceed)",
    "'let = !1  main = 'let",
  ])("%s", (module) => expect(evaluate("main", "()", module)).toBe("1"));
});

describe("syntax errors", () => {
  test.each([
    ["f = id;", "1:8", /expected a term or a strategy, but the text ends here/],
    ["f = (id", "1:8", /`\)`/],
    ["f = g(<h> F(x y))", "1:15", /expected `,` or `\)`, found `y`/],
    ["f : F(id) -> 1", "1:7", /reserved word `id`; as a variable, write `\$id`/],
    ["f = map(x -> 1)", "1:11", /a rule is written/],
    ['f = !"a\\qb"', "1:8", /unknown escape/],
    ['f = !"a', "1:6", /no closing quote/],
    ["f = !$[a", "1:6", /no closing `\]`/],
    ["f = id /* a", "1:8", /comment has no closing/],
    ["f = !9007199254740992", "1:6", /exact only up to/],
    ["f = if a then b", "1:16", /`end`/],
    ["f = !|[ a + b ]|", "1:6", /quotation .* needs the JavaScript library/],
    ["f = g(|[1, 2 3])", "1:14", /found `3`/],
    ["f = map($x)", "1:9", /a term is not a strategy/],
    [`f = ${"(".repeat(100_000)}`, undefined, /nested too deeply/],
  ])("%#", (text, place, message) => {
    const [{ line, column, message: said }] = errorsOf(text);
    expect(said).toMatch(message);
    if (place) expect(`${line}:${column}`).toBe(place);
  });

  test("each definition has its own", () => {
    const text = "rules\n  a = id id\n  b = id\n  c : x ->\n    [1,,]\n  d = (\n";
    expect(errorsOf(text).map(({ line }) => line)).toEqual([2, 5, 6]);
  });

  test("backtracking takes no exponential time", () => {
    for (const opening of ["(<", "if(", "f(|[<", "<!<f> g(|<", "{\\x -> <"]) {
      expect(errorsOf(`f = ${opening.repeat(60)}`)).toHaveLength(1);
    }
  });
});

function errorsOf(text) {
  try {
    load(text);
  } catch (error) {
    if (error instanceof StaticError) return error.diagnostics;
    throw error;
  }
  return [];
}

test.each([
  ["f = id", true],
  ["R(s|t) : a -> b", true],
  ["f :: A -> B", true],
  ["extend inc = id", true],
  ["rules R : a -> b", true],
  ["signature constructors A : T", true],
  ["imports a", true],
  ["x := 1", false],
  ["f => x", false],
  ["rules(R : a -> b)", false],
  ["f(|[ a + ]|)", false],
  ["", false],
])("%j holds definitions: %s", (text, holds) => expect(holdsDefinitions(text)).toBe(holds));

test("definitions keep their doc comments", () => {
  const text = "/** One\n * two. */\nf = id\n/** Lost. */ // here\ng = id /* plain */ h = id";
  const { definitions } = parseModule({ path: "a.str", text });
  const docs = definitions.map(({ doc }) => doc);
  expect(docs).toEqual(["One\ntwo.", undefined, undefined]);
});
