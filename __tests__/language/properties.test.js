import { readFileSync } from "node:fs";
import fc from "fast-check";
import { StaticError } from "../../src/stratego/index.ts";
import { evaluate, load } from "../support/stratego.js";

const SIGNATURE = "signature constructors F : T -> T  G : T * T -> T  K : T  strategies\n";

function check(numRuns, ...property) {
  fc.assert(fc.property(...property), { seed: 20261219, numRuns });
}

/** Text made from `leaves` by `forms`, in which each `_` with a digit stands for a smaller one. */
function grammar(leaves, forms, maxDepth) {
  return fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth },
      fc.constantFrom(...leaves),
      ...forms.map((form) =>
        fc
          .tuple(...form.match(/_\d/g).map(() => tie("text")))
          .map((parts) => form.replace(/_(\d)/g, (_, index) => parts[index - 1])),
      ),
    ),
  })).text;
}

const CONSTANTS = ["0", "1", '"a"', "K()", "[]"];
const SHAPES = ["F(_1)", "G(_1,_2)", "[_1,_2]", "[_1]", "(_1,_2)"];
const terms = fc
  .array(grammar([...CONSTANTS, "1{K()}", "K(){0}"], SHAPES, 3), { minLength: 6, maxLength: 6 })
  .map((each) => `[${each}]`);

const strategy = grammar(
  ["id", "fail", "inc", "?F(_)", "!F(<id>)", "\\G(x, y) -> G(y, x)\\", "?[_ | <id>]", "log"],
  [
    ...["(_1; _2)", "(_1 <+ _2)", "(_1 < _2 + _3)", "not(_1)", "where(_1)", "try(_1)"],
    ...["all(_1)", "one(_1)", "some(_1)", "G(_1, _2)", "[_1 | _2]", "alltd(_1)"],
  ],
  3,
);

/** The result on each term, and the effects in order. */
function outcome(text, subjects, module = "") {
  const definitions = `${SIGNATURE} log = rules(Log :+= <id>) ${module}`;
  return evaluate(`map(maybe(${text})); !(<id>, <bagof-Log>)`, subjects, definitions);
}

test.each([
  ["(A; B); C", "A; (B; C)"],
  ["id; A", "A"],
  ["A; id", "A"],
  ["fail; A", "fail"],
  ["(A <+ B) <+ C", "A <+ (B <+ C)"],
  ["id <+ A", "id"],
  ["fail <+ A", "A"],
  ["A <+ fail", "A"],
  ["A <+ B", "A < id + B"],
  ["A +> B", "B <+ A"],
  ["A <* B", "A < (B <+ id) + B"],
  ["id < A + B", "A"],
  ["fail < A + B", "B"],
  ["A < B + fail", "A; B"],
  ["(A < B + C); A", "A < (B; A) + (C; A)"],
  ["not(A)", "A < fail + id"],
  ["if A then B else C end", "where(A) < B + C"],
  ["if A then B end", "where(A) < B + id"],
  ["switch A case B : C otherwise : A end", "{x: where(A => x); if <B> x then C else A end}"],
  ["where(A)", "{x: ?x; A; !x}"],
  ["!F(<A>)", "{x: where(A => x); !F(x)}"],
  ["?F(<A>)", "{x: ?F(x); <A> x}"],
  ["G(A, B)", "{x, y, a: ?G(x, y){^a}; !G(<A> x, <B> y){^a}}"],
  ["map(A)", "rec m([] <+ [A | m])"],
  ["bottomup(A)", "rec r(all(r); A)"],
  ["oncetd(A)", "rec r(A <+ one(r))"],
])("%s = %s", (left, right) => {
  check(12, strategy, strategy, strategy, terms, (A, B, C, subjects) => {
    const fill = (law) => law.replace(/\b[ABC]\b/g, (name) => ({ A, B, C })[name]);
    expect(outcome(fill(left), subjects)).toBe(outcome(fill(right), subjects));
  });
});

const pattern = grammar([...CONSTANTS, "_", "x", "y", "[x | _]"], SHAPES, 2);

test("a dispatch picks the clause that trying each in turn would", () => {
  check(
    70,
    fc.array(pattern, { minLength: 2, maxLength: 20, size: "max" }),
    terms,
    (lefts, subjects) => {
      const clauses = lefts.map((left, index) => `R : ${left} -> ${index} where log; not(?F(0))`);
      const alone = clauses.map((clause, index) => clause.replace("R", `R${index}`));
      // A choice with something in its middle is left as it is.
      const inTurn = lefts.map((_, index) => `R${index} < where(id) + `).join("") + "fail";
      const module = [...clauses, ...alone].join("\n");
      const expected = outcome(inTurn, subjects, module);
      expect(outcome("R", subjects, module)).toBe(expected);
      expect(outcome(lefts.map((_, index) => `R${index}`).join(" <+ "), subjects, module)).toBe(
        expected,
      );
    },
  );
});

test("innermost gives what its definition does", () => {
  // Each makes the term smaller, or moves it towards fewer G or lists.
  const rules = fc.shuffledSubarray(
    [
      ...["F(F(x)) -> x", "G(x, x) -> F(x)", "G(F(x), y) -> F(G(x, y))", "G(0, y) -> [F(y), K()]"],
      ...["[x, y | z] -> [F(y) | z]", "[_ | z] -> z", "(x, y) -> G(y, x)", "K() -> 0", "[] -> 1"],
      ...["F(n) -> <inc> n", "x@G(_, 1) -> <Fst> (0, x)", "F(0) -> 1 where log"],
      "G(x, [y]) -> <innermost(R)> G(y, x)",
    ],
    { minLength: 1 },
  );
  check(70, rules, terms, (chosen, subjects) => {
    const module = `own(s) = bottomup(try(s; own(s))) ${chosen.map((rule) => `R : ${rule}`).join("\n")}`;
    expect(outcome("innermost(R)", subjects, module)).toBe(outcome("own(R)", subjects, module));
  });
});

test("a mutated program is refused with a place, or compiles", () => {
  const cases = JSON.parse(readFileSync(new URL("../cases/language.json", import.meta.url)));
  const programs = cases.map(
    ({ module = "", strategy }) => `${module}\nstrategies main = ${strategy}`,
  );
  const pieces = String.raw`( ) [ ] { } < > | \ / * + ; : , ' " $ $[ |[ ]| _ @ # ? ! = -> :: /* $$$x
    let in end if rules overlays imports external extend with proceed x 1`.split(/\s+/);
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", " ", "\n", "\0", "😀", ...pieces));
  let compiled = 0;
  check(
    3000,
    fc.constantFrom(...programs),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (program, edits) => {
      const text = edits.reduce((before, [place, length, piece]) => {
        const at = place % (before.length + 1);
        return before.slice(0, at) + piece + before.slice(at + length);
      }, program);
      try {
        const loaded = load(text);
        loaded.warnings([]);
        loaded.compile({ name: "main" });
        compiled++;
      } catch (error) {
        if (!(error instanceof StaticError)) throw error;
        expect(error.diagnostics[0].line).toBeLessThanOrEqual(text.split("\n").length);
      }
    },
  );
  expect(compiled).toBeGreaterThan(50);
});
