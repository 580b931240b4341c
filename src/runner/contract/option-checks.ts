/** Checks what a caller gives. An option that went unheard, such as `dryrun`, could cost files. */
import { didYouMean } from "../../stratego/diagnostics/suggestions.ts";
import type {
  ApplyOptions,
  CompileOptions,
  FixtureOptions,
  RuleOptions,
  SearchOptions,
  TransformOptions,
} from "./api-types.ts";
import { demand } from "./stramod-error.ts";

/** A test of a value, and the end of the sentence "It must be …". */
type OptionType = readonly [accepts: (value: unknown) => boolean, description: string];
type OptionTypes<Options> = { readonly [Name in keyof Options]-?: OptionType };

const BOOLEAN: OptionType = [(value) => typeof value === "boolean", "true or false"];
const STRING: OptionType = [isString, "a string"];
const STRINGS: OptionType = [isStrings, "a string or an array of strings"];
const FUNCTION: OptionType = [(value) => typeof value === "function", "a function"];
const SECONDS: OptionType = [
  (value) => typeof value === "number" && value >= 0,
  "a number of seconds, or 0 for no limit",
];

const COMPILE: OptionTypes<CompileOptions> = {
  strategy: STRING,
  include: STRINGS,
  externals: [isRecord, "an object of functions"],
  trace: BOOLEAN,
  exhaustive: BOOLEAN,
  timeout: SECONDS,
};

const RULES: OptionTypes<RuleOptions> = {
  args: [isRecord, "an object of strings"],
  allowDrops: BOOLEAN,
  timeout: SECONDS,
};

const SEARCH: OptionTypes<SearchOptions> = {
  ...RULES,
  cwd: STRING,
  ignorePatterns: STRINGS,
  extensions: STRINGS,
  onLeftOut: FUNCTION,
  gitignore: BOOLEAN,
  shard: [isShard, "one of 1/N to N/N, such as 2/4"],
  jobs: [isCount, "a whole number, at least 1"],
  contents: [(value) => tagOf(value) === "Uint8Array", "a Buffer or a Uint8Array"],
  onResult: FUNCTION,
  onStatus: FUNCTION,
  signal: [(value) => typeof Object(value).aborted === "boolean", "an AbortSignal"],
};

const OPTIONS = {
  compile: { ...COMPILE, path: STRING },
  compileFile: COMPILE,
  transform: { ...RULES, path: STRING } satisfies OptionTypes<TransformOptions>,
  apply: {
    ...SEARCH,
    dryRun: BOOLEAN,
    typecheck: BOOLEAN,
    review: FUNCTION,
    explain: [isLineOfFile, 'a file and a line, as { path: "a.js", line: 3 }'],
  } satisfies OptionTypes<ApplyOptions>,
  "codemod.search": SEARCH,
  rule: { ...RULES, strategy: STRING, include: STRINGS },
  search: { ...SEARCH, exhaustive: BOOLEAN },
  testFixtures: {
    ...COMPILE,
    ...RULES,
    extensions: STRINGS,
    update: BOOLEAN,
    ignoreFormatting: BOOLEAN,
    onResult: FUNCTION,
  } satisfies OptionTypes<FixtureOptions>,
};

/** `dashes` goes before an option's name in a message. @throws StramodError */
export function checkOptions(taker: keyof typeof OPTIONS, options: unknown, dashes = ""): void {
  demand(isRecord(options), `the options of ${taker} must be an object`);
  const kinds: Readonly<Record<string, OptionType>> = OPTIONS[taker];
  for (const name in options) {
    if (Object.hasOwn(kinds, name)) continue;
    const names = Object.keys(kinds);
    const owner = Object.entries(OPTIONS).find(([, others]) => Object.hasOwn(others, name))?.[0];
    const hint = owner ? `; it is one of ${owner}` : didYouMean(name, names);
    demand(false, `${taker} has no option \`${name}\`${hint || `; it has ${names.join(", ")}`}`);
  }
  for (const [name, [accepts, description]] of Object.entries(kinds)) {
    const form = name === "shard" && dashes === "" ? ", as { index: 2, count: 4 }" : "";
    const value = options[name];
    demand(value === undefined || accepts(value), `${dashes}${name} must be ${description}${form}`);
  }
  for (const [key, value] of Object.entries(options.args ?? {})) {
    demand(isString(value), `the argument ${key} must be a string`);
  }
}

/** For what may be given as one string or as several. */
export function stringsOf(given: string | readonly string[] = []): readonly string[] {
  return [given].flat();
}

/** @throws StramodError */
export function pathsOf(given: string | readonly string[]): readonly string[] {
  demand(isStrings(given), "the paths must be a string or an array of strings");
  return stringsOf(given);
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}

function isStrings(value: unknown): boolean {
  return Array.isArray(value) ? [...value].every(isString) : isString(value);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 1;
}

function isLineOfFile(value: unknown): boolean {
  const { path, line } = Object(value);
  return isString(path) && isCount(line);
}

function isShard(value: unknown): boolean {
  const { index, count } = Object(value);
  return isCount(index) && isCount(count) && index <= count;
}

/** Not an array, nor a `Map`, whose entries would go unseen. */
function isRecord(value: unknown): value is Record<string, unknown> {
  return ["Object", "Module"].includes(tagOf(value));
}

/** `instanceof` does not hold across jest's sandbox. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}
