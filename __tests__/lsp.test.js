/** The built `stramod lsp`, over stdio. One server serves all the tests. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "../scripts/fuzz/random.ts";
import { LspClient, positionIn } from "../scripts/lsp-client.ts";
import { jsonLines, Project, ROOT } from "./support/binary.js";

const HELPERS =
  "/** Small tests. */\n\nstrategies\n  /** Tests for a number. */\n  is-figure = ?NumericLiteral(_)\n";
const project = new Project({
  "lib/helpers.str": HELPERS,
  "user.str": "imports lib/helpers\nmain = topdown(try(is-figure))\n",
  "stranger.str": "main = is-figure\nis-figure = id\n",
  "pow.before.js": "Math.pow(a, 2);\n",
  "pow.after.js": "a ** 2;\n",
  "pow.b.before.js": "Math.pow(b, 2);\n",
  "pow.b.after.js": "b * b;\n",
});
const client = new LspClient(project.root);
beforeAll(() => client.initialize());
afterAll(() => client.child.kill());

/** Opens a text in which `‸` is the cursor, and asks about that place. */
function askAt(method, marked, more = {}, name = "a.str") {
  const text = marked.replace("‸", "");
  void client.edit(name, text);
  return client.ask(method, name, { position: positionIn(text, marked.indexOf("‸")), ...more });
}
const offsetIn = (text, { line, character }) =>
  text.split(/(?<=\n)/, line).join("").length + character;
const textIn = (text, { start, end }) => text.slice(offsetIn(text, start), offsetIn(text, end));
const edited = (text, edits) =>
  edits
    .map(({ range, newText }) => [offsetIn(text, range.start), offsetIn(text, range.end), newText])
    .sort((a, b) => b[0] - a[0])
    .reduce(
      (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
      text,
    );
const shown = ({ uri, range }) =>
  `${uri.split("/").at(-1)}:${range.start.line + 1}:${range.start.character + 1}`;

describe("diagnostics", () => {
  test("are those of check, with whole ranges", async () => {
    const texts = {
      "errors.str":
        'A: |[ f("😀", $a) ]| -> |[ g($bb) ]|\r\nB = topdwon(id)\r\nC: |[ f(+) ]| -> 1\r\nD = (\r\n',
      "warnings.str2": "main = try(A)\nA: |[ f($a, $b) ]| -> a\nunused = id\n",
    };
    for (const [name, text] of Object.entries(texts)) project.write(`check/${name}`, text);
    const expected = jsonLines((await project.run("check check --json")).stdout);
    const found = [];
    for (const [name, text] of Object.entries(texts)) {
      for (const {
        range: { start, end },
        severity,
        message,
      } of await client.edit(`check/${name}`, text)) {
        const [line, column, endLine, endColumn] = [
          start.line,
          start.character,
          end.line,
          end.character,
        ].map((n) => n + 1);
        found.push({
          path: `check/${name}`,
          line,
          column,
          endLine,
          endColumn,
          message,
          severity: ["error", "warning"][severity - 1],
        });
      }
      client.close(`check/${name}`);
    }
    expect(expected).toHaveLength(6);
    expect(found).toEqual(expected);
  });

  test.each([
    ["main = topdwon(id)", "main = topdown(id)"],
    ["R: |[ f($value) ]| -> |[ g($valeu) ]|", "R: |[ f($value) ]| -> |[ g($value) ]|"],
    ["R: Identifer(x) -> x", "R: Identifier(x) -> x"],
    ["imports lib/helper\nmain = id", "imports lib/helpers\nmain = id"],
    ["R: |[ f($a, $b) ]| -> a", "R: |[ f($a, $_) ]| -> a"],
    ["R: e@|[ f() ]| -> |[ g() ]|", "R: |[ f() ]| -> |[ g() ]|"],
    ["main = ?None", "main = ?None()"],
    ["main = ?|[ get a() {} ]|", "main = ?prop|[ get a() {} ]|"],
  ])("a suggestion is a quick fix: %s", async (text, fixed) => {
    const diagnostics = await client.edit("a.str", text);
    const [action] = await client.ask("codeAction", "a.str", {
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    expect(edited(text, action.edit.changes[client.uri("a.str")])).toBe(fixed);
  });

  test("unsaved imports count, and refresh the files that import them", async () => {
    expect(await client.edit("user.str", project.read("user.str"))).toEqual([]);
    const after = (change) => (change(), client.diagnostics("user.str"));
    const helpers = (text) => after(() => client.edit("lib/helpers.str", text));
    expect(await helpers("other = id")).toMatchObject([
      { message: expect.stringContaining("no strategy `is-figure`") },
    ]);
    const [atImport] = await helpers("is-figure = nothing-such");
    expect(textIn(project.read("user.str"), atImport.range)).toBe("lib/helpers");
    expect(atImport.message).toMatch(/^helpers.str:1:13: there is no strategy/);
    expect(await after(() => client.close("lib/helpers.str"))).toEqual([]);

    expect(await client.edit("user.str", "imports fresh\nmain = fresh")).toHaveLength(1);
    expect(await after(() => client.edit("fresh.str", "fresh = id"))).toEqual([]);
    expect(await after(() => client.close("fresh.str"))).toHaveLength(1);
    project.write("fresh.str", "fresh = id");
    const changes = [{ uri: client.uri("fresh.str"), type: 1 }];
    expect(
      await after(() => client.notify("workspace/didChangeWatchedFiles", { changes })),
    ).toEqual([]);
    client.close("user.str");
  });
});

test.each([
  ["imports lib/helpers\nmain = try(is-‸", ["is-figure", "is-named", "topdown"], "is-"],
  ["R: CallEx‸", ["CallExpression", "Some"], "CallEx"],
  ["signature constructors Leaf : T\nrules R: Le‸ -> 1", ["Leaf"], "Le"],
  ["main = rules(Seen: 1 -> 2); Se‸", ["Seen"], "Se"],
  ["R: |[ f($first) ]| -> <id> fi‸", ["first"], "fi"],
])("completion offers names: %j", async (marked, wanted, replaced) => {
  const items = await askAt("completion", marked);
  expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(wanted));
  expect(textIn(client.texts.get("a.str"), items[0].textEdit.range)).toBe(replaced);
});

test.each([
  [
    "Q: |[ $other ]| -> 1\nR: |[ f($a, $$$rest) ]| -> |[ g($‸) ]| where b := 1",
    ["$a", "$$$rest", "$b"],
  ],
  ["R: e@|[ f($a) ]| -> |[ g($‸\nQ: |[ $other ]| -> 1", ["$a", "$e"]],
  ["R: |[ f($a) ]| -> |[ g(‸) ]| where (", ["$a"]],
  ["imports lib/he‸", expect.arrayContaining(["lib/helpers", "lib/js-basics"])],
  ["imports\n  lib/helpers\n  ‸", expect.arrayContaining(["pow", "lib/", "exponent-operator"])],
  ['main = !"top‸"', []],
  ["// top‸", []],
])("completion offers only what fits: %j", async (marked, wanted) => {
  expect((await askAt("completion", marked)).map(({ label }) => label)).toEqual(wanted);
});

test.each([
  ["imports lib/helpers\nmain = is-‸figure", "Tests for a number."],
  ["imports lib/hel‸pers", "Small tests."],
  ["main = has-‸type(|1)", "is assignable to `t`"],
  ["main = has-‸type(|1", "is assignable to `t`"],
  ["main = Call‸Expression(id, id)", "callee: Expression"],
  ["main = is(Func‸tion)", "ArrowFunctionExpression"],
  ["R: |[ f‸($a, $$$b) ]| -> a", 'CallExpression(Identifier("f"), [a, $$$b])'],
  ["R: like|[ $a.‸b ]| -> a", "other spellings"],
])("hover: %j", async (marked, wanted) => {
  expect((await askAt("hover", marked)).contents.value).toContain(wanted);
});

test.each([
  ["imports lib/helpers\nmain = is-‸figure", ["helpers.str:5:3"]],
  ["imports lib/hel‸pers", ["helpers.str:1:1"]],
  ["R: |[ f($a) ]| -> |[ ‸$b ]| where b := a", ["a.str:1:34"]],
  ["f(s) = let s = id in ‸s end", ["a.str:1:12"]],
  ["try(s) = s\ntry = id\nmain = t‸ry(id)", ["a.str:1:1"]],
  ["main = rules(Seen: 1 -> 2); bag‸of-Seen", ["a.str:1:14"]],
])("definition: %j", async (marked, wanted) => {
  expect((await askAt("definition", marked)).map(shown)).toEqual(wanted);
});

test.each([
  ["main = top‸down(id)", "topdown"],
  ["main = is-‸named(|1)", "is-named"],
  ["main = ?If‸Statement(_, _, _)", "IfStatement"],
])("a definition in the library is in a file that can be opened: %j", async (marked, name) => {
  const [{ uri, range }] = await askAt("definition", marked);
  expect(textIn(readFileSync(fileURLToPath(uri), "utf8"), range)).toBe(name);
});

test("references and rename follow imports, and leave a namesake alone", async () => {
  client.close("a.str");
  const marked = HELPERS.replace("is-figure", "is‸-figure");
  const found = await askAt(
    "references",
    marked,
    { context: { includeDeclaration: false } },
    "lib/helpers.str",
  );
  expect(found.map(shown)).toEqual(["user.str:2:20"]);
  const { changes } = await askAt("rename", marked, { newName: "is-amount" }, "lib/helpers.str");
  client.close("lib/helpers.str");
  expect(Object.keys(changes)).toEqual([client.uri("lib/helpers.str"), client.uri("user.str")]);
  expect(edited(project.read("user.str"), changes[client.uri("user.str")])).toContain(
    "try(is-amount)",
  );
});

test.each([
  [
    'R: |[ f($‸a, "$a", $$$b) ]| -> |[ $a-1 ]| where <id> a\nQ: a -> a',
    'R: |[ f($z, "$a", $$$b) ]| -> |[ $z-1 ]| where <id> z\nQ: a -> a',
  ],
  ["f = ?‸x; {x: ?x}; \\ x -> x \\; !x", "f = ?z; {x: ?x}; \\ x -> x \\; !z"],
  ["f = ?[‸x*]; ![x*, x*]", "f = ?[z*]; ![z*, z*]"],
  ["f(‸s | t) = s; rec x(s; x)", "f(z | t) = z; rec x(z; x)"],
  ["f = {| R : rules(‸R: 1 -> 2); bagof-R; R |}", "f = {| z : rules(z: 1 -> 2); bagof-z; z |}"],
  [
    "signature constructors ‸C : T -> T\nrules f = ?C(_); C(id) // C",
    "signature constructors z : T -> T\nrules f = ?z(_); z(id) // C",
  ],
  ["f :: ? -> ?\n‸f = id\nf(s) = f", "z :: ? -> ?\nz = id\nf(s) = z"],
])("rename: %j", async (marked, wanted) => {
  const { changes } = await askAt("rename", marked, { newName: "z" });
  expect(edited(client.texts.get("a.str"), changes[client.uri("a.str")])).toBe(wanted);
});

test.each([
  ["f = t‸ry(id)", "z", /library/],
  ["‸f = id\ng = id", "g", /already has a meaning/],
  ["‸f(s) = s", "try", /already has a meaning/],
  ["f = ?(‸a, b)", "b", /already has a meaning/],
  ["‸f = id\ng(s) = f", "s", /already has a meaning/],
  ["R: |[ f($‸a) ]| -> a", "a-b", /cannot be a hole/],
  ["‸f = id", "where", /no name/],
  ["‸f = id\ng = (f", "z", /does not parse/],
  ["imports exponent-operator\nf = exponent‸-operator", "z", /came with stramod/],
])("rename refuses %j to %s", async (marked, newName, reason) => {
  await expect(askAt("rename", marked, { newName })).rejects.toThrow(reason);
});

test("the outline has what parses", async () => {
  const symbols = await askAt(
    "documentSymbol",
    "‸f(s|t) = id\nbroken = )\nR: 1 -> 2\noverlays O() = 1",
  );
  expect(symbols.map(({ name }) => name)).toEqual(["f", "R", "O"]);
});

test("above a file with fixtures stands how many pass, with its unsaved text", async () => {
  const title = async () => {
    const [lens] = await client.ask("codeLens", "pow.str");
    return (await client.request("codeLens/resolve", lens)).command.title;
  };
  expect(await title()).toBe("1 of 2 fixtures pass");
  await client.edit(
    "pow.str",
    `Pow: |[ Math.pow(b, 2) ]| -> |[ b * b ]|\n${project.read("pow.str")}`,
  );
  expect(await title()).toBe("2 of 2 fixtures pass");
  await client.edit("pow.str", "(");
  expect(await title()).toBe("The fixtures cannot run");
  expect(await client.ask("codeLens", "user.str")).toEqual([]);
  client.close("pow.str");
});

test("a command lists the matches of one rule, or of the file", async () => {
  const text =
    "main = topdown(try(A <+ B))\nA: |[ Math.pow(a, 2) ]| -> |[ 1 ]|\nB: |[ $x * $x ]| -> x";
  const at = { line: 2, character: 0 };
  void client.edit("a.str", text);
  const [{ command }] = await client.ask("codeAction", "a.str", {
    range: { start: at, end: at },
    context: { diagnostics: [] },
  });
  const run = async (args) =>
    (await client.request("workspace/executeCommand", { ...command, arguments: args })).map(shown);
  expect(await run(command.arguments)).toEqual(["pow.b.after.js:1:1"]);
  expect(await run([client.uri("a.str")])).toEqual(["pow.b.after.js:1:1", "pow.before.js:1:1"]);
  await expect(run([client.uri("a.str"), "Z"])).rejects.toThrow("no strategy `Z`");
});

test("no input ends it", async () => {
  const random = new Random(19);
  const folder = join(ROOT, "codemods");
  const samples = readdirSync(folder)
    .filter((name) => name.endsWith(".str"))
    .map((name) => readFileSync(join(folder, name), "utf8").slice(0, 1500));
  const junk = [
    "|[",
    "]|",
    "$",
    "$$$",
    "(",
    ")",
    '"',
    "/*",
    "\\",
    "\r",
    "\0",
    "\uD83D",
    "\uFEFF",
    "rules(",
    "imports ",
    "$[",
    "{",
    "'",
  ];
  const damaged = (text) => {
    const at = random.below(text.length);
    return text.slice(0, at) + random.pick(junk) + text.slice(at + random.below(20));
  };
  const texts = [
    "",
    `f = ${"(".repeat(20_000)}`,
    `f = ${"id <+ ".repeat(5000)}id`,
    ...Array.from({ length: 24 }, () => damaged(damaged(random.pick(samples)))),
  ];
  for (const [index, text] of texts.entries()) {
    const name = ["b.str", "b.str2", "untitled:1"][index % 3];
    const checked = client.edit(name, text);
    const position = positionIn(text, random.below(text.length + 1));
    const more = { position, context: { includeDeclaration: true } };
    for (const method of ["hover", "completion", "definition", "references", "documentSymbol"])
      await client.ask(method, name, more);
    const diagnostics = await checked;
    expect(diagnostics.filter(({ message }) => message.includes("could not be checked"))).toEqual(
      [],
    );
    await client.ask("codeAction", name, {
      range: { start: position, end: position },
      context: { diagnostics },
    });
    client.close(name);
  }
  expect(
    await client.ask("hover", "missing.str", { position: { line: 9, character: 9 } }),
  ).toBeNull();
  await expect(client.request("textDocument/hover", {})).rejects.toThrow();
  client.child.stdin.write("Content-Length: 5\r\n\r\n{oops");
  expect(await client.end()).toBe(0);
});
