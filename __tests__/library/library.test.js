import { readFileSync } from "node:fs";
import { renderStandardReference } from "../../scripts/library-reference.ts";
import { ExitRequest, RuntimeError } from "../../src/stratego/index.ts";
import { standardLibrary } from "../../src/stratego/library/index.ts";
import { unpack } from "../../src/stratego/library/packing.ts";
import { evaluate, quietWorld, runCases } from "../support/stratego.js";

const MODULE = String.raw`
  signature constructors
    A : T   G : T -> T   F : T -> T   F : T * T -> T   F : T * T * T -> T
    H : T -> T   H : T * T -> T   Var : T -> T   Let : T * T * T -> T
  strategies
    second-only(r) = F(id, r)
    skip-first(r, ignore) = F(ignore, r)
    push(|x) = ![x | <id>]
    push(|k, v) = ![(k, v) | <id>]
    double-a(rest) : ['a' | cs] -> ['a', 'a' | <rest> cs]
    open-level = ?NestedTable(_) <+ ?NewTable(); !NestedTable(<new-hashtable>); Dupl
    as-iset : xs -> <new-iset; iset-addlist(|xs)>
    near = tmap(int-mod(|10)); eq
    binds : Let(names, _, _) -> names
    scopes(inside, outside, other) = Let(other, outside, inside)
    paste(names) = Let(names, id, id)
`;

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

describe("sample cases", () => runCases("library"));

describe("rows.txt", () => {
  const rows = read("rows.txt")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => line.split(/ {2}(?:@|==>) {2}/));

  test.each(rows)("%s on %s", (strategy, input, expected) => {
    const run = () => evaluate(strategy, input, MODULE);
    if (expected === "error") expect(run).toThrow(RuntimeError);
    else if (expected === "fail") expect(run()).toBeNull();
    else expect(run()).toBe(expected === "same" ? input : expected);
  });
});

describe("changing a library strategy", () => {
  test.each([
    ["extend Cify(r) : ['.' | cs] -> ['D' | <r> cs]", "cify", '"a.b-c"', '"aDb_c"'],
    ["override Cify(r) = fail", "cify", '"a-b"', '"a-b"'],
    ["extend Cify(r) : [] -> ['$']", "cify", '"a-b"', '"a_b$"'],
    ["extend Cify(r) : ['.' | _] -> 1", "try(cify)", '"a."', '"a."'],
    [
      "extend Cify(r) : ['.', '.' | cs] -> <r> ['-' | cs]",
      `<copy> (5000, "a..._"); concat-strings; cify; string-replace(|"a_.__", "")`,
      "()",
      '""',
    ],
    ["Cify(r) = fail", "cify", '"a-b"', '"a_b"'],
    ["override length = proceed; inc", "node-size", "[1]", "2"],
  ])("%s", (definition, strategy, input, expected) => {
    expect(evaluate(strategy, input, `strategies ${definition}`)).toBe(expected);
  });
});

describe("fresh names", () => {
  test("avoid the strings of the term that they are asked for on", () => {
    expect(evaluate('![<new>, <newname> "x"]', '["a_0",G("b_0"{"x0"})]')).toBe('["c_0","x1"]');
  });

  test.each([
    ['!1; ![<new>, <newname> "x"]', '["a_0","x0"]', '["b_0","x1"]'],
    ['!1; ![<new>, <newname> "x", "a_0", ["x0"]]', "()", '["b_0","x1","a_0",["x0"]]'],
    ['new; not("a_0")', "()", '"b_0"'],
  ])("avoid the run's input and the program's literals: %s", (strategy, input, expected) => {
    expect(evaluate(strategy, input)).toBe(expected);
  });
});

describe("long input", () => {
  test.each([
    ["!(<repeat(Tl)>, <while-not([], Tl)>, <for(int-add | 1, 1000000)> 0)", "([],[],500000500000)"],
    ["at-end(![-1]); fetch(neg); listtd(id); !(<last>, <index(|1000000)>)", "(-1,999999)"],
  ])("a million elements: %s", (strategy, expected) => {
    expect(evaluate(`range; ${strategy}`, "1000000")).toBe(expected);
  });

  // Each of these would take minutes if it were quadratic.
  test.each([
    "map(![<id>]); !(<id>, <reverse>); where(diff => []); where(set-eq); isect; nub; uniq",
    "map(![<id>]); unions",
    "map(![<id>]); !(<collect(is-int)>, <collect-all(is-int)>); zip",
    "reverse; qsort(lt); map(int-to-string); string-as-list; flatten-list",
    "imset-from-list; imset-to-list",
    "listtd(where(new)); where(repeat(Dupl | 60); new)",
    "map(Dupl); hashtable-init; hashtable-keys",
  ])("100,000 elements: %s", (strategy) => {
    const module = "strategies string-as-list = lines; string-tokenize(|[10])";
    expect(evaluate(`range; ${strategy}; length`, "100000", module)).toBe("100000");
  });
});

/** What the strategy gives, or the status with which it exits, and what it printed. */
function observe(strategy, input, world = quietWorld()) {
  try {
    return { result: evaluate(strategy, input, MODULE, { world }), ...world.output };
  } catch (error) {
    if (error instanceof ExitRequest) return { result: `exit ${error.status}`, ...world.output };
    throw error;
  }
}

describe("printing", () => {
  const INPUT = '["a",G("b")]';

  test.each([
    ["echo", 'aG("b")\n'],
    ['echo(!"x: ")', `x: ${INPUT}\n`],
    ["where(<fprint> (stdout(), <id>) => Stream(_))", 'aG("b")'],
    ['where(<fputs> ("x", <stdout-stream>); <fputc> (121, <id>); <fprintnl> (<id>, []))', "xy\n"],
    [
      '<WriteToTextFile> (stdout(), <id>); where(<WriteToTextFile> (stdout(), "s"))',
      `${INPUT}\n"s"\n`,
    ],
    [
      'prim("SSL_printnl", stdout(), [1]); where(prim("SSL_fputc", 121, stdout())); where(prim("SSL_fputs", "x", <prim("SSL_stdout_stream")>))',
      "1\nyx",
    ],
  ])("%s on stdout", (strategy, stdout) => {
    expect(observe(strategy, INPUT)).toEqual({ result: INPUT, stdout, stderr: "" });
  });

  test.each([
    ["debug; debug(Hd); say(length)", `${INPUT}\na${INPUT}\n2\n`],
    ["error; where(<fprint> (<stderr-stream>, [1]))", 'aG("b")\n1'],
    ['log(|Info(), ["x", 1]); log(|Vomit(), "y")', "[ test | info ] x1\n"],
    ['err(|"x"); notice(|"y"); dbg(|"z")', `[ test | error ] x\n        ${INPUT}\n`],
    ['where(<set-verbosity> 0); warn(|"x"); warn-msg(|"x"); err-msg(|"y")', "[ test | error ] y\n"],
    ['where(<set-verbosity> 2); notice-msg(|"x")', "[ test | notice ] x\n"],
    ["if-verbose(say(verbosity) | 1); if-verbose(debug | 2)", "1\n"],
  ])("%s on stderr", (strategy, stderr) => {
    expect(observe(strategy, INPUT)).toEqual({ result: INPUT, stdout: "", stderr });
  });

  test.each([
    ["try(<exit> 7)", 7, ""],
    ["fatal-error", 1, "12\n"],
    ["giving-up", 1, "giving-up\n"],
    ['fatal-err-msg(|"x")', 1, "[ test | critical ] x\n"],
    ['with(fail | "x")', 1, "[ test | critical ] x\n        [1,2]\n"],
  ])("%s exits", (strategy, status, stderr) => {
    expect(observe(strategy, "[1,2]")).toEqual({ result: `exit ${status}`, stdout: "", stderr });
  });
});

describe("files", () => {
  function worldWithFiles() {
    const files = new Map([["bad", "F("]]);
    const write = (path, text) => path !== "locked" && files.set(path, text).has(path);
    const readStdin = () => "one\nG( 2 )";
    return { ...quietWorld(), files: { read: (path) => files.get(path), write, readStdin } };
  }

  test.each([
    [
      '<WriteToTextFile> ("f", G(1)); !(<ReadFromFile> Path("f"), <read-text-file> "f")',
      '(G(1),"G(1)\\n")',
    ],
    [
      "stdin-stream; ![<read-text-line>, <read-text-from-stream>, <read-text-line>]",
      '["one","G( 2 )",""]',
    ],
    ["stdin-stream; read-text-line; <ReadFromFile> stdin()", "G(2)"],
    ['<ReadFromFile> "bad" <+ <read-text-file> "none" <+ <WriteToTextFile> ("locked", 1)', null],
  ])("%s", (strategy, result) => {
    expect(observe(strategy, "()", worldWithFiles()).result).toBe(result);
  });

  test.each(['<ReadFromFile> "f"', '<WriteToTextFile> ("f", 1)', "stdin-stream; read-text-line"])(
    "%s is an error in a sandbox",
    (strategy) => {
      expect(() => evaluate(`try(${strategy})`)).toThrow(/rule files cannot .* here/);
    },
  );
});

describe("unit tests", () => {
  test.each([
    ['apply-test(!"n", inc, !1)', true],
    ['apply-test(!"n", id, fail)', false],
    ['apply-test(!"n", inc, !1, ?x); where(<?2> x)', true],
    ['apply-test(!"n", inc, !1, inc)', false],
    ['apply-and-fail(!"n", fail, fail)', false],
    ['apply-and-fail(!"n", fail, !1, fail)', true],
    ['apply-test(inc | "n", 1, 2)', true],
    ['apply-test(inc | "n", "a")', false],
    ['apply-and-fail(inc | "n", 1)', false],
    ['apply-and-fail(inc | "n", "a", 0)', true],
    ['apply-and-check(inc | "n", 1, "ignored")', true],
    ['do-test(!"n", ?(0, 0); !1)', true],
    ['do-test(fail | "n")', false],
  ])("%s", (check, passes) => {
    const result = passes ? "(1,0)" : "(0,1)";
    expect(observe(check, "(0,0)")).toEqual({ result, stdout: "", stderr: "n\n" });
  });

  test("a suite prints its checks and its counts", () => {
    const checks =
      'apply-and-show(!"a", inc, !1); apply-and-show(inc | "b", 2); testing(!"c", fail)';
    expect(observe(`test-suite(!"s", ${checks})`, "()")).toEqual({
      result: null,
      stdout: "",
      stderr: "test suite: s\na\n2\nb\n3\nc\nfailed\nsuccesses: 2\nfailures: 1\n",
    });
  });
});

describe("the reference page", () => {
  const page = read("../../docs/library.md");
  const signatures = [...page.matchAll(/^\| `([^`(]+)(?:\((.*?)\))?` \|/gm)].map(
    ([, name, parameters = ""]) => {
      const [strategies, terms = ""] = parameters.split("\\|");
      const count = (names) => names.match(/[^ ,]+/g)?.length ?? 0;
      return { name, strategies: count(strategies), terms: count(terms) };
    },
  );

  test("is up to date (npx tsx scripts/library-reference.ts)", () => {
    expect(page).toBe(renderStandardReference());
  });

  test("lists only what can be called", () => {
    const calls = signatures.map(
      ({ name, strategies, terms }) =>
        `${name.replace(/^(if|with)$/, "'$1")}(${Array(strategies).fill("id")} | ${Array(terms).fill(0)})`,
    );
    expect(calls.length).toBeGreaterThan(800);
    expect(evaluate(`?1; (${calls.join(" <+ ")})`, "0")).toBeNull();
  });

  test("each external has its primitive", () => {
    const { prepared, primitives } = standardLibrary;
    const missing = Object.entries(prepared.definitions).filter(
      ([key, text]) => !unpack(prepared.tables, text)[0].body && primitives[key] === undefined,
    );
    expect(missing.map(([key]) => key)).toEqual([]);
  });
});
