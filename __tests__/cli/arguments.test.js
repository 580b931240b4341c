import { parseCommandLine } from "../../src/cli/arguments/command-line.ts";

function parsed(line) {
  const { operands, flags } = parseCommandLine(Array.isArray(line) ? line : line.split(" "));
  return [operands.join(" "), flags];
}

const DRY = { "dry-run": true };

test.each([
  ["apply r a --dry-run", "r a", DRY],
  ["apply -d r a", "r a", DRY],
  ["apply r a --dryRun", "r a", DRY],
  ["apply r a --dryRun true", "r a", DRY],
  ["apply r a --dry-run=true", "r a", DRY],
  ["--dry-run apply r a", "r a", DRY],
  ["apply r a -d --dry-run=false", "r a", { "dry-run": false }],
  ["apply r a -d false", "r a false", DRY],
  ["apply r a --no-ignore", "r a", { "no-ignore": true }],
  ["apply r a -j2", "r a", { jobs: "2" }],
  ["apply r a -j=2", "r a", { jobs: "2" }],
  ["apply r a -j 1 --jobs=02", "r a", { jobs: "02" }],
  ["apply r a -dsother", "r a", { ...DRY, strategy: "other" }],
  ["apply r -I../lib -I list a", "r a", { include: ["../lib", "list"] }],
  ["apply r a --arg k=v --arg=q='w'", "r a", { arg: ["k=v", "q='w'"] }],
  ["apply r --ignore-pattern v a", "r a", { "ignore-pattern": ["v"] }],
  [
    "apply r --allowDrops --ignorePattern v a",
    "r a",
    { "allow-drops": true, "ignore-pattern": ["v"] },
  ],
  [
    "apply r a --dry-run=false --ignore-pattern vendor",
    "r a",
    { "dry-run": false, "ignore-pattern": ["vendor"] },
  ],
  ["apply r help", "r help", {}],
  ["apply r completion 1e3 007", "r completion 1e3 007", {}],
  ["apply r -- -d --check=1", "r -d --check=1", {}],
  ["apply r - --stdin-filepath=-a.js", "r -", { "stdin-filepath": "-a.js" }],
  ["search --json true a", "true a", { json: true }],
  ["search -$x a", "-$x a", {}],
  ["parse -e --x", "", { expression: "--x" }],
  ['parse -e"a"', "", { expression: '"a"' }],
  [["parse", "-e", ""], "", { expression: "" }],
  ["eval inc -3", "inc -3", {}],
])("%s", (line, operands, flags) => expect(parsed(line)).toEqual([operands, flags]));

test.each([
  ["--dry-run=1", '--dry-run takes true, false or no value, not "1"'],
  ["--check=yes", "--check takes true, false"],
  ["--dryRun=TRUE", "--dryRun takes true, false"],
  ["--d=1", "--d takes true, false"],
  ["--dry-run=", "--dry-run takes true, false"],
  ["--help=no", "--help takes true, false"],
  ["--allowDrops --dryrun", "unknown option --dryrun; did you mean `--dry-run`"],
  ["--dry-Run", "unknown option --dry-Run; did you mean `--dry-run`"],
  ["--DRY-RUN=true", "unknown option --DRY-RUN"],
  ["--ignore--pattern v", "unknown option --ignore--pattern"],
  ["--no-dry-run", "unknown option --no-dry-run"],
  ["--update", "unknown option --update"],
  ["--constructor", "unknown option --constructor"],
  ["--toString=1", "unknown option --toString"],
  ["-dx", "Unknown argument: x"],
  ["--ignore-pattern", "Not enough arguments"],
  ["--ignore-pattern -d", "Not enough arguments"],
  ["--ignore-pattern -- v", "Not enough arguments"],
])("%s is refused", (flags, message) => {
  expect(() => parsed(`apply r a ${flags}`)).toThrow(message);
});

test("`run` says where a program's own options go", () => {
  expect(() => parsed("run tool.str -i x")).toThrow("go after `--`");
});
