import fc from "fast-check";
import { abbreviate, parseTerm, printTerm, TermSyntaxError } from "../../src/terms/aterm.ts";
import { equal } from "../../src/terms/equality.ts";
import { fromHead, headOf } from "../../src/terms/generic.ts";
import { hashOf } from "../../src/terms/hash.ts";
import { layOutTerm } from "../../src/terms/layout.ts";
import { TermMap } from "../../src/terms/term-map.ts";
import {
  Appl,
  appl,
  childrenOf,
  constructorOf,
  listOf,
  NIL,
  PLACEHOLDER,
  Real,
  withAnnos,
} from "../../src/terms/term.ts";

const SEEDED = { seed: 1, numRuns: 300 };

const { term: anyTerm } = fc.letrec((tie) => {
  const children = fc.array(tie("term"), { maxLength: 3 });
  return {
    term: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.maxSafeInteger(), fc.string({ unit: "binary-ascii" })),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => new Real(value)),
      children.map((elements) => listOf(elements)),
      fc
        .tuple(fc.constantFrom("F", "a-b", ""), children)
        .map(([name, args]) => appl(name, ...args)),
      children.map((args) => new Appl(constructorOf('a "b', args.length, true), args)),
      tie("term").map((inner) => new Appl(PLACEHOLDER, [inner])),
      fc.tuple(tie("term"), children).map(([bare, annos]) => withAnnos(bare, listOf(annos))),
    ),
  };
});

const copyOf = (term) => parseTerm(printTerm(term));

describe("ATerm text", () => {
  test.each([
    [" F ( A , [ 1 ] ) { } ", "F(A(),[1])"],
    ["((a),())", "((a()),())"],
    ['"a b"(1){"x"{y}}', '"a b"(1){"x"{y()}}'],
    ["[-3,-0,3.0,1.5e3,1e7,0.0001,0.001]", "[-3,0,3.0,1500.0,1.0E7,1.0E-4,0.001]"],
    [String.raw`"\"\\\n\t\r\b\f\'"`, String.raw`"\"\\\n\t\r\b\f'"`],
    ["<[]>", "<[]>"],
    ["a_-+*$1", "a_-+*$1()"],
  ])("%s is written %s", (text, canonical) => {
    expect(printTerm(parseTerm(text))).toBe(canonical);
  });

  test.each([
    ["", 0, "expected a term, but the text ends"],
    ["[1,]", 3, "expected a term, but found `]`"],
    ["F(1 2)", 4, "expected `,` or `)`, but found `2`"],
    ["1 2", 2, "expected the end of the term"],
    ["1{}{}", 3, "expected the end of the term"],
    ["<1,2>", 2, "expected `>`"],
    ["<>", 1, "expected a term"],
    ['["a', 1, "no closing"],
    ['"\\q"', 1, "unknown escape"],
    ["9007199254740992", 0, "too large"],
  ])("%j is refused at %i", (text, offset, message) => {
    expect(() => parseTerm(text)).toThrow(TermSyntaxError);
    expect(() => parseTerm(text)).toThrow(
      expect.objectContaining({ offset, message: expect.stringContaining(message) }),
    );
  });

  test("reads back what it wrote, laid out or not", () => {
    fc.assert(
      fc.property(anyTerm, fc.integer({ min: 1, max: 40 }), (term, width) => {
        expect(equal(copyOf(term), term)).toBe(true);
        expect(equal(parseTerm(layOutTerm(term, width)), term)).toBe(true);
      }),
      SEEDED,
    );
  });

  test("breaks only the terms that do not fit", () => {
    expect(layOutTerm(parseTerm("F([1,2],G(12345,67890))"), 16)).toBe(
      "F(\n  [1, 2],\n  G(\n    12345,\n    67890\n  )\n)",
    );
  });

  test("abbreviates without reading the whole term", () => {
    let huge = appl("A");
    for (let level = 0; level < 100; level++) huge = appl("F", huge, huge);
    expect(abbreviate(huge, 7)).toBe("F(F(F(…");
    expect(abbreviate(appl("F", 1), 4)).toBe("F(1)");
  });
});

test("nothing takes stack in proportion to a term", () => {
  const text = `${"F([".repeat(10_000)}${"1,".repeat(100_000)}1${"])".repeat(10_000)}`;
  const term = parseTerm(text);
  expect(printTerm(term) === text).toBe(true);
  expect(new TermMap([[term, 1]]).get(parseTerm(layOutTerm(term, 4)))).toBe(1);
});

describe("head#(children)", () => {
  const build = (ctor, args) => new Appl(ctor, args);

  test.each([
    ["F(1)", '"F"'],
    ["(1,2)", '""'],
    ["[1]", "[]"],
    ["2.5", "2.5"],
    [String.raw`"a\n"`, String.raw`"\"a\\n\""`],
    ["<1>", "<[]>"],
  ])("%s has the head %s", (text, head) => {
    const term = parseTerm(text);
    expect(printTerm(headOf(withAnnos(term, listOf([0]))))).toBe(head);
    expect(printTerm(fromHead(headOf(term), listOf(childrenOf(term)), build))).toBe(text);
  });

  test("fails on what is no head, or no list", () => {
    expect(fromHead(appl("F"), NIL, build)).toBeNull();
    expect(fromHead("F", 1, build)).toBeNull();
  });
});

describe("TermMap", () => {
  test("equal terms have one hash, whichever parts were hashed before", () => {
    fc.assert(
      fc.property(fc.array(anyTerm, { minLength: 20 }), (terms) => {
        const list = listOf(terms);
        hashOf(list.tail);
        expect(hashOf(list)).toBe(hashOf(copyOf(list)));
      }),
      { ...SEEDED, numRuns: 30 },
    );
  });

  test("behaves as a Map that is keyed by the text of terms", () => {
    const key = fc.constantFrom("1", '"1"', "1.0", "1{A}", "F(1)", "F(1){A}", "[1]", "[]", "(1)");
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom("set", "delete"), key)), (steps) => {
        const map = new TermMap();
        const model = new Map();
        steps.forEach(([action, text], value) => {
          map[action](parseTerm(text), value);
          model[action](printTerm(parseTerm(text)), value);
          expect(map.has(parseTerm(text))).toBe(action === "set");
        });
        expect(Array.from(map, ([term, value]) => [printTerm(term), value])).toEqual([...model]);
      }),
      SEEDED,
    );
  });
});
