import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { compileRewrite } from "../../src/engine/index.ts";
import { parseSource } from "../../src/javascript/index.ts";
import { scan } from "../../src/javascript/text/scan.ts";
import { rulesOptions } from "../support/javascript.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const NOTHING = { status: "done", edits: [], matches: [], notes: [] };
const POW = "Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|";
const STRING = 'Move: |[ "old-lib" ]| -> |[ "lib" ]|';
const mayApply = (rules, text, path = "a.js") =>
  compileRewrite(rulesOptions(rules)).mayApply(text, path);

describe("a file is skipped unparsed", () => {
  test.each([
    [POW, "Math.max(pow, 2);"],
    [POW, "// Math.pow(a, b)\nMath.max(1 / 2, /[/*]/);"],
    [POW, "/**\n * Math.pow(a, b)\n */\n`${{}}//`;"],
    [STRING, "import 'old'; '\\n';"],
    [`main = topdown(try(Pow)); innermost(Move)\n${POW}\n${STRING}`, "a;"],
    [`main = repeat(oncetd(Pow))\n${POW}`, "a;"],
    [`main = rec x(all(x); try(Pow))\n${POW}`, "a;"],
    [`main = everywhere(Pow)\neverywhere(s) = bottomup(try(s))\n${POW}`, "a;"],
  ])("by %j: %j", (rules, text) => {
    expect(mayApply(rules, text)).toBe(false);
  });
});

describe("a match is not missed", () => {
  test.each([
    [POW, "Math /* a */ . // b\n pow(a, b);"],
    [POW, "((Math)).pow(a, b);"],
    [POW, "M\\u0061th.p\\u{6F}w(a, b);"],
    [POW, "'//' + Math.pow(a, b);"],
    [POW, "if (a) /[//]/.test(Math.pow(a, b));"],
    [POW, "{} /[//]/.test(Math.pow(a, b));"],
    [POW, "a\n  * Math.pow(a, b);"],
    [POW, "`// ${Math.pow(a, b)}`;"],
    [POW, "<a>// {Math.pow(a, b)}</a>;"],
    [POW, "<!-- /*\n'//' + Math.pow(a, b); // */"],
    [STRING, "a = '\\x6fld-lib';"],
    [STRING, "a = '\\157ld\\-lib';"],
    [STRING, "a = 'old-\\\r\nlib';"],
    [STRING, "<a b='&#111;ld-lib' />;"],
  ])("by %j in %j", (rules, text) => {
    const processor = compileRewrite(rulesOptions(rules));
    expect(processor.process("a.js", text).edits).not.toEqual([]);
    expect(processor.mayApply(text, "a.js")).toBe(true);
  });
});

test.each([
  `main = debug; topdown(try(Pow))\n${POW}`,
  `main = topdown(Pow <+ report(|"no"))\n${POW}`,
  `main = with(oncetd(Pow))\n${POW}`,
  `main = repeat(topdown(try(Pow)))\n${POW}`,
  `main = try(Pow); main\n${POW}`,
  `main = topdown(try(Pow))\ntry(s) = debug\n${POW}`,
  `main = topdown(try(Pow))\noverride try(s) = debug\n${POW}`,
  `main = topdown(try(Pow(|<debug>)))\nPow(|x): |[ Math.pow ]| -> x`,
  `Any: |[ $f($a) ]| -> |[ $a ]|\n${POW}`,
])("no file is skipped by %j", (rules) => {
  expect(mayApply(rules, "a;")).toBe(true);
});

const cases = JSON.parse(read("../cases/rewrites.json"));
const fixtures = readdirSync(new URL("../fixtures/syntax", import.meta.url)).map((file) => ({
  file,
  input: read(`../fixtures/syntax/${file}`),
}));
const inputs = [...cases, ...fixtures].map(({ file, input }) => [
  file,
  input.replace(/^\uFEFF/, ""),
]);

test("the rules of every case do nothing to any input that they skip", () => {
  let skipped = 0;
  for (const { rules, file, input } of cases) {
    const fast = compileRewrite(rulesOptions(rules));
    expect(fast.mayApply(input, file)).toBe(true);
    for (const [path, text] of inputs.filter(([path, text]) => !fast.mayApply(text, path))) {
      expect(fast.process(path, text, { whole: true })).toEqual(NOTHING);
      skipped++;
    }
  }
  expect(skipped).toBeGreaterThan(4000);
});

test("the quick scan finds the comments that Babel finds, or gives up", () => {
  const scanned = inputs.filter(([path, text]) => {
    const { comments, dialect } = parseSource(path, text);
    const found = scan(text, dialect.jsx)?.comments;
    expect([undefined, comments.map(({ start, end }) => ({ start, end }))]).toContainEqual(found);
    return found !== undefined;
  });
  expect(scanned.length).toBeGreaterThan(60);
});

describe("bodies in which no rule can match", () => {
  const FILLER = "first('a');\n\ttext = `\n  ${second}`; // why\n".repeat(40);
  const body = (code = "") => `{\n\t${FILLER}\t${code}\n}`;
  /** Only a parser that reads the body finds the fault. */
  const BROKEN = `function broken() ${body("let = = 1;")}\n`;
  const skipsBodies = (rules, code) =>
    compileRewrite(rulesOptions(rules)).process("a.js", BROKEN + code).status === "done";

  test.each([POW, `main = topdown(try(Pow)); innermost(Move)\n${POW}\n${STRING}`])(
    "are not parsed for %j",
    (rules) => expect(skipsBodies(rules, "Math.pow(a, b);")).toBe(true),
  );

  test.each([
    `${POW} where <is-global> "Math"`,
    "R: |[ Math.pow($a, $a) ]| -> |[ $a ]|",
    "R: |[ Math.pow({}) ]| -> |[ 0 ]|",
    "R: |[ Math.pow($a) ]| -> |[ () => $a ]|",
    "R: |[ Math ]| -> |[ text ]|",
    `main = try(oncetd(Pow); topdown(debug))\n${POW}`,
  ])("are parsed for %j", (rules) => {
    expect(skipsBodies(rules, "Math.pow(a, b);")).toBe(false);
  });

  test.each([
    ["R: |[ f($a, $b) ]| -> |[ f($b, $a) ]|", `f(() => ${body()}, 1);`],
    ["R: |[ f($a) ]| -> |[ f($a, $a) ]|", `f(() => ${body()});`],
    ["R: |[ f($a); ]| -> |[ if (on) { f($a); } ]|", `f(() => ${body()});`],
    ["R: |[ f($a); ]| -> |[ ]|", `f(() => ${body()});\ng();`],
    ['R: |[ f($a) ]| -> |[ g($a, "new") ]|', `function h() ${body()}\nf(1)`],
    ["R: |[ f(); ]| -> |[ let inner; ]|", `f();\nif (a) ${body("var inner;")}`],
    ["R: |[ f(); ]| -> |[ let inner; ]|", `f();\ng()\n${body("var inner;")}`],
    ['R: |[ f(); ]| -> |[ import "f"; ]|', `f();\nfunction h() ${body("with (a) b;")}`],
    ["R: |[ f() ]| -> |[ g() ]|", `f();\nfunction h() ${body("\\u0066();")}`],
    ["R: |[ f() ]| -> |[ g() ]|", `f();\nfunction h() ${body("// stramod-ignore-file")}`],
  ])("change nothing in the outcome of %s", (rules, text) => {
    const processor = compileRewrite(rulesOptions(rules));
    expect(processor.process("a.js", text)).toEqual(
      processor.process("a.js", text, { whole: true }),
    );
  });

  test("change nothing in the outcome of any case, with such a body before or after it", () => {
    const extra = `function padding() ${body()}\n`;
    for (const { rules, file, input } of cases.filter(({ input }) => !/^[#\uFEFF]/.test(input))) {
      const processor = compileRewrite(rulesOptions(rules));
      for (const text of [extra + input, `${input}\n${extra}`]) {
        expect(processor.process(file, text)).toEqual(
          processor.process(file, text, { whole: true }),
        );
      }
    }
  });
});

describe("statements in which no rule can match", () => {
  const LONG = "padding(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13)";
  const STATEMENTS = [
    ...["a === b", "f(a === b)", "x = (a, b) === [c]", "if (a === `${b}`) f()", "y = a\n  === b"],
    ...[LONG, `var { z } = ${LONG}`, `function g() { ${LONG} }`],
    ...["if (a)\n  b === c\nelse\n  d", "do\n  f()\nwhile (a === b)", "for (;;)\n  f()"],
    ...["a.\n  b", "new\n  A", "x = a\n  in b", "x = a >\n  b", "x = typeof\n  a", "x = `\nb\n`"],
    ...["try {}\ncatch {}\nfinally {}", "x = () =>\n  a === b", "x = {}", "x++", "'text'"],
    ...["// @ts-expect-error\nf(a === b)", "/* a === b */ f()", "// why\nf()", ";[a] = b"],
    `switch (a) {\ncase 1:\n  ${LONG}\n  ${LONG}\ncase 2:\n  f()\n  if (a === b) f()\n}`,
    `x = class {\n a\n #b = ${LONG}\n c\n d\n get\n e() { return this.#b === 1 }\n}`,
    `x = class {\n a\n b = ${LONG}\n c\n d\n static\n e = a === b\n f() {}\n g\n}`,
    "x = <a b='//' /* c */ {...d}>\n  it's\n  {a === b} text\n  <b />\n</a>",
  ];
  const { block } = fc.letrec((tie) => ({
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: "block" },
      { arbitrary: fc.constantFrom(...STATEMENTS), weight: 6 },
      tie("block").map((body) => `if (a) {\n${body}}`),
      tie("block").map((body) => `f(async () => {\n${body}})`),
    ),
    block: fc
      .array(fc.tuple(tie("statement"), fc.constantFrom("\n", ";\n", ";\n\n", "; // c\n")), {
        minLength: 4,
        maxLength: 12,
      })
      .map((lines) => lines.flat().join("")),
  }));
  const SWAP = "Swap: |[ $a === $b ]| -> |[ $b === $a ]|";
  const padded = (text) => `${text}\n${`${LONG};\n`.repeat(30)}`;

  test("are not parsed", () => {
    const text = padded(`first();\nlet = = ${LONG};\nif (a === b) f();`);
    expect(compileRewrite(rulesOptions(SWAP)).process("a.js", text).edits).toHaveLength(1);
  });

  test.each([SWAP, "R: |[ $a === $b ]| -> |[ $b ]|", 'R: |[ $a === $b ]| -> |[ [$a, "s"] ]|'])(
    "change nothing in the outcome of %s",
    (rules) => {
      const processor = compileRewrite(rulesOptions(rules));
      const texts = fc.sample(block, { seed: 17, numRuns: 50 }).map(padded);
      const edited = texts.filter((text, index) => {
        const path = index % 2 === 0 ? "a.js" : "a.tsx";
        const whole = processor.process(path, text, { whole: true });
        if (whole.status === "done") expect(processor.process(path, text)).toEqual(whole);
        return whole.edits?.length > 0;
      });
      expect(edited.length).toBeGreaterThan(30);
    },
  );
});
