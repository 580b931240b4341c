/** Reads a well-formed command line without yargs, which takes longer to load than a small job to run. */
import { parseArgs, type ParseArgsConfig } from "node:util";
import { type Command, COMMANDS } from "./commands.ts";
import { type Arguments, type Flag, FLAGS } from "./flags.ts";

export interface Invocation extends Arguments {
  readonly command: Command;
}

const FLAG = /^(?:--|--[a-z][\w-]*(?:=[^]*)?|-[a-z]+|-[eIjs][^]*)$/i;
/** No argument of a process can hold this character. */
const SHIELD = "\0";

/**
 * Marks what starts with a dash and yet is no flag, as in `eval inc -3`, `search '-$x'` and
 * `parse -e -x`, so that neither parser takes it for one.
 */
export function shielded(argv: readonly string[]): string[] {
  return argv.map((word, index) =>
    word.startsWith("-") && (!FLAG.test(word) || ["-e", "--expression"].includes(argv[index - 1]))
      ? SHIELD + word
      : word,
  );
}

export function unshielded(text: string): string {
  return text.replaceAll(SHIELD, "");
}

export function invocationOf(
  command: Command,
  operands: readonly string[],
  values: Readonly<Record<string, unknown>>,
): Invocation {
  const flags = command.flags.map((name) => {
    const value = values[name];
    if (!Array.isArray(value)) return [name, typeof value === "string" ? unshielded(value) : value];
    const all = value.map(unshielded);
    return [name, FLAGS[name].type === "strings" ? all : all.at(-1)];
  });
  return { command, operands: operands.map(unshielded), flags: Object.fromEntries(flags) };
}

/** `undefined` for help, for a mistake, and for any spelling that only yargs knows. */
export function quickParse([name, ...args]: readonly string[]): Invocation | undefined {
  if (!Object.hasOwn(COMMANDS, name)) return undefined;
  const command = COMMANDS[name];
  const options: ParseArgsConfig["options"] = {};
  for (const key of command.flags) {
    const { type, short }: Flag = FLAGS[key];
    const multiple = type === "strings";
    options[key] = { type: multiple ? "string" : type, multiple, ...(short && { short }) };
  }
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return invocationOf(command, positionals, values);
  } catch {
    return undefined;
  }
}
