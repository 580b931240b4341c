/** The work of `eval`, `run` and `parse`. */
import { javascriptSession } from "../../engine/index.ts";
import { loadWithJavaScript } from "../../rules/index.ts";
import { fileContextOf } from "../../rules/session/file-context.ts";
import { FAILURE, loadProgram, Session } from "../../stratego/index.ts";
import { printTerm } from "../../terms/aterm.ts";
import { layOutTerm } from "../../terms/layout.ts";
import { listOf } from "../../terms/term.ts";
import { inlineRules, readRules } from "../rule-files/lookup.ts";
import { openImports } from "../rule-files/module-access.ts";
import {
  evaluating,
  type Evaluation,
  openWorld,
  readTerm,
  takeRemarks,
  type ThrownError,
} from "./evaluation.ts";
import type { Caller } from "./handler.ts";
import { sourceOfSnippet, sourcesOfFile } from "./read-code.ts";

export interface EvalRequest {
  readonly strategy: string;
  /** ATerm text. */
  readonly term: string;
  /** A rule file or a bundled codemod, for its definitions. */
  readonly rules?: string;
  readonly include?: readonly string[];
  readonly args?: Readonly<Record<string, string>>;
}

export interface RunRequest {
  readonly path: string;
  readonly strategy: string;
  readonly argv: readonly string[];
  readonly include?: readonly string[];
}

/** A snippet, or a file, for which `contents` may stand in. */
export type ParseRequest =
  { readonly code: string } | { readonly path: string; readonly contents?: Uint8Array };

export type ProgramInput =
  { readonly eval: EvalRequest } | { readonly run: RunRequest } | { readonly parse: ParseRequest };

export function handleProgram(input: ProgramInput, caller: Caller): Evaluation | ThrownError {
  return evaluating(() => {
    if ("eval" in input) return applyToTerm(input.eval, caller);
    return "run" in input ? runMain(input.run, caller) : termOfCode(input.parse);
  });
}

function applyToTerm(
  { strategy, term, rules, include, args }: EvalRequest,
  caller: Caller,
): Evaluation {
  const main = rules === undefined ? inlineRules("") : readRules(rules);
  const runner = loadWithJavaScript(openImports(main, include)).compile({
    expression: inlineRules(strategy, "<strategy>"),
  });
  const subject = readTerm(term);
  const session = javascriptSession(openWorld("stramod", caller));
  fileContextOf(session).args = args ?? {};
  const result = runner(session, subject);
  const remarks = takeRemarks(session);
  if (result === FAILURE) return { status: "failed", remarks };
  return { status: "done", text: printTerm(result), remarks };
}

function runMain({ path, strategy, argv, include }: RunRequest, caller: Caller): Evaluation {
  const runner = loadProgram(openImports(readRules(path), include)).compile({ name: strategy });
  const result = runner(new Session(openWorld(path, caller)), listOf([path, ...argv]));
  return { status: result === FAILURE ? "failed" : "done" };
}

function termOfCode(request: ParseRequest): Evaluation {
  const sources =
    "code" in request
      ? [sourceOfSnippet(request.code)]
      : sourcesOfFile(request.path, request.contents && Buffer.from(request.contents));
  return { status: "done", text: sources.map(({ program }) => layOutTerm(program)).join("\n") };
}
