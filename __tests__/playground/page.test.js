/** The built playground in Chromium, from the real server. All tests share one tab. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { playgroundExamples } from "../../scripts/build/playground-examples.ts";
import {
  findChromium,
  fragmentFor,
  launchChromium,
  NO_CHROMIUM,
  settled,
  startPlayground,
} from "../../scripts/playground/browser.ts";
import { POW, ROOT } from "../support/binary.js";
import { PlaygroundPage } from "../support/playground.js";

const hasBrowser = findChromium() !== undefined;
if (!hasBrowser)
  process.stderr.write(`Skipped the playground's tests in a browser: ${NO_CHROMIUM}.\n`);

const WINDOW = { width: 1400, height: 900 };

(hasBrowser ? describe : describe.skip)("the playground", () => {
  let playground, browser, page, user;
  const faults = [];

  beforeAll(async () => {
    playground = await startPlayground();
    browser = await launchChromium();
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: WINDOW, permissions });
    context.on("request", (request) => {
      if (!request.url().startsWith(user.address)) faults.push(`asked for ${request.url()}`);
    });
    context.setDefaultTimeout(20_000);
    page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    user = new PlaygroundPage(page, playground.address);
    await page.goto(playground.address);
    await settled(page);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    playground?.stop();
    await browser?.close();
  });

  test("opens with the tutorial's first step, and follows what is typed", async () => {
    expect(await user.textOf("rules")).toBe(POW);
    expect(await user.textOf("result")).toContain("item.base * (1 + item.rate) ** years;");
    await user.replace("code", "a = Math.pow(-x, 2);\nb = 1;");
    expect(await user.textOf("result")).toBe("a = (-x) ** 2;\nb = 1;");
    expect(await user.texts("#result .cm-deletedLine")).toEqual(["a = Math.pow(-x, 2);"]);
    await user.replace("rules", "R: |[ b = $x ]| -> |[ c = $x ]|");
    await user.press("ArrowLeft", "ArrowLeft", "ArrowLeft", "+", "2");
    expect(await user.textOf("result")).toBe("a = Math.pow(-x, 2);\nc = 1 + 2;");
    expect(await user.texts("#result-counts .badge")).toEqual(["+1", "−1"]);
    expect(await user.texts("#rules .tok-variableName2")).toEqual(["$x", "$x"]);
  });

  test("shows each change of a long file by itself", async () => {
    const lines = Array.from({ length: 300 }, (_, at) =>
      at % 3 ? `f(${at});` : `Math.pow(a, ${at});`,
    );
    await user.open({ rules: POW, code: lines.join("\n") });
    expect(await user.texts("#result-counts .badge")).toEqual(["+100", "−100"]);
    await page.focus("#code .cm-content");
    await user.press("ControlOrMeta+End");
    await user.sees("#result .cm-line", "a ** 297");
  });

  test("marks errors and warnings at their places", async () => {
    await user.open({ rules: "\nmain = botomup(id)", code: "f();" });
    expect(await user.texts("#rules .mark-error")).toEqual([expect.stringMatching(/^botomup/)]);
    expect(await user.messages()).toEqual([expect.stringMatching(/^error: rules:2 .*bottomup/)]);
    await user.replace("rules", "main = id\nUnused: |[ a ]| -> |[ b ]|");
    expect(await user.messages()).toEqual([
      expect.stringMatching(/^warning: rules:2 .*never used/),
    ]);
    expect((await user.texts("#rules .mark-warning")).join("")).toMatch(/^Unused/);
    await user.replace("code", "f();\nlet = = 1;");
    expect(await user.texts("#code .mark-error")).toEqual(["="]);
    expect(await user.texts("#result-counts")).toEqual(["no result"]);
    await page.locator("#messages button").last().click();
    await user.press("Delete");
    expect(await user.texts("#result-counts")).toEqual(["no change"]);
  });

  test("marks matches, skipped sites, near misses and reports", async () => {
    await user.open({
      rules: `Double: |[ m.double($x) ]| -> |[ $x * 2 ]|
              Old: call@|[ old() ]| -> call where <report(|"look")> call; <debug> "seen"; fail`,
      code: 'm.double(a);\nm.double(...b);\nm["double"](c);\nold();\n// stramod-ignore\nm.double(d);',
    });
    const marked = async (kind) => (await user.texts(`#code .mark-${kind}`)).join("");
    expect(await marked("match")).toBe("m.double(a)");
    expect(await marked("skipped")).toContain("...b");
    expect(await marked("near-miss")).toBe('m["double"](c)');
    expect(await marked("report")).toBe("old()");
    expect((await user.messages()).at(-1)).toMatch(/^printed: "?seen/);
  });

  test("explains the line, and shows the term of the node, that is clicked", async () => {
    await user.choose("conditions");
    await page.locator("#code .cm-line").getByText("square(next").click();
    await user.sees("#explanation", "its condition <is-pure> x (rules.str:1) failed on next()");
    await page.locator("#nodes").getByText("BinaryExpression").click();
    await user.sees("#term", /^BinaryExpression\([^]*Identifier\("next"\)/);
    expect((await user.texts("#code .mark-node")).join("")).toBe("square(side) + square(next())");
  });

  test("steps through the rules as they fire", async () => {
    await user.choose("composing");
    const steps = [];
    for (let count = 1; count <= 2; count++) {
      await page.click("#step-on");
      await user.sees("#steps .where", `rules.str:${count === 1 ? 5 : 8}`);
      steps.push(await user.texts("#steps pre"));
    }
    expect(steps).toEqual([
      ["isLegacy()", "false"],
      ["false ? OldCart : Cart", "Cart"],
    ]);
    expect((await user.texts("#code .mark-step")).join("")).toBe("isLegacy() ? OldCart : Cart");
    expect((await user.texts("#rules .mark-step")).join("")).toMatch(/^Fold: \|\[ false \?/);

    await user.open({ rules: "R: |[ a(); b(); ]| -> |[ c(); ]|", code: "x();\na();\nb();\ny();" });
    await page.click("#step-on");
    await user.sees("#steps .after", "c();");
    expect(await user.texts("#steps pre")).toEqual(["a();\nb();", "c();"]);
  });

  test("infers rules from an edit of the result, and takes that back", async () => {
    await user.open({ rules: POW, code: "x = has(a, 1);\ny = has(b.c, 2);" });
    await user.replace("result", "x = a.includes(1;\ny = has(b.c, 2);");
    await user.sees("#messages", "the result does not parse, at line 1");
    await user.replace("result", "x = a.includes(1);\ny = has(b.c, 2);");
    await user.sees("#rules .cm-line", ".includes($");
    await page.click("#discard-edit");
    await settled(page);
    expect(await user.textOf("rules")).toBe(POW);
    expect(await user.textOf("result")).toBe("x = has(a, 1);\ny = has(b.c, 2);");

    await user.replace("result", "x = a.includes(1);\ny = b.c.includes(2);");
    await user.sees("#hand-edit", "make just this edit");
    await user.replace("code", "has(list, item);");
    expect(await user.textOf("result")).toBe("list.includes(item);");
  });

  test("gives for each entry of the menu what its page shows, or says what it needs", async () => {
    const examples = playgroundExamples();
    const codemods = readdirSync(join(ROOT, "codemods")).filter((name) => name.endsWith(".str"));
    const ids = await page
      .locator("#menu option")
      .evaluateAll((all) => all.map(({ value }) => value));
    expect(ids).toEqual(expect.arrayContaining(codemods.map((name) => name.replace(".str", ""))));
    const pages = [
      "tutorial.md",
      ...readdirSync(join(ROOT, "docs/codemods")).map((name) => `codemods/${name}`),
    ];
    const docs = pages.map((name) => readFileSync(join(ROOT, "docs", name), "utf8")).join("");
    const pairs = docs.matchAll(/ before\n([^]*?)```\s*```\w+ after\n([^]*?)```/g);
    const results = new Map(Array.from(pairs, ([, before, after]) => [before, after]));
    let compared = 0;
    for (const { id, group, input } of examples) {
      await user.follow(`#example=${id}`);
      if (group.includes("needs")) {
        const need = expect.stringMatching(/^not here: this codemod needs (?:a project|types)/);
        expect([id, await user.messages()]).toEqual([id, [need]]);
      } else if (results.has(input.code)) {
        expect([id, await user.textOf("result")]).toEqual([id, results.get(input.code)]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(24);
  });

  test("has a field for each argument", async () => {
    await user.choose("rename-symbol");
    await page.getByLabel("--arg to=").fill("");
    await user.sees("#messages", "give the argument to");
    await page.getByLabel("--arg to=").fill("amount");
    await user.sees("#result .cm-line", "const amount = items.length;");
    await user.choose("optional-chaining");
    await page.getByLabel("--arg types=").fill("true");
    await user.sees("#messages", "needs types");
    await user.open({
      rules: "imports remove-console\nmain = remove-console",
      code: "console.log();",
    });
    expect(await user.texts("#arguments label")).toEqual(["--arg methods="]);
  });

  test.each([
    ["needs a project", { rules: "R: |[ f($x) ]| -> x where <origin> x" }],
    ["needs types", { rules: 'R: |[ f($x) ]| -> x where <has-type(|"string")> x' }],
    ["needs a document's parser", { path: "App.vue" }],
    ["needs hermes-parser", { path: "a.js", code: "component A() {}" }],
    ["needs hermes-parser", { rules: "R: |[ component A() {} ]| -> |[ ]|" }],
    ["must end in one of", { path: "a.py" }],
    ["the recursion of grow is endless", { rules: "main = grow\ngrow = ![<grow>]" }],
  ])("says: %s", async (words, input) => {
    await user.open({ rules: POW, code: "f(a);", ...input });
    expect((await user.messages()).join("\n")).toContain(words);
  });

  test("stops a rule that loops, and goes on", async () => {
    await user.open({
      rules: "main = repeat(oncetd(R))\nR: |[ $a + $b ]| -> |[ $b + $a ]|",
      code: "a + b;",
    });
    expect((await user.messages()).at(-1)).toMatch(/^error: .*stopped after 3 seconds.*loop/);
    await user.replace("rules", "R: |[ $a + $b ]| -> |[ $b + $a ]|");
    expect(await user.textOf("result")).toBe("b + a;");
  });

  test("keeps its state in the address, and comes back to it from an example", async () => {
    await user.choose("rename-symbol");
    await page.getByLabel("--arg to=").fill("größe");
    await page.fill("#path", "b.ts");
    await user.replace("code", "let count: string = '😀';");
    await page.click("#share");
    await user.sees("#share", "Copied");
    const link = await page.evaluate("navigator.clipboard.readText()");
    await user.choose("traversals");
    await page.goBack();
    await user.sees("#result .cm-line", "let größe: string = '😀';");
    expect(page.url()).toBe(link);
    expect(await page.inputValue("#path")).toBe("b.ts");
  });

  test("takes only text from the address", async () => {
    const markup = "<img src=x onerror=alert(1)>";
    await user.open({
      rules: `/** @arg a ${markup} */\nR: s@|[ f($_) ]| -> s where <report(|"${markup}")> s; <debug> "${markup}"`,
      code: `f("${markup}");`,
      args: { a: markup, [markup]: markup },
    });
    await page.click("#step-on");
    await user.sees("#steps pre", markup);
    await page.locator("#code .cm-line").click();
    await user.sees("#explanation", "R (rules.str:2)");
    expect(await user.messages()).toContain(`report: code:1 ${markup}`);
    expect(await page.locator('img[src="x"]').count()).toBe(0);

    const whole = fragmentFor({ rules: POW, code: "f();" });
    const others = [{ rules: POW, code: {} }, null, { rules: "", code: " ".repeat(5e6) }];
    for (const fragment of [whole.slice(0, -9), "#example=none", ...others.map(fragmentFor)]) {
      await user.follow(fragment);
      expect(await user.messages()).toEqual([expect.stringContaining("cut off or damaged")]);
    }
  });

  test("works from the keyboard", async () => {
    await user.open({ rules: POW, code: 'Math.pow(a, 2);\nMath["pow"](b, 3);' });
    await page.focus("#menu");
    const stops = [];
    for (let count = 0; count < 5; count++) {
      await user.press("Tab");
      stops.push(
        await page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.id"),
      );
    }
    expect(stops).toEqual(["share", "Rules", "File name", "Code", "Result"]);
    await user.press("Shift+Tab", "F8");
    await user.sees("#explanation", "with like it would");
    await page.focus("#step-slider");
    await user.press("ArrowRight");
    await user.sees("#steps .after", "a ** 2");
  });

  test("follows the colour scheme, and fits a narrow window", async () => {
    const brightness = async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      const colour = await page.evaluate(
        'getComputedStyle(document.querySelector("#code")).backgroundColor',
      );
      return Number(/\d+/.exec(colour)[0]);
    };
    expect([(await brightness("dark")) < 50, (await brightness("light")) > 200]).toEqual([
      true,
      true,
    ]);
    await user.choose("remove-feature-flag");
    for (const windowWidth of [340, 800]) {
      await page.setViewportSize({ width: windowWidth, height: 700 });
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(windowWidth);
      for (const pane of ["rules", "code", "result"]) {
        const { width, height } = await page.locator(`#${pane} .cm-scroller`).boundingBox();
        expect([pane, width > 300, height > 80 && height < 700]).toEqual([pane, true, true]);
      }
    }
    await page.setViewportSize(WINDOW);
  });

  test("runs from a subfolder of another static host", async () => {
    const types = {
      html: "text/html",
      js: "text/javascript",
      css: "text/css",
      svg: "image/svg+xml",
    };
    const host = createServer(({ url }, response) => {
      const [, name, extension] = /^\/tools\/try\/(\w+\.(\w+))$/.exec(url) ?? [];
      if (name === undefined) return response.writeHead(404).end();
      response.writeHead(200, { "Content-Type": types[extension] });
      response.end(readFileSync(join(ROOT, "dist/playground", name)));
    });
    await new Promise((resolve) => host.listen(0, "127.0.0.1", resolve));
    try {
      user.address = `http://127.0.0.1:${host.address().port}/tools/try/`;
      await page.goto(
        `${user.address}index.html${fragmentFor({ rules: POW, code: "Math.pow(é, 2);\r\n" })}`,
      );
      await settled(page);
      expect(await user.textOf("result")).toBe("é ** 2;\n");
    } finally {
      host.close();
    }
  });
});
