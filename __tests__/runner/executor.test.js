import fc from "fast-check";
import { Evaluator, openCodemod } from "../../src/front-end.ts";
import { compiledRules, fileJob } from "../../src/runner/compiled-rules.ts";
import { CANCELLED, Executor } from "../../src/runner/executor/index.ts";
import { ConfinedImports, inlineRules } from "../../src/runner/rule-files/index.ts";
import { AFTER, BEFORE, manyFiles, POW, Project, ROOT } from "../support/binary.js";

const rulesOf = (text, options = {}) =>
  compiledRules("rewrite", new ConfinedImports(inlineRules(text)), options);

/** `spin()` never ends, and leaves a dynamic rule, a fresh name and scope analysis behind. */
const RULES = `${POW}
  Spin: |[ spin() ]| -> <rules(Seen: _ -> 1); new; debug(!"spinning "); repeat(id)> ()
    where <is-global> "spin"
  Name: |[ name() ]| -> <fresh-name(|"x")> where not(Seen); <new; debug> ()
  Fault: |[ fault($x) ]| -> x with fail
  Tell: |[ tell($x) ]| -> x where report(|"told")
  main = bottomup(try(Pow <+ Spin <+ Name <+ Fault <+ Tell))`;
const rules = rulesOf(RULES);
const jobFor = (text, options = {}) => fileJob(rules, "a.js", text, options);
const threadJob = (...args) => ({ ...jobFor(...args), local: undefined });
const DEEP = `x = Math.pow(a, 2)${" + 1".repeat(10_000)};`;

let executor;
let started;
// esbuild starts one too, to compile a module that is loaded late.
const countThread = ({ resourceLimits }) => (started += Number(resourceLimits.stackSizeMb > 100));
// jest's `process` is a copy, on which the real one's events do not fire.
const realProcess = (await import("node:vm")).runInThisContext("process");
beforeEach(() => {
  executor = new Executor();
  started = 0;
  realProcess.on("worker", countThread);
});
afterEach(async () => {
  executor.close();
  await threadsStarted();
  realProcess.off("worker", countThread);
});

async function threadsStarted() {
  await new Promise(setImmediate);
  return started;
}

test("the calling thread, a thread, and a thread that is waited for answer alike", async () => {
  const pieces = [
    BEFORE,
    "name();",
    "tell(1);",
    "fault(2);",
    "let x;",
    "f(",
    "// stramod-ignore\n",
  ];
  const statuses = new Set();
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join("\n"));
  const property = fc.asyncProperty(texts, async (text) => {
    const here = executor.runSync(jobFor(text));
    expect(await executor.run(threadJob(text))).toEqual(here);
    expect(executor.runSync(threadJob(text))).toEqual(here);
    expect(await executor.run(jobFor(text), { trial: true })).toEqual(here);
    statuses.add(here.output.failure?.kind ?? here.output.edits.length > 0);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  expect(statuses).toEqual(new Set([true, false, "syntax", "runtime"]));
  expect(await threadsStarted()).toBe(2);
});

test("one thread serves job after job, for more rules than it keeps", async () => {
  const all = Array.from({ length: 70 }, (_, n) => ({
    ...rules.recipe,
    id: n,
    main: inlineRules(`main = where(<debug> ${n})`),
  }));
  for (const n of [...all.keys(), 0, 69, 6, 7]) {
    expect((await executor.run({ ...threadJob(""), setup: all[n] })).log).toBe(`${n}\n`);
  }
  expect(await threadsStarted()).toBe(1);
});

test("cancelling ends the job that runs, or one that waits, and no other", async () => {
  let onPrint;
  const spinning = new Promise((resolve) => (onPrint = resolve));
  const jobs = [
    { ...threadJob("spin();", { timeout: 0 }), onPrint },
    jobFor(BEFORE),
    jobFor(BEFORE),
  ];
  const answers = Promise.all(jobs.map((job) => executor.run(job)));
  await spinning;
  expect(executor.cancel([jobs[0], jobs[2]])).toBe(true);
  const [first, second, third] = await answers;
  expect([first.failure, third.failure]).toEqual([CANCELLED, CANCELLED]);
  expect(second.output.edits).toMatchObject([{ text: "a ** 2" }]);
  expect(executor.cancel()).toBe(false);
});

test.each([
  ["on a thread", (...args) => executor.run(threadJob(...args))],
  ["on a thread that is waited for", (...args) => executor.runSync(threadJob(...args))],
  ["on the calling thread", (...args) => executor.runSync(jobFor(...args))],
  ["in a trial", (...args) => executor.run(jobFor(...args), { trial: true })],
])("%s, a file after a timeout is handled as if it were the first", async (_, run) => {
  const text = `name();\ntell(spin);\n${BEFORE}`;
  const first = await run(text);
  expect(first.output.edits).toHaveLength(3);
  const { failure, log } = await run("let x;\nspin();", { timeout: 0.4 });
  expect([failure.kind, log]).toEqual(["timeout", expect.stringMatching(/^spinning .*\n$/)]);
  expect(await run(text)).toEqual(first);
});

test("an external that never ends is stopped, and the next job is done", () => {
  let loops = true;
  const externals = {
    f() {
      while (loops);
      return true;
    },
  };
  const job = fileJob(rulesOf("external f main = f", { externals }), "a.js", "", { timeout: 0.2 });
  expect(executor.runSync({ ...job, local: undefined }).failure.kind).toBe("timeout");
  loops = false;
  expect(
    executor.runSync({ ...job, local: undefined, limits: jobFor("").limits }).output.status,
  ).toBe("done");
});

test("an open codemod keeps its threads, also for the synchronous `transform`", async () => {
  const project = new Project(manyFiles(10));
  const codemod = await openCodemod(project.path("pow.str"));
  for (let round = 0; round < 2; round++) {
    expect(codemod.transform(DEEP).code).toBe(DEEP.replace("Math.pow(a, 2)", "a ** 2"));
    await codemod.apply("src", { cwd: project.root, dryRun: round === 0 });
  }
  expect([project.read("src/0009.js"), await threadsStarted()]).toEqual([AFTER, 2]);
  codemod.close();
});

test("closing a codemod ends a run that is under way", async () => {
  const project = new Project({ ...manyFiles(10, "spin();"), "r.str": RULES });
  const codemod = await openCodemod(project.path("r.str"));
  const running = codemod.apply("src", { cwd: project.root, timeout: 0 });
  realProcess.once("worker", () => codemod.close());
  expect(await running).toEqual([]);
});

test("an executor that is idle, and never closed, lets the process end", async () => {
  const project = new Project({
    ...manyFiles(10),
    "use.mjs": `const { openCodemod } = await import(${JSON.stringify(`${ROOT}src/front-end.ts`)});
      const codemod = await openCodemod("pow.str");
      console.log(codemod.transform(${JSON.stringify(DEEP)}).changed, (await codemod.apply("src")).length);`,
  });
  const ended = await project.shell(`'${ROOT}node_modules/.bin/tsx' use.mjs`);
  expect(ended).toMatchObject({ code: 0, stdout: "true 10\n" });
});

test("the REPL keeps its state when an input is cancelled, and prints nothing twice", async () => {
  let printed = "";
  const evaluator = new Evaluator({
    write(_, text) {
      printed += text;
      if (text.includes("spinning")) evaluator.cancel();
    },
  });
  await evaluator.enter("twice = <add> (<id>, <id>)");
  await evaluator.enter("!21; debug");
  expect(await evaluator.enter('<debug> "spinning"; repeat(id)')).toEqual({ status: "cancelled" });
  expect(await evaluator.enter("twice")).toMatchObject({ status: "done", text: "42" });
  expect(printed).toMatch(/^21\n"?spinning"?\n$/);
  evaluator.close();
});

test("a program that prints without end stops under head", async () => {
  const project = new Project({ "p.str": 'main = repeat(<echo> "y")' });
  const line = `'${process.execPath}' '${ROOT}bin/stramod.js' run p.str | head -2`;
  expect(await project.shell(line)).toMatchObject({ code: 0, stdout: "y\ny\n", stderr: "" });
});
