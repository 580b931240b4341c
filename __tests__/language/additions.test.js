import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { javascriptHost } from "../../src/rules/host.ts";
import { checkRules } from "../../src/rules/index.ts";
import { RuntimeError } from "../../src/stratego/index.ts";
import { readModuleWith } from "../../src/stratego/syntax/parser.ts";
import { evaluate, load } from "../support/stratego.js";

const NO_FILES = { read: () => undefined, list: () => undefined };
const check = (path, text) => checkRules({ main: { path, text }, files: NO_FILES });

describe("a name without parentheses", () => {
  const SIGNATURE = "signature constructors unit : T  Zero : T\n";
  const TWICE = `${SIGNATURE}strategies twice(|unit) = !(unit, unit)`;
  const inFile = (name, text, strategy, term) =>
    evaluate(strategy, term, `imports ${name}`, { files: { [name]: text } });

  test.each([
    ["m.str2", TWICE, "twice(|7)", "(7,7)"],
    ["m.str", TWICE, "twice(|7) <+ twice(|unit)", "(unit(),unit())"],
    ["m.str2", `${SIGNATURE}rules f : unit -> [unit, unit()]`, "f", "[1,unit()]"],
    ["m.str2", "rules f : None -> None", "f", "1"],
    ["m.str2", "overlays one' = 5 rules f : one' -> (one', one'())", "f", "(1,5)"],
    ["m.str2", `${SIGNATURE}overlays Both(unit) = (unit, unit())`, "!Both(2)", "(2,unit())"],
    ["m.str2", `${SIGNATURE}strategies f = ?unit; rules(R : 1 -> unit); R`, "f", "1"],
    ["m.str2", `${SIGNATURE}strategies f = !unit(); unit`, "f", "unit()"],
  ])("in %s: %s", (name, text, strategy, result) => {
    expect(inFile(name, text, strategy, "1")).toBe(result);
  });

  test("is explained in a .str2 file, where it looks meant as the constructor", () => {
    const messages = (text) => check("m.str2", SIGNATURE + text).map(({ message }) => message);
    expect(messages("strategies main = !(1, unit)")).toEqual([
      "the variable `unit` is not bound here; the constructor is written `unit()`",
    ]);
    expect(messages("rules R : Zero -> Zero  R2 : (unit, 1) -> 2")).toEqual([
      expect.stringMatching(/`Zero` is a variable.* written `Zero\(\)`/),
      expect.stringMatching(/`unit` is a variable/),
    ]);
    expect(messages("strategies twice(|unit) = !(unit, unit)  main = twice(|7)")).toEqual([]);
  });
});

test.each([
  ["switch (a, b) := <id> case ?(1, _) : !(b, a) otherwise : fail end", "", "(2,1)"],
  ["if (a, b) := <id>; <lt> (a, b) then if (c) := b then !c end end", "", "2"],
  ['if (a, "x") := <id> then !a else if(fail, id, Snd) end', "", "2"],
  ["if(x) := <!if(3)>; !x", "signature constructors if : a -> T", "3"],
  ["![1] => in*; let f = <length> in* in f end", "", "1"],
  ["f", "f : (where*, rules*) -> [<id> where*, <id> rules*]", "[1,2]"],
  ["if ![5] => end* then !<length> end* end", "", "1"],
  ["{one* : one* := [3]; <Hd> one*}", "", "3"],
  ["tmap(f)", "f : n -> <inc> n :: int  g :: int -> int  g = id", "(2,3)"],
  ["f; g", "f = !<Fst>  g :: int -> int  g = inc", "2"],
  ["f; g(id)", "f = !<Fst>  g(?) :: TP  g(s) = s", "1"],
  ["f; g", "f = !<Fst>  g :: ?  g = inc", "2"],
  ["f", "f : (n, _) -> [<inc> n :: ?, <inc> n :: int]", "[2,2]"],
  ["rules(R : (n, _) -> <inc> n :: int); R", "", "2"],
  ["let f = !<Fst>  g :: int -> int  g = inc in f; g end", "", "2"],
  ["next(|1)", "next(|end) = !(0, <inc> end)", "(0,2)"],
  ["f", "f : (_, end) -> <inc> end", "3"],
  ["end := 1; if id then !([<inc> end], <inc> end, $[[<inc> end]]) end", "", '([2],2,"2")'],
  ["end := 1; if id then try(!<inc> end); !<inc> end", "", "3"],
  ["let f = Fst in f; !<inc> end", "", "2"],
  ["Fst; f(inc | 1, 2)", "external f :: (int -> int | int, int) int -> int  f(s | a, b) = s", "2"],
  [
    "Fst",
    "external Fst :: (|) (a * b) -> a  external try :: (TP|) TP  external Snd :: a * b -> b",
    "1",
  ],
  ["f(Fst)", "f(s) :: a -> b = s", "1"],
  ["rules(R : (a, b) -> c where <lt> (a, b) with c := a where id with <?1> c); R", "", "1"],
  ["rules(R : (a, b) -> a where <gt> (a, b) with fail); try(R)", "", "(1,2)"],
  ["rules(R : _ -> 1 with fail)", "", "(1,2)"],
  ["rules(R : _ -> 1 with fail); try(R)", "", RuntimeError],
  [
    'rules(R : _ -> 1 with fail); dr-lookup-rule(|"R", DR_DUMMY()); Hd; try(aux-R(|0))',
    "",
    RuntimeError,
  ],
  ['where(c := ""); rules(R : c#(_) -> 1); R', "", "1"],
  ["c := 7; rules(R : c#(_) -> 1); <R> 7", "", "1"],
  ["?c; (rules(R : c#([_]) -> 1) <+ !0)", "", "0"],
  ["f", 'f = x := "a\\nb";\n\t!$[k\t= [x]]', '"k\\t= a\\n \\t  b"'],
])("%s with %j", (strategy, module, expected) => {
  const run = () => evaluate(strategy, "(1,2)", module);
  if (typeof expected === "string") expect(run()).toBe(expected);
  else expect(run).toThrow(expected);
});

test("a typed `external` declares the arities of its lists", () => {
  expect(() => evaluate("f(id | 1)", "0", "external f :: (a -> b | int) a -> b")).toThrow(
    "`f(s|t)` is declared external",
  );
  expect(() => load("external f :: (a -> b |) a -> b  main = f")).toThrow("only `f(s)`");
});

test("an error or a warning has its whole range", () => {
  expect(check("m.str", "main =\n  nope(id,\n    fail)")).toMatchObject([
    { line: 2, column: 3, endLine: 3, endColumn: 10 },
  ]);
  expect(check("m.str", "R : (left, _) -> 1\n")).toMatchObject([
    { severity: "warning", line: 1, column: 6, endLine: 1, endColumn: 10 },
  ]);
});

describe("a hasty reading gives what a thorough one does", () => {
  const read = (text, isHasty) => {
    const options = { host: javascriptHost, quotations: new Map(), isHasty };
    const { module, errors } = readModuleWith({ path: "m.str", text }, options);
    return errors.length === 0 ? JSON.stringify(module) : "error";
  };

  test("for the libraries and the codemods", () => {
    for (const folder of ["src/stratego/library", "src/rules/library", "codemods"]) {
      for (const name of readdirSync(folder).filter((each) => each.endsWith(".str"))) {
        const text = readFileSync(`${folder}/${name}`, "utf8");
        expect([name, read(text, true) === read(text, false)]).toEqual([name, true]);
      }
    }
  });

  test("for random text", () => {
    const terms = [
      "x",
      "x*",
      "F(x)",
      'F(")")',
      "F(')')",
      "F (x /* ) */)",
      "x@F(_)",
      "x{y}",
      "c#(x)",
    ];
    const others = [
      "x :: T",
      "<f> x",
      "<f>",
      "like expr|[ g($x) ]|",
      "expr|[ (a) ]|",
      "if(a, b)",
      "end",
    ];
    const joints = [
      " := ",
      " -> ",
      "; ",
      " => ",
      " g = ",
      " g : ",
      " g :: a -> b ",
      " <+ ",
      "; !",
      " ",
    ];
    const step = fc.tuple(fc.constantFrom(...joints), fc.constantFrom(...terms, ...others));
    const texts = fc
      .sample(
        fc.tuple(
          fc.constantFrom("f = (", "f = ", "f : "),
          fc.constantFrom(...terms, ...others),
          fc.array(step, { maxLength: 3 }),
        ),
        { seed: 20, numRuns: 3000 },
      )
      .map((parts) => parts.flat(2).join("") + (parts[0].endsWith("(") ? ")" : ""));
    expect(texts.filter((text) => read(text, true) !== read(text, false))).toEqual([]);
    expect(texts.filter((text) => read(text, true) !== "error").length).toBeGreaterThan(200);
  });
});
