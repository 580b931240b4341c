/** The choice of changes, against a model of a compiler in which each error has a condition. */
import { Random } from "../../scripts/fuzz/random.ts";
import { selectChanges } from "../../src/project/types/index.ts";

const FILES = 20;
const text = `${" ".repeat(9)}\n`.repeat(5000);

/** A fault is `[the change in whose place it shows, or none; its condition]`. */
function select(count, faults) {
  const changes = Array.from({ length: count }, (_, index) => ({
    index,
    path: `${index % FILES}.ts`,
    text,
    places: [{ start: index * 10, end: index * 10 + 5 }],
    edits: [],
  }));
  const errorsOf = (isMade, paths) =>
    faults
      .map(([at, shows], code) => {
        const { path = "other.ts", places: [place] = [{ start: code, end: code }] } =
          changes[at] ?? {};
        return shows(isMade) && { path, ...place, code, message: "", subject: "x" };
      })
      .filter((error) => error && (paths?.has(error.path) ?? true));
  let rounds = 0;
  const leftOut = selectChanges(changes, (made, paths) => {
    rounds++;
    return errorsOf((index) => made.has(changes[index]), paths);
  });
  const isKept = (index) => !leftOut.has(changes[index]);
  expect(errorsOf(isKept)).toEqual([]);
  return { rounds, leftOut: [...leftOut.keys()].map(({ index }) => index).sort((a, b) => a - b) };
}

const bad = (index, at) => [at, (made) => made(index)];
const together = (a, b) => [b, (made) => made(a) !== made(b)];
const upTo = (count) => [...Array(count).keys()];

test("without an error, one round is enough", () => {
  expect(select(100, [])).toEqual({ rounds: 1, leftOut: [] });
});

test.each([16, 256, 4096])(
  "bad changes among %i are found in few rounds, wherever they show",
  (count) => {
    const random = new Random(count);
    const culprits = upTo(count).filter(() => random.oneIn(8));
    const places = (index) => [index, undefined, random.below(count)];
    const { rounds, leftOut } = select(
      count,
      culprits.map((index) => bad(index, random.pick(places(index)))),
    );
    expect(leftOut).toEqual(culprits);
    expect(rounds).toBeLessThanOrEqual(5 * Math.log2(count));
  },
);

test.each([
  [
    "those that need a bad one go with it",
    [bad(3), together(3, 10), together(3, 41), together(5, 6)],
    [3, 10, 41],
  ],
  [
    "one that only shows another's fault stays",
    [bad(3, 3), [9, (made) => made(3) && made(9)]],
    [3],
  ],
  [
    "of many that are bad only all together, one goes",
    [[undefined, (made) => upTo(30).every(made)]],
    [29],
  ],
  ["all that cause one error go", [[undefined, (made) => made(7) || made(50)]], [7, 50]],
  [
    "a pair that hides an error by coming apart stays",
    [together(2, 60), [undefined, (made) => made(20) && made(2) === made(60)]],
    [20],
  ],
])("%s", (_, faults, leftOut) => {
  expect(select(64, faults).leftOut).toEqual(leftOut);
});

test("a long chain of changes that each need the one before takes few rounds too", () => {
  const chain = upTo(999).map((index) => [index + 1, (made) => made(index + 1) && !made(index)]);
  const { rounds, leftOut } = select(1000, [bad(0, 0), ...chain]);
  expect(leftOut).toHaveLength(1000);
  expect(rounds).toBeLessThan(100);
});
