import { Project, STRAMOD } from "../support/binary.js";

const COMMIT = "git add -A && git -c user.name=t -c user.email=t@example.com commit -qm t";
const FILLER = "export const one = 1;\nexport const two = 2;\nexport const three = 3;\n";
const pow = (name) => `${FILLER}use(Math.pow(${name}, 2));\n`;
const edited = (name) => `${FILLER}use(${name} ** 2);\n`;

async function repository(files, setUp = COMMIT) {
  const project = new Project(files);
  expect(await project.shell(`git init -q && ${setUp}`)).toMatchObject({ code: 0 });
  return project;
}

test("it reads staged, unstaged and moved files, and writes nothing", async () => {
  const project = await repository({
    "staged.js": pow("a"),
    "crlf.ts": pow("b"),
    "old name.js": pow("c"),
    "gone.js": "gone();\n",
    "lib/rest.js": "Math.pow(d, 3);\nMath.pow(e, 4);\n",
  });
  project.write("staged.js", edited("a"));
  await project.shell("git add staged.js && rm gone.js 'old name.js'");
  project.write(
    "crlf.ts",
    `\uFEFF// new\n${edited("b").replace("= 2", "= 5")}`.replaceAll("\n", "\r\n"),
  );
  project.write("lib/moved.js", edited("c"));
  project.write("fresh.js", "fresh();\n");
  const state = "git status --porcelain && git diff";
  const before = await project.shell(state);
  const { code, stdout, stderr } = await project.run("infer");
  expect({ code, stdout }).toEqual({
    code: 0,
    stdout: 'Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|\n  where <is-global> "Math"\n',
  });
  expect(stderr.split("\n")).toEqual([
    "gone.js: left out, as it was deleted",
    "fresh.js: left out, as it is new",
    "crlf.ts:3: no rule explains this edit",
    "1 rule makes 3 of 4 edits.",
    "2 more sites in 1 file would change. To see the diff:",
    "  stramod infer > inferred.str",
    "  stramod apply inferred.str . --dry-run",
    "",
  ]);
  expect((await project.shell(state)).stdout).toBe(before.stdout);
});

test("with --from, a file of the project is imported rightly from any folder", async () => {
  const project = await repository({
    "log.js": "export function log() {}\n",
    "a.js": "console.log(1);\n",
    "other.js": "f(1);\n",
    "deep/b.js": "console.log(2);\n",
  });
  project.write("a.js", 'import { log } from "./log.js";\n\nlog(1);\n');
  project.write("other.js", "g(1);\n");
  const steps = [
    COMMIT,
    `${STRAMOD} infer --from HEAD~1 a.js > r.str`,
    `${STRAMOD} apply r.str deep`,
  ];
  expect(await project.shell(steps.join(" && "))).toMatchObject({ code: 0 });
  expect(project.read("deep/b.js")).toMatch(/^import \{ log \} from "\.\.\/log\.js";\s+log\(2\);/);
  expect(project.read("r.str")).not.toContain("|[ f(");
});

test("before the first commit it compares with the index, and names a file that does not parse", async () => {
  const project = await repository({ "a.js": pow("a"), "b.js": pow("b") }, "git add -A");
  project.write("a.js", edited("a"));
  project.write("b.js", "use(b ** ");
  const { code, stdout, stderr } = await project.run("infer");
  expect({ code, stdout }).toEqual({ code: 3, stdout: expect.stringContaining("Math.pow") });
  expect(stderr).toContain("b.js: left out, as line 1 of the new text does not parse");
});

test("without edits, a revision or a repository, it says what to do", async () => {
  const project = await repository({ "a.js": pow("a") });
  const results = await Promise.all([
    project.run("infer"),
    project.run("infer --from nowhere"),
    project.run("infer --before a.js"),
    new Project().run("infer"),
  ]);
  expect(results).toMatchObject([
    {
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("No code differs from the last commit"),
    },
    { code: 2, stderr: expect.stringContaining('has no "nowhere"') },
    { code: 2, stderr: expect.stringContaining("give both files") },
    { code: 2, stderr: expect.stringContaining("--before old.js --after new.js") },
  ]);
});
