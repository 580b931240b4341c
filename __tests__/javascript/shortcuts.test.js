import { readdirSync, readFileSync } from "node:fs";
import { applyEdits, compileRewrite, parseSource } from "../../src/javascript/index.ts";
import { blankComments } from "../../src/javascript/shortcuts/blank-comments.ts";
import { rulesOptions } from "../support/javascript.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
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
    const slow = compileRewrite(rulesOptions(rules, { exhaustive: true }));
    expect(fast.mayApply(input, file)).toBe(true);
    for (const [path, text] of inputs.filter(([path, text]) => !fast.mayApply(text, path))) {
      expect(slow.process(path, text)).toEqual({
        status: "done",
        edits: [],
        matches: [],
        notes: [],
      });
      skipped++;
    }
  }
  expect(skipped).toBeGreaterThan(4000);
});

test("the quick scan finds the comments that Babel finds, or gives up", () => {
  const scanned = inputs.filter(([path, text]) => {
    const { comments, dialect } = parseSource(path, text);
    const blanks = comments.map((comment) => ({ ...comment, text: " " }));
    const blanked = blankComments(text, dialect.jsx);
    expect([undefined, applyEdits(text, blanks)]).toContain(blanked);
    return blanked !== undefined;
  });
  expect(scanned.length).toBeGreaterThan(60);
});
