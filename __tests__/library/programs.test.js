/** Options, whole programs, files and logging, on real files. */
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { realFiles, withoutRepeatedChanges } from "../../src/runner/jobs/world-files.ts";
import { ExitRequest, RuntimeError } from "../../src/stratego/index.ts";
import { standardLibrary } from "../../src/stratego/library/index.ts";
import { yieldsToCongruence } from "../../src/stratego/library/yielding.ts";
import { casesIn } from "../support/cases.js";
import { evaluate, load, quietWorld } from "../support/stratego.js";

const MODULE = `signature constructors Quiet : O  Level : a -> O
  strategies
    note(|label) = where(<extend-config> ("notes", [(label, <id>)]))
    notes = <get-config; reverse> "notes"
    named = ArgOption("-n", OptionHandler(note(|"init"), note(|"user"), note(|"default")) | "-n NAME")
    required = OptionCheck(<exit> 4, note(|"check"); OptionOneCheck("-n") | "give -n once")
    inner = with(!2; ?1)
    outer = inner; id`;

const start = process.cwd();
let folder;
beforeEach(() => {
  process.chdir((folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "stramod-programs-")))));
  fs.writeFileSync("in.trm", "[1,\n 2]\n");
  fs.writeFileSync("bad.trm", "[1,");
  fs.mkdirSync("lib");
  fs.writeFileSync("lib/a.txt", "é😀\nz");
  fs.utimesSync("lib/a.txt", 1000.9, 1000.9);
});
afterEach(() => {
  process.chdir(start);
  fs.rmSync(folder, { recursive: true });
});

function observe(
  strategy,
  input = "()",
  module = MODULE,
  files = realFiles(
    () => {},
    () => "[7]",
  ),
) {
  const world = { ...quietWorld(), files };
  try {
    return { result: evaluate(strategy, input, module, { world }), ...world.output };
  } catch (error) {
    if (error instanceof ExitRequest) return { result: `exit ${error.status}`, ...world.output };
    throw error;
  }
}

const tool = (strategy, words = "") =>
  observe(strategy, JSON.stringify(["tool", ...words.split(" ").filter(Boolean)]));

test.each(casesIn("additions").map((each) => [each.name, each]))("%s", (_, each) => {
  const run = () => observe(each.strategy, each.term, each.module ?? "");
  if (each.error) return expect(run).toThrow(RuntimeError);
  const { result, stdout } = run();
  expect(result === "exit 0" ? stdout.trim() : result).toBe(each.result ?? null);
});

describe("options", () => {
  test.each([
    ['Tl; Option("-q", !Level(<id>))', "-q x", '[Level(()),"x"]'],
    ['Tl; ArgOption("-l", id, !"doc")', "-l", null],
    ['Tl; Arg2Option("-r", id, !"doc")', "-r a b c", '[("a","b"),"c"]'],
    ['Tl; Arg2Option("-r", id)', "-r a", null],
    ['parse-options(ArgOption("-l", !Level(<id>)))', "-l 2", '[Program("tool"),Level("2")]'],
    [
      "parse-options'(fail); !(<id>, <whoami>)",
      "--help x",
      '([Program("tool"),Undefined("--help"),"x"],"tool")',
    ],
    ['parse-options(Option("-h", !Quiet()))', "-h", '[Program("tool"),Quiet()]'],
    [
      'parse-options\'(system-usage-switch + system-about-switch); !(<get-config> "--help", <get-config> "--about")',
      "-? --version",
      "((),())",
    ],
    [
      'parse-options(Option("-q", OptionHandler(!Level(<id>)) | "doc"))',
      "-q",
      '[Program("tool"),Level("-q")]',
    ],
    [
      "parse-options(required + named); notes",
      "-n a",
      '[("init",["-n","a"]),("user","a"),("check",["-n","a"])]',
    ],
    [
      "parse-options(named); notes",
      "-n a -n b",
      '[("init",["-n","a","-n","b"]),("user","a"),("user","b")]',
    ],
    [
      'parse-options(OptionCheck(fail, note(|"check") | "") + named + general-options); notes',
      "-S",
      '[("init",["-S"]),("default",["-S"]),("check",["-S"])]',
    ],
    [
      'OptionZeroOrOneCheck("-q"); OptionZeroOrOneCheck("-z"); OptionOneCheck("-q"); length',
      "-q",
      "2",
    ],
    ['OptionOneCheck("-q") <+ OptionOneCheck("-z") <+ OptionOneOrMoreCheck("-z")', "-q -q", null],
    ['OptionOneOrMoreCheck("-q"); OptionNotCombinedCheck("-q", "-z"); length', "-q -q", "3"],
    ['OptionNotCombinedCheck("-q", "-z")', "-z -q", null],
    [
      "parse-options(general-options); ![<verbosity>, <get-keep>, <get-statistics>]",
      "--verbose debug -k 2 --statistics 3",
      "[4,2,3]",
    ],
    [
      'parse-options(input-options); ![<verbosity>, <get-keep>, <get-config> "-i"]',
      "--silent --keep 5 -i a",
      '[0,5,"a"]',
    ],
    ['parse-options(output-options); <get-config> "-o"', "--output b", '"b"'],
    ["parse-options(output-options)", "-i a", "exit 1"],
    ["parse-options(input-options)", "-o a", "exit 1"],
    ["parse-options(general-options)", "--verbose loud", "exit 1"],
    ["parse-options(fail); option-defined(?Quiet())", "", null],
  ])("%s with %s", (strategy, words, result) => expect(tool(strategy, words).result).toBe(result));

  test.each(["--help", "-h", "-?"])("%s lists the options in order, and no check runs", (flag) => {
    const options =
      'Option("-b", id, !"-b bee") + Option("-x", id) + named + required + ArgOption("-a", id, !"-a ay")';
    expect(tool(`parse-options(${options})`, flag)).toEqual({
      result: "exit 0",
      stdout: expect.stringMatching(
        /^Usage: tool \[options\]\n\nOptions:\n {2}-b bee\n {2}-n NAME\n {2}-a ay\n {2}-h, .*\n {2}--about.*\n$/,
      ),
      stderr: "",
    });
  });

  test.each([
    ["parse-options(fail)", "--about", 0, /^tool\n$/, ""],
    ['parse-options(fail, <echo> "U", <echo> "A")', "--version", 0, /^A\n$/, ""],
    [
      'parse-options(fail, <echo> "U", <echo> "A")',
      "--nope x",
      1,
      /^U\n$/,
      "tool: invalid argument: --nope\n",
    ],
    [
      'parse-options(named, default-system-usage(!"S", !"L"), id)',
      "-h",
      0,
      /^S\n[^]*-n NAME[^]*\nL\n$/,
      "",
    ],
    ["parse-options(named + required)", "", 4, /^$/, "give -n once\n"],
    [
      'option-wrap(fail, id, id, where(<echo> "first"), echo)',
      "",
      0,
      /^first\nProgram\("tool"\)\n$/,
      "",
    ],
    ["option-wrap(fail, fail)", "", 1, /^$/, "tool: rewriting failed\n"],
    ["io-wrap(map(inc))", "", 0, /^\[8\]\n$/, ""],
    ['io-wrap(Option("-i", id), id)', "-i", 0, /^\[7\]\n$/, ""],
    ['io-wrap(fail, <echo> "U", id, id)', "-h", 0, /^U\n$/, ""],
    [
      "io-wrap(id)",
      "-i bad.trm",
      1,
      /^$/,
      "[ test | error ] cannot read a term from bad.trm\ntool: rewriting failed\n",
    ],
    [
      "io-wrap(id)",
      "-o no/out",
      1,
      /^$/,
      "[ test | error ] cannot write to no/out\ntool: rewriting failed\n",
    ],
    ["input-wrap(echo)", "-i in.trm", 0, /^12\n$/, ""],
    ["input-wrap(named, notes; last; Snd; echo)", "-n a", 0, /^a\n$/, ""],
    ["output-wrap(!1)", "", 0, /^1\n$/, ""],
    ["output-wrap(named, length)", "-n a", 0, /^2\n$/, ""],
    ["io-stream-wrap(?(i, o); <fputs> (<read-text-line> i, o))", "", 0, /^\[7\]$/, ""],
    ['io-stream-wrap(fail, <echo> "U", id, id)', "-h", 0, /^U\n$/, ""],
    ["report-success", "", 0, /^$/, ""],
    ["report-failure", "f", 1, /^$/, "test: rewriting failed, trace:\n        tool\n        f\n"],
    ["<report-failure(inc; exit)> []", "", 2, /^$/, "test: rewriting failed\n"],
    [
      '<report-failure(|"why", 5)> []',
      "",
      1,
      /^$/,
      "test: rewriting failed\n[ test | critical ] why\n        5\n",
    ],
  ])("%s with %s", (strategy, words, status, stdout, stderr) => {
    expect(tool(strategy, words)).toEqual({
      result: `exit ${status}`,
      stdout: expect.stringMatching(stdout),
      stderr,
    });
  });

  test.each([
    ["io-wrap(map(inc))", "[2,3]\n"],
    [
      "io-stream-wrap(named, ?(i, o); <write-in-text-to-stream> (o, <read-from-stream> i))",
      "[1,2]",
    ],
    ["io-wrap(fail)", false],
    ['io-stream-wrap(Snd; <fputs> ("half", <id>); fail)', false],
  ])("%s leaves %j in the output file", (strategy, text) => {
    expect(tool(strategy, "-i in.trm -o out").result).toBe(text ? "exit 0" : "exit 1");
    expect(fs.existsSync("out") && fs.readFileSync("out", "utf8")).toBe(text);
  });
});

describe("settings and logging", () => {
  const upTo7 = (name) => `![${[1, 2, 3, 4, 5, 6, 7].map((n) => `<${name}${n}(inc)> 0`)}]`;

  test.each([
    [`<set-verbosity> 3; ${upTo7("if-verbose")}`, "[1,1,1,0,0,0,0]", ""],
    [`<set-config> ("--keep", 6); ${upTo7("if-keep")}`, "[1,1,1,1,1,1,0]", ""],
    [
      "![<get-keep>, <get-statistics>, <if-keep(inc | 0)> 0, <if-keep(inc | 1)> 0]",
      "[0,0,1,0]",
      "",
    ],
    ["<if-not-silent(inc)> 0; where(<set-verbosity> 0); if-not-silent(inc)", "1", ""],
    ['<log-puts> "a"; <fputs> ("b", <id>); !0', "0", "ab"],
    ['<risky(inc | "m")> 1', "2", ""],
    ['<risky(fail | "m")> 1', null, "[ test | error ] m\n        1\n"],
    ['<risky(fail | Warning(), "m")> 1', null, "[ test | warning ] m\n        1\n"],
    ["run-time; is-real; <geq> (<id>, 0.0); !0", "0", ""],
    [
      '<catch-with(outer, (string-starts-with(|"a `with` failed in `inner`"); !1, id, id))> 5',
      '(1,5,["inner","outer","catch-with"])',
      "",
    ],
    ["<catch-with(inc, !0)> 1", "2", ""],
    ["catch-with(fail, !0)", null, ""],
    ["catch-with(catch-with(inner, inner), !0)", "0", ""],
    [
      "rules(R := 1); catch-with({| R, S : rules(R := 2 S := 2); inner |}, ![<R>, <S <+ !0>])",
      "[1,0]",
      "",
    ],
    ["catch-with(rules(R := 2); inner, R)", "2", ""],
  ])("%s", (strategy, result, stderr) =>
    expect(observe(strategy)).toEqual({ result, stdout: "", stderr }),
  );

  test("catch-with lets other errors and exits pass", () => {
    expect(observe("catch-with(<exit> 3, id)").result).toBe("exit 3");
    expect(() => observe("catch-with(cast(int), id)")).toThrow("cannot be cast");
  });
});

describe("files", () => {
  test.each([
    [
      '<map(file-exists; can-read-file; can-write-file)> ["lib", Path("in.trm")]',
      '["lib",Path("in.trm")]',
    ],
    [
      '<fopen> ("lib/a.txt", "r"); ![<fgetc>, <fgetc>, <read-text-line>, <fgetc>, <fgetc <+ !0>]',
      '[233,128512,"",122,0]',
    ],
    ['<fopen> ("in.trm", "w"); fflush; <read-text-file> "in.trm"', '""'],
    [
      '<open-stream> (Path("n"), "a"); <write-in-text-to-stream> (<id>, "x"); <fputc> (33, <id>); <read-text-file> "n"',
      '"\\"x\\"!"',
    ],
    ['<open-stream> (stdin(), "r"); read-from-stream', "[7]"],
    ['<filter(filemode; isdir); length> ["lib", "in.trm", "none"]', "1"],
    ['<modification-time> "lib/a.txt"', "1000"],
    ['<mkdir> "new"; where(readdir => []); rmdir; not(file-exists)', '"new"'],
    ['<readdir> "."', '["bad.trm","in.trm","lib"]'],
    ['<copy-file> ("in.trm", "lib"); !(<id>, <ReadFromFile>)', '("lib/in.trm",[1,2])'],
    ['<rename-file> ("in.trm", "b"); ReadFromFile; not(<file-exists> "in.trm")', "[1,2]"],
    [
      '<abspath> "./a/../b" => p; <conc-strings> (<getcwd>, "/./a/../b") => p; <abspath> "/x"',
      '"/x"',
    ],
    ['<filter(is-relpath)> ["\\\\a", "c:\\\\a", "c:a", "", "ab:/c", 1]', '["c:a","","ab:/c"]'],
    [
      '<map(find-in-path)> [("in.trm", ["lib"]), ("a.txt", ["none", "lib", "./lib"])]',
      '["in.trm","lib/a.txt"]',
    ],
  ])("%s", (strategy, result) => expect(observe(strategy).result).toBe(result));

  const REFUSED = [
    ..."file-exists can-read-file can-write-file filemode modification-time mkdir rmdir readdir remove-file"
      .split(" ")
      .map((name) => `<${name}> "no/such"`),
    ...["r", "w", "a"].map((mode) => `<fopen> ("no/such", "${mode}")`),
    '<open-stream> (Path("no/such"), "w")',
    '<copy-file> ("none", "b")',
    '<rename-file> ("none", "b")',
    '<find-in-path> ("none", ["lib"])',
  ];

  test.each([
    ...REFUSED,
    '<rmdir> "lib"',
    '<mkdir> "lib"',
    '<remove-file> "lib"',
    '<fopen> ("lib", "r")',
    '<fopen> ("in.trm", "x")',
    '<fopen> ("in.trm", "r"); <fputs> ("x", <id>)',
    '<fopen> ("n", "w"); fgetc',
    '<fopen> ("n", "w"); fclose; <fputs> ("x", <id>)',
    '<fopen> ("in.trm", "r"); fclose; fgetc',
    '<fopen> ("bad.trm", "r"); read-from-stream',
  ])("%s fails", (strategy) => expect(observe(strategy).result).toBeNull());

  test.each([
    ...REFUSED,
    "getcwd",
    '<abspath> "a"',
    "stdin-stream; fgetc",
    '<io-wrap(id)> ["tool"]',
  ])("%s is an error in a sandbox", (strategy) =>
    expect(() => evaluate(`try(${strategy})`)).toThrow(/rule files cannot .* here/),
  );

  test("the REPL changes nothing while it repeats its inputs, and an open stream goes on after that", () => {
    let isRepeating = true;
    const files = withoutRepeatedChanges(
      realFiles(
        () => {},
        () => "",
      ),
      () => isRepeating,
    );
    const changes =
      '<remove-file> "in.trm"; <mkdir> "new"; <rename-file> ("bad.trm", "b"); <copy-file> ("in.trm", "c")';
    expect(observe(changes, "()", "", files).result).toBe('"c"');
    const open = files.open("bad.trm", "w");
    open.write("again");
    isRepeating = false;
    expect([open.write("2]"), open.close()]).toEqual([true, true]);
    expect(fs.readdirSync(".").sort()).toEqual(["bad.trm", "in.trm", "lib"]);
    expect(fs.readFileSync("bad.trm", "utf8")).toBe("[1,2]");
  });
});

describe("a strategy that the library has gained", () => {
  const released = JSON.parse(fs.readFileSync(new URL("../compatibility.json", import.meta.url)));
  const program = load("");
  const gained = Object.keys(standardLibrary.prepared.definitions)
    .filter((key) => key.endsWith("/0") && program.lookUp(key))
    .map((key) => key.split("/"))
    .filter(
      ([name, arity]) =>
        !released.standardStrategies.includes(`${name}/${arity}/0`) ||
        yieldsToCongruence(name, Number(arity)),
    );
  const times = (count, text, separator) => Array(Number(count)).fill(text).join(separator);

  test("leaves a constructor of that name its congruence (see library/yielding.ts)", () => {
    const declarations = gained.map(
      ([name, arity]) => `${name} : ${arity > 0 ? `${times(arity, "T", " * ")} -> ` : ""}T`,
    );
    const module = `imports libstratego-lib signature constructors ${declarations.join("\n")}`;
    const linked = load(module);
    expect(gained.filter((key) => linked.lookUp(key.join("/")))).toEqual([]);
    expect(evaluate("Option(inc, id)", "Option(1,2)", module)).toBe("Option(2,2)");
  });

  test("gives way to a definition, a dynamic rule and a variable of that name", () => {
    const module = "imports libstratego-lib strategies join(s) = s; s  io(s) = fail";
    expect(evaluate("join(inc); ?Program; rules(whoami := Program); whoami", "1", module)).toBe(
      "3",
    );
    expect(observe('<io-wrap(id)> ["tool"]', "()", module).stdout).toBe("[7]\n");
  });
});
