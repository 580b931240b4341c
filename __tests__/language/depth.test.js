import { once } from "node:events";
import { Worker } from "node:worker_threads";

const module = `
  signature constructors F : T -> T  S : T -> T  Z : T  Plus : T * T -> T  Box : T -> T
  strategies
    size : [] -> 0
    size : [_ | xs] -> <inc> <size> xs
    each(s) = [] <+ [s | each(s)]
    again(s) = try(s; again(s))
    down = not(?0); dec
    Add : Plus(Z(), y) -> y
    Add : Plus(S(x), y) -> S(Plus(x, y))
    Unbox : Box(F(x)) -> F(<!Box(<id>)> x)
    Last : [$$$before, x, $$$after] -> (x, <length> before) where <?299999> x
    Flip : 0 -> 1
    Flip : 1 -> 0
    spin = spin
    grow = !F(<grow>)
    ping = pong; id; inc
    pong = try(ping); inc`;

let worker;
beforeAll(() => {
  const resourceLimits = { stackSizeMb: 128 };
  worker = new Worker(new URL("depth-worker.js", import.meta.url), { resourceLimits });
});
afterAll(() => worker.terminate());

async function evaluate(strategy, more = "") {
  worker.postMessage({ strategy, module: module + more });
  return (await once(worker, "message"))[0];
}

// Each of these would take minutes if it were quadratic.
test.each([
  ["<range> 1000000; map(inc); filter(id); reverse; <conc> (<id>, [0]); length", "1000001"],
  ["<range> 1000000; !(<foldr(!0, add)>, <foldl(add)> (<id>, 0)); eq; Fst", "499999500000"],
  ["<repeat(down)> 6000000", "0"],
  ["<again(down)> 3000000", "0"],
  ["<range> 100000; each(inc); size", "100000"],
  [
    "<repeat(!F(<id>) | 10000)> 0; topdown(try(inc)); bottomup(try(inc)); oncetd(?2); term-size",
    "10001",
  ],
  ["<repeat(!S(<id>) | 100000)> Z(); !Plus(<id>, <id>); innermost(Add); term-size", "200001"],
  ["<repeat(!F(<id>) | 50000)> 0; !Box(<id>); innermost(Unbox); term-size", "50002"],
  ["<range> 300000; Last", "(299999,299999)"],
  ["<range> 300000; repeat(?[_, $$$rest]; !rest; fail <+ \\[_, $$$xs] -> xs\\)", "[]"],
])("%s", async (strategy, result) => expect(await evaluate(strategy)).toBe(result));

test.each([
  ["spin", "spin"],
  ["try(grow)", "grow"],
  ["ping", "p[io]ng"],
  ["topdown(!F(<id>))", "topdown"],
  ["rec loop(!1; loop)", "loop"],
  ["<innermost(Flip)> 0", "innermost"],
])("%s is stopped", async (strategy, name) => {
  expect(await evaluate(strategy)).toMatch(new RegExp(`^StackExhausted: .*\`${name}\``));
});

describe.each([
  ["other constructors", (n) => `Idle : Box(Plus(${n}, x)) -> Plus(F(x), Plus(x, S(F(x))))`],
  ["the same constructor", (n) => `Idle : Plus(F(${n}), x) -> Plus(F(x), Plus(x, S(F(x))))`],
  ["conditions", (n) => `Idle : Plus(x, y) -> Plus(F(x), S(F(y))) where <?${n}> x`],
])("under 300 idle rules with %s", (_, rule) => {
  const idle = Array.from({ length: 300 }, (_, n) => `\n${rule(n)}`).join("");

  test("innermost reaches a depth of 100,000", async () => {
    const strategy =
      "<repeat(!S(<id>) | 100000)> Z(); !Plus(<id>, Z()); innermost(Idle + Add); term-size";
    expect(await evaluate(strategy, idle)).toBe("100001");
  });
});
