/** Help, the version, shell completion, and the message for a wrong command line. */
import { readFileSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import { installedPath } from "../../runner/installation.ts";
import { StramodError } from "../../runner/stramod-error.ts";
import { didYouMean } from "../../stratego/diagnostics/suggestions.ts";
import { stdout } from "../terminal/output.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { type Flag, FLAGS } from "./flags.ts";
import { type Invocation, invocationOf, unshielded } from "./quick-parse.ts";

const EXIT_CODES =
  "Exit codes: 0 done; 1 the answer is no; 2 wrong usage or rules; 3 some files failed.";

/** `undefined` if it has answered by itself. @throws StramodError */
export async function fullParse(argv: readonly string[]): Promise<Invocation | undefined> {
  let invocation: Invocation | undefined;
  const { version } = JSON.parse(readFileSync(installedPath("package.json"), "utf8"));
  const parser = yargs()
    .scriptName("stramod")
    .usage("Codemods for JavaScript and TypeScript.\n\n$0 <command> [options]")
    .locale("en")
    .parserConfiguration({
      "boolean-negation": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .version(version)
    .alias({ help: "h", version: "v" })
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .example("$0 apply pow.str src --dry-run", "Print a patch")
    .example("$0 apply --help", "All about one command")
    .epilogue(EXIT_CODES)
    .demandCommand(1, "name a command")
    .strict();
  for (const [name, command] of Object.entries(COMMANDS)) {
    parser.command(
      name,
      command.summary,
      (inner) => describe(inner, name, command),
      (values) => void (invocation = invocationOf(command, values._.slice(1).map(String), values)),
    );
  }
  parser.command("completion", "Print a script for shell completion", (inner) =>
    inner.example("$0 completion >> ~/.bashrc", "For bash; with zsh as SHELL, a script for that"),
  );
  const words = argv[0] === "help" ? [...argv.slice(1), "--help"] : [...argv];
  // yargs would answer `completion --help` with the script.
  if (words[0] !== "completion" || words.length === 1) parser.completion("completion", false);
  return new Promise((resolve, reject) => {
    void parser.parse(words, {}, (error, _values, output) => {
      if (error) return reject(usageError(error.message, argv, output));
      // Among its completions yargs offers `--d` for `-d`.
      if (output !== "") stdout.line(output.replace(/\n--\w(?::.*)?$/gm, ""));
      resolve(invocation);
    });
  });
}

function describe(parser: Argv, name: string, command: Command): Argv {
  const { operands, summary, details } = command;
  parser.usage(`$0 ${name} [options] ${operands}\n\n${summary}. ${details}`);
  parser.strict(false).strictOptions().epilogue(EXIT_CODES);
  for (const key of command.flags) {
    const { type, short, describe }: Flag = FLAGS[key];
    const kind = type === "boolean" ? { type } : ({ type: "string", nargs: 1 } as const);
    parser.option(key, { ...kind, alias: short, describe });
  }
  for (const [example, meaning] of command.examples) {
    parser.example(`# ${meaning}\n$0 ${example}`, "");
  }
  return parser;
}

function usageError(reason: string, [name, ...rest]: readonly string[], help: string): Error {
  if (name === undefined)
    return new StramodError("usage", `${reason}\n\n${help.split(reason)[0].trim()}`);
  const known = Object.hasOwn(COMMANDS, name);
  const flags = ["help", ...(known ? COMMANDS[name].flags : [])].map((flag) => `--${flag}`);
  const stray = rest
    .map((word) => word.split("=")[0])
    .find((word) => word.startsWith("--") && word !== "--" && !flags.includes(word));
  let message = unshielded(reason);
  if (!known && !name.startsWith("-")) {
    message = `unknown command ${name}${didYouMean(name, Object.keys(COMMANDS))}`;
  } else if (known && stray !== undefined && reason.startsWith("Unknown")) {
    message = `unknown option ${stray}${didYouMean(stray, flags)}`;
  }
  return new StramodError("usage", `${message}\nSee \`stramod ${known ? `${name} ` : ""}--help\`.`);
}
