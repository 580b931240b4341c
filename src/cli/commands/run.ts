import { demand } from "../../runner/options.ts";
import { openImports } from "../../runner/rules/imports.ts";
import { readRules } from "../../runner/rules/rule-files.ts";
import { loadProgram } from "../../stratego/index.ts";
import { Session } from "../../stratego/runtime/session.ts";
import { FAILURE } from "../../stratego/runtime/strategy.ts";
import { listOf } from "../../terms/term.ts";
import type { Arguments } from "../arguments/flags.ts";
import { catchingRuntimeErrors, openWorld } from "../deep/running.ts";
import { EXIT } from "../exit.ts";
import { stderr } from "../terminal/output.ts";
import { oneLine } from "../terminal/text.ts";

export function run({ operands, flags }: Arguments): number {
  demand(operands.length > 0, "name the program, as in `stramod run program.str`");
  const [path] = operands;
  const name = flags.strategy ?? "main";
  const runner = loadProgram(openImports(readRules(path), flags.include)).compile({ name });
  return catchingRuntimeErrors(() => {
    if (runner(new Session(openWorld(path)), listOf(operands)) !== FAILURE) return EXIT.done;
    stderr.line(oneLine(`${path}: rewriting failed: the strategy \`${name}\` failed`));
    return EXIT.no;
  });
}
