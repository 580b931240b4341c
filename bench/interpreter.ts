/**
 * Times the interpreter against the same algorithms written by hand in JavaScript, on the same
 * terms, and prints the ratios. Run it with `npx tsx bench/interpreter.ts`.
 */
import { loadProgram, Session } from "../src/stratego/index.ts";
import { equal } from "../src/terms/equality.ts";
import {
  Appl,
  appl,
  Cons,
  constructorOf,
  type List,
  listOf,
  NIL,
  type Term,
  tuple,
} from "../src/terms/term.ts";

interface Benchmark {
  readonly name: string;
  readonly strategy: string;
  readonly input: Term;
  byHand(input: Term): Term;
}

const ROUNDS = 15;

const PROGRAM = `
signature constructors
  Z : Nat   S : Nat -> Nat   Plus : Nat * Nat -> Nat   Times : Nat * Nat -> Nat   Fib : Nat -> Nat
  Num : int -> Exp   Var : string -> Exp   Add : Exp * Exp -> Exp   Let : string * Exp * Exp -> Exp
strategies
  peano = innermost(Step)
  Step : Plus(Z(), y) -> y
  Step : Plus(S(x), y) -> S(Plus(x, y))
  Step : Times(Z(), y) -> Z()
  Step : Times(S(x), y) -> Plus(y, Times(x, y))
  Step : Fib(Z()) -> Z()
  Step : Fib(S(Z())) -> S(Z())
  Step : Fib(S(S(n))) -> Plus(Fib(S(n)), Fib(n))

  library-lists = map(map(inc); filter(<gt> (<id>, 100); Fst); reverse; foldr(!0, add))

  own-lists = map(rev)
  rev : [] -> []
  rev : [x | xs] -> <append(|[x])> <rev> xs
  append(|ys) : [] -> ys
  append(|ys) : [x | xs] -> [x | <append(|ys)> xs]

  eval : Num(n) -> n
  eval : Var(x) -> <Value> x
  eval : Add(a, b) -> <add> (<eval> a, <eval> b)
  eval : Let(x, e, body) -> result
    where v := <eval> e; {| Value : rules(Value : x -> v); result := <eval> body |}

  inline : Num(n) -> n
  inline : Add(a, b) -> <add> (<inline> a, <inline> b)
  inline : Let(x, e, body) -> result
    where v := <inline> e; {| Inline : rules(Inline : Var(x) -> v); result := <inline> body |}
  inline = Inline
`;

const Z = constructorOf("Z", 0);
const S = constructorOf("S", 1);
const PLUS = constructorOf("Plus", 2);
const TIMES = constructorOf("Times", 2);
const FIB = constructorOf("Fib", 1);
const NUM = constructorOf("Num", 1);
const VAR = constructorOf("Var", 1);
const ADD = constructorOf("Add", 2);
const ZERO = new Appl(Z, []);

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function peano(value: number): Appl {
  return value === 0 ? ZERO : new Appl(S, [peano(value - 1)]);
}

function plus(x: Appl, y: Appl): Appl {
  return x.ctor === Z ? y : new Appl(S, [plus(x.args[0] as Appl, y)]);
}

function multiply(x: Appl, y: Appl): Appl {
  return x.ctor === Z ? ZERO : plus(y, multiply(x.args[0] as Appl, y));
}

function fibonacci(n: Appl): Appl {
  if (n.ctor === Z) return n;
  const previous = n.args[0] as Appl;
  return previous.ctor === Z ? n : plus(fibonacci(previous), fibonacci(previous.args[0] as Appl));
}

function normalise(term: Term): Appl {
  const { ctor, args } = term as Appl;
  if (ctor === PLUS) return plus(normalise(args[0]), normalise(args[1]));
  if (ctor === TIMES) return multiply(normalise(args[0]), normalise(args[1]));
  if (ctor === FIB) return fibonacci(normalise(args[0]));
  return ctor === S ? new Appl(S, [normalise(args[0])]) : ZERO;
}

function mapped(list: Term, transform: (element: Term) => Term | undefined): List {
  const results: Term[] = [];
  for (let rest = list; rest instanceof Cons; rest = rest.tail) {
    const result = transform(rest.head);
    if (result !== undefined) results.push(result);
  }
  return listOf(results);
}

function reversed(list: List): List {
  let result: List = NIL;
  for (let rest = list; rest instanceof Cons; rest = rest.tail)
    result = new Cons(rest.head, result);
  return result;
}

function sumOfLarge(list: Term): Term {
  const increased = mapped(list, (n) => (n as number) + 1);
  const backwards = reversed(mapped(increased, (n) => ((n as number) > 100 ? n : undefined)));
  let sum = 0;
  // A fold from the right.
  for (let rest = reversed(backwards); rest instanceof Cons; rest = rest.tail) {
    sum += rest.head as number;
  }
  return sum;
}

function append(list: List, end: List): List {
  return list instanceof Cons ? new Cons(list.head, append(list.tail, end)) : end;
}

function naiveReverse(list: Term): List {
  return list instanceof Cons ? append(naiveReverse(list.tail), new Cons(list.head, NIL)) : NIL;
}

function expression(depth: number): Term {
  const name = `x${depth % 4}`;
  if (depth === 0) return appl("Add", appl("Var", "x1"), appl("Var", "x3"));
  const body = appl("Add", expression(depth - 1), expression(depth - 1));
  return appl("Let", name, appl("Num", depth), body);
}

function evaluate(term: Term, scopes: Map<Term, number>[]): number {
  const { ctor, args } = term as Appl;
  if (ctor === NUM) return args[0] as number;
  if (ctor === ADD) return evaluate(args[0], scopes) + evaluate(args[1], scopes);
  if (ctor === VAR) return scopes.findLast((scope) => scope.has(args[0]))!.get(args[0])!;
  scopes.push(new Map<Term, number>().set(args[0], evaluate(args[1], scopes)));
  const result = evaluate(args[2], scopes);
  scopes.pop();
  return result;
}

const sum = appl("Plus", appl("Fib", peano(16)), appl("Times", peano(30), peano(30)));
const BENCHMARKS: Benchmark[] = [
  {
    name: "innermost on Peano numbers",
    strategy: "peano",
    input: listOf(times(100, () => sum)),
    byHand: (input) => mapped(input, normalise),
  },
  {
    name: "map, filter, reverse and foldr",
    strategy: "library-lists",
    input: listOf(times(500, () => listOf(times(1000, (index) => index)))),
    byHand: (input) => mapped(input, sumOfLarge),
  },
  {
    name: "list functions as rules",
    strategy: "own-lists",
    input: listOf(times(50, () => listOf(times(300, (index) => tuple(index, index))))),
    byHand: (input) => mapped(input, naiveReverse),
  },
  {
    name: "scoped dynamic rules",
    strategy: "eval",
    input: expression(16),
    byHand: (input) => evaluate(input, []),
  },
  {
    name: "the same with Var(x) as the key",
    strategy: "inline",
    input: expression(16),
    byHand: (input) => evaluate(input, []),
  },
];

function timeOf(run: () => unknown): number {
  const start = performance.now();
  run();
  return performance.now() - start;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

const program = loadProgram({
  main: { path: "bench.str", text: PROGRAM },
  files: { read: () => undefined, list: () => undefined },
});

console.log(`Medians of ${ROUNDS} rounds, taken in turn:`);
for (const { name, strategy, input, byHand } of BENCHMARKS) {
  const runner = program.compile({ name: strategy });
  const interpret = (): Term | null =>
    runner(new Session({ programName: "bench", write: () => {} }), input);
  if (!equal(interpret() ?? NIL, byHand(input))) throw new Error(`${name}: the results differ`);
  const rounds = times(ROUNDS, () => [timeOf(interpret), timeOf(() => byHand(input))]);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const figures = `${ours.toFixed(1)} ms against ${theirs.toFixed(1)} ms by hand`;
  console.log(`${name.padEnd(32)} ${(ours / theirs).toFixed(2)}×  (${figures})`);
}
