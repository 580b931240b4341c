/** From flags to the API's options. Each throws a StramodError for a wrong value. */
import { checkFlagValues, demand } from "../../front-end.ts";
import type { ApplyOptions, CompileOptions, RuleOptions, SearchOptions } from "../../index.ts";
import type { Flags } from "./flags.ts";

export type Format = "text" | "json" | "github";

export function compileOptions(flags: Flags): CompileOptions {
  const { strategy, include, trace, exhaustive } = flags;
  return { strategy, include, trace, exhaustive, timeout: ruleOptions(flags).timeout };
}

export function ruleOptions(flags: Flags): RuleOptions {
  const pairs = (flags.arg ?? []).map((pair) => {
    const equals = pair.indexOf("=");
    demand(equals > 0, `--arg takes KEY=VALUE, not ${JSON.stringify(pair)}`);
    return [pair.slice(0, equals), pair.slice(equals + 1)];
  });
  const options = {
    args: Object.fromEntries(pairs),
    allowDrops: flags["allow-drops"],
    timeout: numberOf(flags.timeout),
  };
  checkFlagValues(options);
  return options;
}

export function extensionsOf({ ext }: Flags): string[] | undefined {
  return ext?.flatMap((list) => list.split(",")).map((each) => each.trim());
}

export function searchOptions(flags: Flags): SearchOptions {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(flags.shard ?? "") ?? [];
  const options = {
    ignorePatterns: flags["ignore-pattern"],
    extensions: extensionsOf(flags),
    gitignore: !flags["no-ignore"],
    jobs: numberOf(flags.jobs),
    shard: flags.shard === undefined ? undefined : { index: Number(index), count: Number(count) },
  };
  checkFlagValues(options);
  return { ...ruleOptions(flags), ...options };
}

/** A column may follow, as in a place that was copied from a message. */
export function lineToExplain({ explain, trace }: Flags): ApplyOptions["explain"] {
  if (explain === undefined) return undefined;
  const [, path, line] = /^(.+?):([1-9]\d*)(?::\d*)*$/.exec(explain) ?? [];
  demand(
    path !== undefined,
    `--explain takes FILE:LINE, such as src/app.js:12, not ${JSON.stringify(explain)}`,
  );
  demand(!trace, "--explain cannot be combined with --trace");
  return { path, line: Number(line) };
}

export function formatOf({ json, format = json ? "json" : "text" }: Flags): Format {
  demand(
    format === "text" || format === "json" || format === "github",
    `--format takes text, json or github, not ${JSON.stringify(format)}`,
  );
  demand(!json || format === "json", `--json and --format ${format} contradict each other`);
  return format;
}

function numberOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text.trim() || NaN);
}
