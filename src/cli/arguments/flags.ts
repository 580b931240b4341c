export interface Flag {
  /** `strings` may be given several times. */
  readonly type: "boolean" | "string" | "strings";
  readonly short?: string;
  readonly describe: string;
}

export const FLAGS = {
  expression: { type: "string", short: "e", describe: "TEXT to use in place of the file" },
  rules: { type: "string", describe: "The rule FILE, or a bundled codemod's name" },
  strategy: { type: "string", short: "s", describe: "Start from NAME and not from main" },
  include: { type: "strings", short: "I", describe: "Look for imports in DIR too" },
  arg: { type: "strings", describe: 'KEY=VALUE for the rules to read with arg(|"KEY")' },
  "allow-drops": { type: "boolean", describe: "Let rules drop types that they do not mention" },
  "dry-run": { type: "boolean", short: "d", describe: "Print a patch and write nothing" },
  check: { type: "boolean", describe: "Write nothing, and exit with 1 if a file would change" },
  typecheck: { type: "boolean", describe: "Leave out each change that would add a type error" },
  interactive: { type: "boolean", short: "i", describe: "Accept or skip each change" },
  trace: { type: "boolean", describe: "Show where rules fired, and where a condition failed" },
  explain: { type: "string", describe: "Say why rules do or do not apply at FILE:LINE" },
  "near-misses": { type: "boolean", describe: "List all the near misses, not just the first few" },
  exhaustive: { type: "boolean", describe: "Parse every file, also those that cannot match" },
  "ignore-formatting": { type: "boolean", describe: "Compare code and comments, not their layout" },
  update: { type: "boolean", short: "u", describe: "Write the results as what is expected" },
  from: { type: "string", describe: "Compare with the commit REV and not with the last one" },
  before: { type: "string", describe: "The FILE as it was, in place of a repository" },
  after: { type: "string", describe: "The FILE as it should be" },
  finish: { type: "boolean", describe: "Make the changes that the run had left to make" },
  undo: { type: "boolean", describe: "Put the files back as they were before the run" },
  stdio: { type: "boolean", describe: "Changes nothing; many editors pass it" },
  json: { type: "boolean", describe: "Print JSON Lines; short for --format json" },
  format: { type: "string", describe: "text, json, or github for annotations in Actions" },
  "stdin-filepath": { type: "string", describe: "Read stdin, as if it were the file at PATH" },
  ext: { type: "strings", describe: "Take these documents from folders too, such as vue,md" },
  "ignore-pattern": { type: "strings", describe: "Leave out the files that match GLOB" },
  "no-ignore": { type: "boolean", describe: "Take the files that git ignores too" },
  shard: { type: "string", describe: "Take part I/N of the files, such as 2/4" },
  port: { type: "string", describe: "Serve on port N [default: 7877, or else a free one]" },
  jobs: { type: "string", short: "j", describe: "Use up to N threads [default: by the work]" },
  timeout: { type: "string", describe: "Allow SECONDS to compile, and for each input; 0 for ever" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

interface ValueTypes {
  boolean: boolean;
  string: string;
  strings: string[];
}

export type Flags = { readonly [Name in FlagName]?: ValueTypes[(typeof FLAGS)[Name]["type"]] };

/** What a command is given. */
export interface Arguments {
  readonly operands: readonly string[];
  readonly flags: Flags;
}
