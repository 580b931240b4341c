/** Long choices are cut into portions, and large programs are generated in units. Neither may show. */
import fc from "fast-check";
import { RuntimeError, Session } from "../../src/stratego/index.ts";
import { parseTerm, printTerm } from "../../src/terms/aterm.ts";
import { evaluate, load, quietWorld } from "../support/stratego.js";

const SIGNATURE = "signature constructors A : T  B : T  G : T -> T  H : T -> T  F : T * T -> T\n";
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function terms(...leaves) {
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("A()", "B()", "1", '"s"', "[]", ...leaves),
      fc.tuple(fc.constantFrom("G", "H"), tie("term")).map(([name, arg]) => `${name}(${arg})`),
      fc.tuple(tie("term"), tie("term")).map(([a, b]) => `F(${a},${b})`),
      fc.tuple(tie("term"), tie("term")).map(([a, b]) => `[${a},${b}]`),
    ),
  }));
  return term;
}

test("a long choice gives what its rules give when they are tried one by one", () => {
  const conditions = fc.constantFrom("", "", "", " where <eq> (<id>, k)", " where s");
  const left = terms("_", "_", "x", "k").filter((text) => text.length > 3);
  const subjects = fc.sample(terms(), { seed: 1, numRuns: 60 }).map(parseTerm);
  let applied = 0;
  for (const rules of fc.sample(
    fc.array(fc.tuple(left, conditions), { minLength: 70, maxLength: 90 }),
    { seed: 20, numRuns: 6 },
  )) {
    const clauses = (name) =>
      lines(rules.length, (i) => `${name(i)}(s | k) : ${rules[i][0]} -> (${i}, k)${rules[i][1]}`);
    const program = load(`${SIGNATURE}rules\n${clauses(() => "R")}\n${clauses((i) => `R${i}`)}`);
    const results = (text) => {
      const run = program.compile({ expression: { path: "s", text } });
      return subjects
        .map((each) => run(new Session(quietWorld()), each))
        .map((each) => each && printTerm(each));
    };
    const call = (name) => `${name}(?F(_, _) | A())`;
    const alone = rules.map((_, index) => results(call(`R${index}`)));
    const expected = subjects.map((_, at) => alone.map((each) => each[at]).find(Boolean) ?? null);
    expect(results(call("R"))).toEqual(expected);
    expect(results(rules.map((_, index) => call(`R${index}`)).join(" <+ "))).toEqual(expected);
    applied += expected.filter(Boolean).length;
  }
  expect(applied).toBeGreaterThan(50);
});

describe("among 200 clauses", () => {
  const idle = (head) => lines(100, (i) => `${head} : F(${i}, x) -> F(G(x), H(x))`);
  const among = (head, clauses) => `${SIGNATURE}rules\n${idle(head)}\n${clauses}\n${idle(head)}\n`;

  test("a last call of itself takes no stack", () => {
    const sum = "f(|total) : G(0) -> total  f(|total) : G(n) -> <f(|<add> (total, n))> G(<dec> n)";
    expect(evaluate("f(|0)", "G(100000)", among("f(|t)", sum))).toBe("5000050000");
    const down = "R : G(n) -> G(m) where not(<?0> n); m := <dec> n";
    expect(evaluate("innermost(R)", "G(100000)", among("R", down))).toBe("G(0)");
  });

  test("a call of itself that fails lets the later clauses try", () => {
    const clauses =
      "f : G(x) -> <f> x\n" +
      lines(40, (i) => `f : G(F(${i}, x)) -> H(H(x))`) +
      '\nf : G(_) -> "later"';
    expect(evaluate("f", "G(A())", among("f", clauses))).toBe('"later"');
  });

  test("an error names the definition", () => {
    const run = () => evaluate("f", "A()", among("f", "f : A() -> 1 with fail"));
    expect(run).toThrow(RuntimeError);
    expect(run).toThrow(expect.objectContaining({ calls: expect.arrayContaining(["f"]) }));
  });

  test("a fresh name avoids the strings of code that has not run", () => {
    expect(evaluate("try(f); new", "A()", among("f", 'f : B() -> "a_0"'))).toBe('"b_0"');
  });
});

test("all units of a program work in the session that runs it", () => {
  const chain = lines(100, (i) => `s${i} = where(<table-push> ("t", 1, ${i})); s${i + 1}`);
  const run = load(`${chain}\ns100 = <table-get; length> ("t", 1)`).compile({ name: "s0" });
  const [first, second] = [new Session(quietWorld()), new Session(quietWorld())];
  expect([run(first, 0), run(second, 0), run(first, 0)]).toEqual([100, 100, 200]);
});
