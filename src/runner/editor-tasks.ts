/** What an editor asks for that compiles or runs rules. It is done in a `TaskProcess`. */
import { resolve } from "pathe";
import { checkRules } from "../rules/index.ts";
import { atEachNode } from "../rules/plan.ts";
import type { Diagnostic, LoadOptions } from "../stratego/index.ts";
import { readModule } from "../stratego/syntax/parser.ts";
import { createCodemod } from "./codemod.ts";
import type { FixtureResult, Range } from "./contract/api-types.ts";
import { describeError, reasonOf } from "./contract/wording.ts";
import { compileInTime } from "./executor/index.ts";
import { ConfinedImports, readRules } from "./rule-files/index.ts";
import type { UnsavedFiles } from "./rule-files/lookup.ts";
import { runFixtures } from "./run-fixtures.ts";

/** A rule file, and what the editor knows that the disk does not. */
export interface TaskInput {
  readonly path: string;
  readonly unsaved: UnsavedFiles;
  readonly include: readonly string[];
}

/** No other file is checked meanwhile, so this is less than `stramod check` allows. */
const CHECK_SECONDS = 10;

/** By path, the last version of each module that was read. Loading leaves it as it is. */
const parsed = new Map<string, { text: string; reading: ReturnType<typeof readModule> }>();

const readKeptModule: LoadOptions["readModule"] = (source, host) => {
  const { path, text } = source;
  if (parsed.get(path)?.text !== text)
    parsed.set(path, { text, reading: readModule(source, host) });
  return parsed.get(path)!.reading;
};

export const TASKS = {
  /** The errors of the file and its imports, or else its own warnings. `read` are the files and folders looked for. */
  check(input: TaskInput): { diagnostics: readonly Diagnostic[]; read: string[] } {
    const main = readRules(input.path, input.unsaved);
    const imports = new ConfinedImports(main, input.include, input.unsaved);
    const diagnostics = compileInTime(main.path, CHECK_SECONDS, () =>
      imports.load((options) =>
        checkRules({ ...options, readModule: readKeptModule }, (source) => source === main),
      ),
    );
    const { texts, listings } = imports.record;
    return {
      diagnostics,
      read: [...texts.keys(), ...listings.keys()].map((path) => resolve(path)),
    };
  },

  test({ path, include, unsaved }: TaskInput): Promise<FixtureResult[]> {
    return runFixtures([path], { include }, unsaved);
  },

  /** Where one rule applies, or else all that the file changes or reports. */
  async search(
    input: TaskInput & { folders: readonly string[]; rule?: string; args?: Record<string, string> },
  ): Promise<{ matches: (Range & { path: string })[]; problems: string[] }> {
    const { include, unsaved, folders, rule, args } = input;
    const strategy = rule === undefined ? undefined : atEachNode(rule);
    const codemod = createCodemod(
      readRules(input.path, unsaved),
      { include, strategy },
      { unsaved },
    );
    const results = await codemod.search(folders, { args });
    return {
      matches: results.flatMap(({ path, matches }) =>
        matches.map((match) => ({ ...match, path: resolve(path) })),
      ),
      problems: results.flatMap(({ path, errors }) =>
        errors.map((error) => describeError(path, error)),
      ),
    };
  },
};

export type Tasks = typeof TASKS;

export type TaskReply = { output: unknown } | { reason: string };

/** Answers the parent process until that goes. */
export function serveTasks(): void {
  process.on("disconnect", () => process.exit());
  process.on("message", async ({ name, input }: { name: keyof Tasks; input: never }) => {
    let reply: TaskReply;
    try {
      reply = { output: await TASKS[name](input) };
    } catch (error) {
      reply = { reason: reasonOf(error) };
    }
    if (process.connected) process.send!(reply);
  });
}
