import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../../src/cli/arguments/commands.ts";
import { AFTER, BEFORE, jsonLines, manyFiles, POW, Project } from "../support/binary.js";
import { ROOT, STRAMOD } from "../support/binary.js";

const it = test.concurrent;
const REPORT = 'Note: t@|[ eval($x) ]| -> t where report(|"look: 100%\\nhere")\n';
const NAMED =
  '/** Renames. @arg to The new name. */\nR: |[ a ]| -> Identifier(x) where x := <arg(|"to")>\n';

describe("usage", () => {
  it.each(Object.keys(COMMANDS))("%s has help with an example", async (name) => {
    const { code, stdout } = await new Project().run([name, "--help"]);
    expect([code, stdout.split("Examples:")[1]]).toEqual([0, expect.stringContaining(name)]);
  });

  it.each([
    [[], "name a command"],
    ["aply", "did you mean `apply`"],
    ["apply pow.str a.js --dryrun", "did you mean `--dry-run`"],
    ["apply pow.str a.js --dry-run=1", "takes true, false or no value"],
    ["apply pow.str a.js --dry-run!", "neither an option nor a file"],
    ["apply pow.str", "name the files"],
    ["apply a.js pow.str", "a.js is source code"],
    ["apply pow a.js", "did you mean `pow.str`"],
    ["apply pow.str a.js b.js", '"b.js" does not exist'],
    ["apply pow.str *.ts", "no file matched"],
    ["apply pow.str a.css", ".css files are not supported"],
    ["apply pow.str a.js -j 0", "--jobs must"],
    ["apply pow.str a.js --shard 3/2", "--shard must"],
    ["apply pow.str a.js --timeout soon", "--timeout must"],
    ["apply pow.str a.js --arg x", "KEY=VALUE"],
    ["apply pow.str a.js -i", "needs a terminal"],
    ["apply named.str a.js", "--arg to=…  The new name."],
    ["apply bad.str a.js", "bad.str:1:8: error"],
    [["search", "f(", "a.js"], "pattern:1:"],
    ["eval id F(", "no ATerm text"],
  ])("%s is refused with 2", async (args, message) => {
    const rules = { "bad.str": "main = nonesuch", "named.str": NAMED };
    const project = new Project({ "a.js": BEFORE, "a.css": BEFORE, ...rules });
    const result = await project.run(args);
    expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(project.read("a.js")).toBe(BEFORE);
  });

  it("completes commands and flags in bash", async () => {
    const { stdout } = await new Project().shell(
      `stramod() { ${STRAMOD} "$@"; }; eval "$(stramod completion)"
       COMP_WORDS=(stramod apply --d); COMP_CWORD=2; _stramod_yargs_completions; echo "\${COMPREPLY[@]}"`,
    );
    expect(stdout).toBe("--dry-run\n");
  });
});

describe("apply", () => {
  it("rewrites, goes on past a broken file, and counts", async () => {
    const project = new Project({
      "a.js": BEFORE,
      "b.js": "\nMath.pow(a, b;\n",
      "c.js": "",
      "d.js": `// stramod-ignore-file\n${BEFORE}`,
      "e.js": `// stramod-ignore\n${BEFORE}${BEFORE}`,
    });
    const { code, stdout, stderr } = await project.run("apply pow.str .");
    expect([code, stdout]).toEqual([3, ""]);
    expect(stderr).toMatch(
      /^b\.js:2:14: syntax error: .*\n2 files changed, 1 unchanged, 1 skipped, 1 failed\n$/,
    );
    expect(project.read("a.js")).toBe(AFTER);
    expect(project.read("e.js")).toBe(`// stramod-ignore\n${BEFORE}${AFTER}`);
  });

  it.each([
    ["--dry-run", 0, `--- a/a.js\n+++ b/a.js\n@@ -1 +1 @@\n-${BEFORE}+${AFTER}`],
    ["--check", 1, "a.js\n"],
    ["--check=true", 1, "a.js\n"],
    ["--check --ignore-pattern a.*", 0, ""],
  ])("%s writes nothing", async (flags, code, stdout) => {
    const project = new Project({ "a.js": BEFORE, "b.js": AFTER });
    expect(await project.run(`apply pow.str . ${flags}`)).toMatchObject({ code, stdout });
    expect(project.read("a.js")).toBe(BEFORE);
  });

  it.each([
    [["-e", POW], AFTER],
    [["-e", "|[ 2 ]| -> |[ 3 ]|"], "f(Math.pow(a, 3));\n"],
    [["-e", "topdown(try(NumericLiteral(inc)))"], "f(Math.pow(a, 3));\n"],
    [["-e", "imports pow main = fail other = bottomup(try(Pow))", "-s", "other"], AFTER],
    [["named.str", "--arg", "to=z"], "f(Math.pow(z, 2));\n"],
    [["sub/uses.str", "-I", "."], AFTER],
  ])("takes the rules %s", async (args, expected) => {
    const uses = "imports pow\nstrategies main = bottomup(try(Pow))";
    const project = new Project({ "a.js": BEFORE, "named.str": NAMED, "sub/uses.str": uses });
    expect(await project.run(["apply", ...args, "a.js"])).toMatchObject({ code: 0 });
    expect(project.read("a.js")).toBe(expected);
  });

  it("drops extras only when allowed to", async () => {
    const project = new Project({ "a.ts": "f<T>(x);\n", "r.str": "R: |[ f($x) ]| -> x" });
    expect((await project.run("apply r.str a.ts")).stderr).toMatch(
      /^a\.ts:1:1: skipped: [^]*1 site left alone/,
    );
    await project.run("apply r.str a.ts --allow-drops");
    expect(project.read("a.ts")).toBe("x;\n");
  });

  it("traces, and sends what rules print to stderr", async () => {
    const rules = `${POW.trim()} where <echo> "seen"; <?NumericLiteral(_)> b`;
    const project = new Project({ "a.js": `${BEFORE}Math.pow(a, n);\n`, "r.str": rules });
    const { stdout, stderr } = await project.run("apply r.str a.js --trace");
    expect(stdout).toBe("");
    expect(stderr).toMatch(/^seen\nseen\na\.js:1:3: trace: .*Pow.*\na\.js:2:1: trace: .*condition/);
  });

  it("prints JSON Lines", async () => {
    const project = new Project({
      "r.str": POW + REPORT,
      'a"\n.js': `${BEFORE}eval(x);\n`,
      "b.js": "eval(x;",
      "c.js": "",
    });
    const [a, b, c] = jsonLines((await project.run("apply r.str . --json")).stdout);
    const place = { start: 19, end: 26, line: 2, column: 1, endLine: 2, endColumn: 8 };
    expect(a).toEqual({
      path: 'a"\n.js',
      status: "changed",
      edits: [{ start: 2, end: 16, line: 1, column: 3, endLine: 1, endColumn: 17, text: "a ** 2" }],
      reports: [{ kind: "report", message: "look: 100%\nhere", ...place }],
      errors: [],
    });
    expect(b).toMatchObject({ status: "failed", errors: [{ kind: "syntax", line: 1, column: 7 }] });
    expect(c).toEqual({ path: "c.js", status: "unchanged", edits: [], reports: [], errors: [] });
  });

  it("prints annotations that no name or message can break out of", async () => {
    const project = new Project({ "r.str": POW + REPORT, "a,\n::b.js": `${BEFORE}eval(x);\n` });
    const file = "file=a%2C%0A%3A%3Ab.js";
    expect((await project.run("apply r.str . --check --format github")).stdout).toBe(
      `::warning ${file},line=2,endLine=2,col=1,endColumn=8,title=stramod::look: 100%25%0Ahere\n` +
        `::error ${file},line=1,endLine=1,col=3,endColumn=17,title=stramod::stramod would change this to: a ** 2\n`,
    );
  });

  it.each([
    [`let x: T = ${BEFORE}`, 0, `let x: T = ${AFTER}`],
    [AFTER, 0, AFTER],
    ["no rule applies", 3, ""],
  ])("filters %j from stdin", async (input, code, stdout) => {
    const project = new Project({ "a.ts": BEFORE });
    const result = await project.run("apply pow.str --stdin-filepath a.ts", { input });
    expect(result).toMatchObject({ code, stdout });
    expect(project.read("a.ts")).toBe(BEFORE);
  });

  it("gives the same output with any number of threads, and starts each file anew", async () => {
    const files = { ...manyFiles(30), "src/0001.js": BEFORE.repeat(1500) };
    const project = new Project({ ...files, "r.str": "R: |[ a ]| -> Identifier(<new; debug>)" });
    const one = await project.run("apply r.str src -d -j 1");
    expect(await project.run("apply r.str src -d -j 3")).toEqual(one);
    expect(new Set(one.stdout.match(/(?<=@@ -1 \+1 @@\n.*\n)\+.*/g)).size).toBe(1);
  });

  it("stops a preview under head, but finishes a rewrite", async () => {
    const project = new Project(manyFiles(40, BEFORE.repeat(150)));
    const preview = await project.shell(`${STRAMOD} apply pow.str src -d | head -1`);
    expect(preview).toMatchObject({ code: 0, stdout: "--- a/src/0000.js\n" });
    expect(preview.stderr).not.toMatch(/EPIPE|^40 files/);
    const rewrite = await project.shell(`${STRAMOD} apply pow.str src --json | head -c 1`);
    expect(rewrite).toMatchObject({ code: 0, stderr: expect.stringMatching(/^40 files changed/) });
  });
});

describe("search", () => {
  const files = {
    "a.js": `\n  ${BEFORE}Math.pow(a,\n  b);\n`,
    "b\x1b[2J.js": 'Math.pow("\x1b[2J", 1)',
  };
  const listing = (label) =>
    `a.js:2:5: ${label}${BEFORE}a.js:3:1: ${label}Math.pow(a, …\n` +
    `b\\u001b[2J.js:1:1: ${label}Math.pow("\\u001b[2J", 1)\n`;

  it.each([
    [["Math.pow($$$)"], 0, listing("")],
    [["--rules", "pow.str"], 0, listing("Pow: ")],
    [["-$x"], 1, ""],
  ])("%s", async (args, code, stdout) => {
    expect(await new Project(files).run(["search", ...args, "."])).toMatchObject({ code, stdout });
  });

  it("prints JSON Lines for the files that match", async () => {
    const { stdout } = await new Project(files).run("search f($x) . --json");
    const match = { line: 2, column: 3, text: "f(Math.pow(a, 2))", before: "  ", after: ";" };
    expect(jsonLines(stdout)).toMatchObject([{ path: "a.js", matches: [match] }]);
  });
});

describe("the language's commands", () => {
  const files = {
    "a.js": "x;",
    "bad.js": "x y",
    "echo.str": 'main = <fprintnl> (stdout(), [<id>]); <WriteToTextFile> ("out", 1)',
    "exit.str": "main = fail other = <exit> 7",
    "deep.str": "len: [] -> 0  len: [_ | xs] -> <len; inc> xs  loop = <inc> <loop> 1",
    "warn.str": "R: |[ f($x) ]| -> |[ g() ]| where y := 1",
    "bad.str": "main = nonesuch; other",
  };
  const program = 'Program([ExpressionStatement(Identifier("x"))])\n';

  it.each([
    ["parse a.js", 0, program, ""],
    ["parse -e x", 0, program, ""],
    ["parse bad.js", 3, "", "bad.js:1:2: syntax error"],
    ["eval inc -3", 0, "-2\n", ""],
    ["eval fail", 1, "", "failed"],
    ["eval with(fail)", 3, "", "error: "],
    ["eval --rules deep.str upto;len 99999", 0, "100000\n", ""],
    ["eval --rules deep.str loop", 3, "", "`loop`"],
    ["eval repeat(id) --timeout 0.1", 3, "", "timed out"],
    ["run echo.str -- --help 007", 0, '["echo.str","--help","007"]\n', ""],
    ["run exit.str", 1, "", "failed"],
    ["run exit.str -s other", 7, "", ""],
    ["check pow.str", 0, "", "0 errors, 0 warnings"],
    ["check warn.str", 0, "", "warn.str:1:35: warning"],
    ["check pow.str bad.str", 2, "", "2 errors"],
  ])("%s", async (args, code, stdout, message) => {
    const stderr = message === "" ? "" : expect.stringContaining(message);
    expect(await new Project(files).run(args)).toMatchObject({ code, stdout, stderr });
  });

  it("has a REPL with a current term, definitions and code", async () => {
    const exchanges = [
      ["![1,\n2]", "[1,2]"],
      ["f = inc\nf = dec\nnonesuch\nfail\nmap(f)", "[0,1]"],
      [":undo", "[1,2]"],
      ["R: 1 -> 10\nR: 2 -> 20\nmap(R)", "[10,20]"],
      ["rules(D: 10 -> 11)\nmap(try(D))", "[10,20]\n[11,20]"],
      ["repeat(id)\nid", "[11,20]"],
      [":load a.js\nbottomup(try(Pow))", `${BEFORE}${AFTER.trim()}`],
      [":js x\n:term", 'x\nProgram([ExpressionStatement(Identifier("x"))])'],
    ];
    const input = exchanges.map(([typed]) => typed).join("\n");
    const result = await new Project({ "a.js": BEFORE }).run("repl pow.str --timeout 1.5", {
      input,
    });
    expect(result.stdout).toBe(exchanges.map(([, shown]) => `${shown}\n`).join(""));
    expect(result.stderr).toMatch(/nonesuch[^]*failed[^]*timed out/);
  });

  it("lists each bundled codemod with a summary", async () => {
    const files = readdirSync(join(ROOT, "codemods")).filter((name) => name.endsWith(".str"));
    const listed = jsonLines((await new Project().run("list --json")).stdout);
    expect(listed.map(({ name }) => `${name}.str`).sort()).toEqual(files.sort());
    for (const { summary } of listed) expect(summary).toMatch(/^[A-Z].*\.$/);
  });
});

describe("test", () => {
  it("finds fixtures in every form, and shows a diff for one that fails", async () => {
    const { code, stdout, stderr } = await new Project({
      "pow.before.js": BEFORE,
      "pow.after.js": AFTER,
      "pow.wrong.before.ts": BEFORE,
      "pow.wrong.after.ts": "g();\n",
      "pow/lonely.before.tsx": BEFORE,
      "deep/named.str": NAMED,
      "deep/named/one.before.js": "// args: to=b\na;\n",
      "deep/named/one.after.js": "// args: to=b\nb;\n",
      "module.str": "helper = id",
    }).run("test");
    expect([code, stderr]).toEqual([1, "2 passed, 2 failed\n"]);
    expect(stdout).toContain(`@@ -1 +1 @@\n-g();\n+${AFTER}`);
    expect(stdout).toContain("pow/lonely.after.tsx is missing");
  });

  it("fails without fixtures", async () => {
    const stdout = expect.stringContaining("no fixtures found");
    expect(await new Project().run("test")).toMatchObject({ code: 1, stdout });
  });

  it("writes and checks after files and reports", async () => {
    const rules = `${POW}Note: t@|[ eval($x) ]| -> t where report(|"look")`;
    const project = new Project({ "r.str": rules, "r.before.js": `${BEFORE}eval(x);\n` });
    expect(await project.run("test r.str --update")).toMatchObject({ code: 0 });
    expect(project.read("r.after.js")).toBe(`${AFTER}eval(x);\n`);
    expect(project.read("r.reports.txt")).toBe("2: look\n");
    project.write("r.str", POW);
    expect((await project.run("test r.str")).stdout).toContain("-2: look");
    await project.run("test r.before.js -u");
    expect(existsSync(project.path("r.reports.txt"))).toBe(false);
  });
});
