import { Random } from "../../scripts/fuzz/random.ts";
import { ChangeSet, changesOf } from "../../src/engine/changes/index.ts";
import { compileRewrite } from "../../src/engine/index.ts";
import { applyEdits } from "../../src/javascript/index.ts";
import { rulesOptions } from "../support/javascript.js";

const RULES = `
  Swap: |[ swap($a, $b) ]| -> |[ $b ?? $a ]|
  Drop: |[ drop($_); ]| -> |[ ]|
  Gone: |[ gone ]| -> |[ ]|
  Twice: |[ twice($a); ]| -> |[ once($a); once($a); ]|
  Pad: |[ pad($a) ]| -> |[ $g($a) ]| where g := <import-name(|"m", "padded")>
  Cut: |[ cut($a) ]| -> |[ $g($a) ]| where g := <import-name(|"m", "shorter")>`;

function randomCode(random) {
  const call = (depth) =>
    random.pick([
      () => "x",
      () => `swap(${expression(depth)}, 2).y`,
      () => `swap(1, 2) || ${expression(depth)}`,
      () => `pad(${expression(depth)})`,
      () => `cut(1)`,
      () => `f(gone, ${expression(depth)}, gone,${random.pick([" ", "\n  "])}gone)`,
    ])();
  const expression = (depth) => (depth > 2 ? "x" : call(depth + 1));
  const statement = () =>
    random.pick([
      () => `use(${expression(0)});`,
      () => "// why\ndrop(1);",
      () => "drop(2); // trailing",
      () => "twice(1);",
      () => `if (a) ${random.pick(["twice(2);", "drop(3);"])}`,
      () => `{\n  ${statement()}\n  ${statement()}\n}`,
    ])();
  const lines = Array.from({ length: 10 }, () => statement() + random.pick(["\n", "\n\n"]));
  return `import { other } from "${random.pick(["m", "n"])}";\n${lines.join("")}`;
}

test("changes that are printed together have the edits that each has alone", () => {
  const processor = compileRewrite(rulesOptions(RULES));
  let compared = 0;
  for (let seed = 0; seed < 12; seed++) {
    const text = randomCode(new Random(seed));
    const { changes } = processor.process("a.js", text, { split: true });
    for (const [index, { edits }] of changes.entries()) {
      const alone = processor.process("a.js", text, { only: [index] }).edits;
      expect([seed, applyEdits(text, edits)]).toEqual([seed, applyEdits(text, alone)]);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(120);
});

test("a file is printed a few times, however many changes it has", () => {
  const hunks = Array.from({ length: 2000 }, (_, index) => ({
    start: index * 10,
    end: index * 10 + 5,
    before: [],
    after: [],
  }));
  const set = new ChangeSet({ hunks, assemble: (accept) => hunks.filter(accept) }, []);
  let prints = 0;
  const print = (accepted) => (
    prints++,
    accepted.map(({ start, end }) => ({ start, end, text: "" }))
  );
  const changes = changesOf(set, print(hunks), print);
  expect(changes.map(({ edits }) => edits.map(({ start }) => start))).toEqual(
    hunks.map(({ start }) => [start]),
  );
  expect(prints).toBeLessThan(6);
});
