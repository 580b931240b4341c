import { AFTER, BEFORE, Project } from "../support/binary.js";

// These use util-linux's `script` for a pseudo-terminal.
const it = process.platform === "linux" ? test.concurrent : test.skip;
const QUESTION = "Apply this change?";

it.each([
  ["yny", 0, [AFTER + BEFORE, AFTER]],
  ["n?a", 0, [BEFORE + AFTER, AFTER]],
  ["yq", 0, [AFTER + BEFORE, BEFORE]],
  ["y\x03", 130, [BEFORE + BEFORE, BEFORE]],
])("--interactive with the keys %j", async (keys, code, expected) => {
  const project = new Project({ "a.js": BEFORE + BEFORE, "b.js": BEFORE });
  const terminal = project.inTerminal("apply pow.str . -i");
  for (const key of keys) await terminal.answer(QUESTION, key);
  expect(await terminal.ended).toMatchObject({ code });
  expect([project.read("a.js"), project.read("b.js")]).toEqual(expected);
});

it("keeps a call and its import together", async () => {
  const project = new Project({
    "r.str": 'R: |[ old($x) ]| -> |[ $f($x) ]| where f := <import-name(|"lib", "fresh")>',
    "a.mjs": "old(1);\nold(2);\n",
    "b.mjs": "old(3);\n",
  });
  const terminal = project.inTerminal("apply r.str . -i");
  for (const key of "nyn") await terminal.answer(QUESTION, `${key}\n`);
  expect((await terminal.ended).stdout).toContain("1 file changed, 0 unchanged, 1 skipped");
  expect(project.read("a.mjs")).toMatch(
    /^import { fresh } from "lib";\n+old\(1\);\nfresh\(2\);\n$/,
  );
  expect(project.read("b.mjs")).toBe("old(3);\n");
});

it("does not overwrite a file that is edited during the run", async () => {
  const project = new Project({ "a.js": BEFORE });
  const terminal = project.inTerminal("apply pow.str a.js -i");
  await terminal.waitFor(QUESTION);
  const edited = BEFORE.replace("f", "g");
  project.write("a.js", edited);
  terminal.child.stdin.write("y");
  const stdout = expect.stringContaining("edited during the run");
  expect(await terminal.ended).toMatchObject({ code: 3, stdout });
  expect(project.read("a.js")).toBe(edited);
});

it.each([
  ["apply pow.str a.js -d", "\x1b[32m+f(a ** 2);"],
  ["search 'Math.pow($$$)' a.js", "\x1b[31mMath.pow(a, 2)"],
])("colours %s unless NO_COLOR is set, and shows escapes as text", async (args, coloured) => {
  const project = new Project({ "a.js": `${BEFORE.trim()} // \x1b]0;title\x07\n` });
  const { stdout } = await project.inTerminal(args).ended;
  expect(stdout).toContain(coloured);
  expect(stdout).toContain("\\u001b]0;title\\u0007");
  const plain = await project.inTerminal(args, { env: { NO_COLOR: "1" } }).ended;
  expect(plain.stdout).not.toContain("\x1b");
});

it("shows progress on a long run, and none in a pipe", async () => {
  const project = new Project({
    "a.js": "",
    "b.js": "loop;",
    "r.str": "R: |[ loop ]| -> <repeat(id)>",
  });
  const terminal = project.inTerminal("apply r.str . --timeout 0");
  const piped = project.run("apply r.str . --timeout 0.7");
  await terminal.answer("50% 1/2 files", "\x03");
  expect(await terminal.ended).toMatchObject({ code: 130 });
  expect((await piped).stderr).toMatch(/^b\.js: error: timed out.*\n0 files changed.*\n$/);
});

it("has a REPL that survives Ctrl-C and keeps its history", async () => {
  const project = new Project();
  const first = project.inTerminal("repl");
  await first.answer("stramod> ", "!41\r");
  await first.answer("stramod> ", 'where(<debug> <conc-strings>("spin", "ning")); repeat(id)\r');
  await first.answer("spinning", "\x03");
  await first.answer("stramod> ", "<add>(<id>, 1000)\r");
  await first.waitFor("1041");
  await first.answer("stramod> ", "\x04");
  expect(await first.ended).toMatchObject({ code: 0 });
  const second = project.inTerminal("repl");
  await second.answer("stramod> ", "\x1b[A");
  await second.answer("<add>(<id>, 1000)", "\x15:quit\r");
  expect(await second.ended).toMatchObject({ code: 0 });
});
