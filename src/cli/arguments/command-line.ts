/** The command line, read by yargs, which also gives the help, the version and shell completion. */
import { demand, version, wording } from "../../front-end.ts";
import { stdout } from "../terminal/streams.ts";
import { type CommandName, COMMANDS } from "./commands.ts";
import { type Arguments, type Flag, FLAGS } from "./flags.ts";
import { marked, unmarked } from "./words.ts";
import yargs, { type ArgumentsCamelCase, type Argv } from "yargs";

export interface Invocation extends Arguments {
  readonly name: CommandName;
}

const EXIT_CODES =
  "Exit codes: 0 done; 1 the answer is no; 2 wrong usage or rules; 3 some files failed.";

/** `undefined` if it has answered by itself. @throws StramodError */
export function parseCommandLine(argv: readonly string[]): Invocation | undefined {
  const given = argv[0] === "help" ? [...argv.slice(1), "--help"] : [...argv];
  if (given[0] === "--get-yargs-completions") return void parse(overview(given), given);
  const words = marked(given);
  const name = words.find((word) => Object.hasOwn(COMMANDS, word));
  if (name === undefined) return void parse(overview(words), words);
  // Not through `.command()`, which lays out the help on every run, in a tenth of a small job's time.
  const values = parse(describe(newParser(), name), words, name);
  return values && invocationOf(name as CommandName, values);
}

function newParser(): Argv {
  return yargs()
    .scriptName("stramod")
    .locale("en")
    .parserConfiguration({
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .version(version())
    .alias({ help: "h", version: "v" })
    .wrap(Math.min(process.stdout.columns || 100, 100));
}

/** For a command line that names none of the commands. */
function overview(words: readonly string[]): Argv {
  const parser = newParser()
    .usage("Codemods for JavaScript and TypeScript.\n\n$0 <command> [options]")
    .example("$0 apply pow.str src --dry-run", "Print a patch")
    .example("$0 apply --help", "All about one command")
    .epilogue(EXIT_CODES)
    .demandCommand(1, "name a command")
    .strict();
  for (const [name, { summary }] of Object.entries(COMMANDS)) {
    parser.command(name, summary, (inner) => describe(inner, name));
  }
  parser.command("completion", "Print a script for shell completion", (inner) =>
    inner.example("$0 completion >> ~/.bashrc", "For bash; with zsh as SHELL, a script for that"),
  );
  // yargs would answer `completion --help` with the script.
  if (words[0] !== "completion" || words.length === 1) parser.completion("completion", false);
  return parser;
}

function describe(parser: Argv, name: string): Argv {
  const { operands, summary, details, flags, examples } = COMMANDS[name];
  parser.usage(`$0 ${name} [options] ${operands}\n\n${summary}. ${details}`);
  parser.strictOptions().epilogue(EXIT_CODES);
  for (const key of flags) {
    const { type, short, describe }: Flag = FLAGS[key];
    const kind = type === "boolean" ? { type } : ({ type: "string", nargs: 1 } as const);
    parser.option(key, { ...kind, alias: short, describe });
  }
  for (const [example, meaning] of examples) parser.example(`# ${meaning}\n$0 ${example}`, "");
  return parser;
}

/** Gives nothing if yargs had something to print. */
function parse(parser: Argv, words: string[], name?: string): ArgumentsCamelCase | undefined {
  let parsed: ArgumentsCamelCase | undefined;
  let failure: string | undefined;
  void parser.parse(words, {}, (error, values, output) => {
    if (error) failure = usageMessage(error.message, words, name, output);
    else if (output === "") parsed = values;
    // Among its completions yargs offers `--d` for `-d`.
    else stdout.line(output.replace(/\n--\w(?::.*)?$/gm, ""));
  });
  demand(failure === undefined, failure ?? "");
  return parsed;
}

function invocationOf(command: CommandName, values: ArgumentsCamelCase): Invocation {
  const flags = COMMANDS[command].flags.flatMap((name) => {
    if (values[name] === undefined) return [];
    // yargs gives an array only for a flag that is repeated.
    const all = [values[name]].flat().map((one) => (typeof one === "string" ? unmarked(one) : one));
    return [[name, FLAGS[name].type === "strings" ? all : all.at(-1)]];
  });
  const operands = values._.slice(1).map(String).map(unmarked);
  return { name: command, operands, flags: Object.fromEntries(flags) };
}

function usageMessage(
  reason: string,
  words: readonly string[],
  name: string | undefined,
  help: string,
): string {
  if (words.length === 0) {
    return `${reason}\n\n${help.split(reason)[0].trim()}`;
  }
  let message = reason;
  if (name === undefined && words[0] !== "completion" && !words[0].startsWith("-")) {
    message = `unknown command ${words[0]}${wording.didYouMean(words[0], Object.keys(COMMANDS))}`;
  } else if (name !== undefined && reason.startsWith("Unknown")) {
    const flags = ["help", "version", ...COMMANDS[name].flags].map((flag) => `--${flag}`);
    const stray = words
      .map((word) => word.split("=")[0])
      .find((word) => /^--../.test(word) && !flags.includes(word));
    if (stray !== undefined) message = `unknown option ${stray}${wording.didYouMean(stray, flags)}`;
    if (name === "run") message += "; the program's own options go after `--`";
  }
  const advice = `See \`stramod ${name === undefined ? "" : `${name} `}--help\`.`;
  return `${unmarked(message)}\n${advice}`;
}
