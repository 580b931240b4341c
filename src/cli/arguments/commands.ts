/** The commands as data, from which the parser and the help are made. */
import type { FlagName } from "./flags.ts";

export interface Command {
  /** In yargs' notation. Each command checks its own, since flags can stand in for some. */
  readonly operands: string;
  readonly summary: string;
  readonly details: string;
  readonly flags: readonly FlagName[];
  readonly examples: readonly (readonly [command: string, meaning: string])[];
}

const RULE_FLAGS = ["strategy", "include", "arg", "allow-drops", "timeout"] as const;
const FILE_FLAGS = [
  ...(["json", "format", "stdin-filepath", "ext", "ignore-pattern", "no-ignore"] as const),
  ...(["shard", "jobs", "exhaustive", "near-misses"] as const),
];
const PATHS = "Paths are files, folders or globs; folders and globs leave out what git ignores.";

const DESCRIPTIONS = {
  apply: {
    operands: "[rules] [paths..]",
    summary: "Rewrite files with rules",
    details: `The rules are a .str file or a bundled codemod's name, or are given with -e. ${PATHS}`,
    flags: [
      "expression",
      "dry-run",
      "check",
      "typecheck",
      "interactive",
      "trace",
      "explain",
      ...RULE_FLAGS,
      ...FILE_FLAGS,
    ],
    examples: [
      ["apply pow.str 'src/**/*.ts' --dry-run", "Print a patch"],
      ["apply var-to-let-const src", "Run a bundled codemod"],
      ["apply -e '|[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|' src", "Give the rule inline"],
    ],
  },
  search: {
    operands: "[pattern] [paths..]",
    summary: "List the matches of a pattern",
    details: `In the pattern $x is any one node and $$$xs any run of them. With --rules there is no pattern, and it lists the places where the rules apply. ${PATHS}`,
    flags: ["rules", ...RULE_FLAGS, ...FILE_FLAGS],
    examples: [
      ["search 'console.log($$$)' src", "Find calls"],
      ["search --rules pow.str src", "Find where rules apply"],
    ],
  },
  infer: {
    operands: "[paths..]",
    summary: "Print the rules that make your uncommitted edits",
    details:
      "Make a change by hand in two or three places first. With paths, only the edits there are read. No file is written.",
    flags: ["from", "before", "after"],
    examples: [
      ["infer > change.str", "Save the rules for the edits in this repository"],
      ["infer --from HEAD~1 src", "Take the last commit's edits too"],
      ["infer --before old.js --after new.js", "Compare two files"],
    ],
  },
  parse: {
    operands: "[file]",
    summary: "Print the term for some code",
    details: "The term is what rules see and match.",
    flags: ["expression", "stdin-filepath"],
    examples: [
      ["parse src/app.ts", "A whole file"],
      ["parse -e 'a?.b(1)'", "A snippet"],
    ],
  },
  eval: {
    operands: "[strategy] [term]",
    summary: "Apply a strategy to a term",
    details: "The term is ATerm text, and () if it is left out.",
    flags: ["rules", "include", "arg", "timeout"],
    examples: [
      ["eval 'map(inc)' '[1,2,3]'", "Prints [2,3,4]"],
      ["eval --rules peano.str 'innermost(Add)' 'Plus(Z(),Z())'", "Use your own definitions"],
    ],
  },
  run: {
    operands: "[file] [args..]",
    summary: "Run a plain Stratego program",
    details:
      "Its main is applied to the list of its name and arguments. It may read and write files.",
    flags: ["strategy", "include", "timeout"],
    examples: [["run tool.str -- --input data.aterm", "What follows -- is for the program"]],
  },
  check: {
    operands: "[files..]",
    summary: "Find mistakes in rule files without running them",
    details: "A folder stands for the rule files in it. Warnings alone do not make it fail.",
    flags: ["strategy", "include", "json", "format", "timeout"],
    examples: [["check pow.str", "Print errors and warnings"]],
  },
  test: {
    operands: "[paths..]",
    summary: "Run codemods against their fixtures",
    details:
      "The fixtures of NAME.str are NAME.before.js and NAME.after.js beside it, or CASE.before.js and CASE.after.js in a folder NAME. Folders CASE.before and CASE.after hold a whole project. Without paths it looks under the current folder.",
    flags: ["update", "ignore-formatting", "ext", "json", ...RULE_FLAGS],
    examples: [
      ["test", "Test every codemod here"],
      ["test pow.str --update", "Write the after files"],
    ],
  },
  recover: {
    operands: "[folder]",
    summary: "Finish or undo a run that was killed while it wrote",
    details:
      "Without a flag it only says what can be done. A file that was edited since is never overwritten.",
    flags: ["finish", "undo"],
    examples: [["recover --undo", "Put back the files of the project around this folder"]],
  },
  repl: {
    operands: "[files..]",
    summary: "Try strategies on terms and code",
    details: "The files, of rules or of code, are loaded first. Type :help once it has started.",
    flags: ["rules", "include", "arg", "timeout"],
    examples: [["repl pow.str src/app.js", "Try rules on a file, which is not changed"]],
  },
  playground: {
    operands: "",
    summary: "Try rules in a browser",
    details:
      "It serves the page on 127.0.0.1, and prints its address. The rules run in the browser, and no file is read or changed.",
    flags: ["port"],
    examples: [["playground --port 8080", "Serve it at http://127.0.0.1:8080/"]],
  },
  lsp: {
    operands: "",
    summary: "Serve rule files to an editor",
    details: "It is a language server for .str and .str2 files, on stdin and stdout.",
    flags: ["include", "stdio"],
    examples: [["lsp -I shared/rules", "The command to give an editor"]],
  },
  list: {
    operands: "",
    summary: "Name the bundled codemods",
    details: "Each can be run by its name, or imported into a rule file.",
    flags: ["json"],
    examples: [["list", "Show each with its arguments"]],
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof DESCRIPTIONS;

export const COMMANDS: Readonly<Record<string, Command>> = DESCRIPTIONS;
