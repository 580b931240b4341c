/**
 * The strategies that rules have for JavaScript.
 *
 * - the `.str` files: their declarations, and the text of the reference
 * - `names`, `props`, `functions`, `constants`, `template-primitives`: one subject each, in any spelling
 * - `tracing.str`: where a value comes from, in terms of the others
 * - `place-primitives`, `comments`: ancestors, source text, comments and reports
 * - `scope-primitives`: names and renaming
 * - `imports`: what an expression was imported from, and adding and removing imports
 * - `project.str`, `project`: other files, and requests to change the project
 * - `types.str`, `types`: questions for the compiler
 */
import { hasSort } from "../../javascript/signature/sorts.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { Library } from "../../stratego/contract/host.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Primitives } from "../../stratego/runtime/strategy.ts";
import type { Term } from "../../terms/term.ts";
import type { ClueDeclarations } from "../clues/index.ts";
import { pendingRenamesOf } from "../session/renames.ts";
import { programOf } from "../session/subjects.ts";
import { questions } from "../session/undecided.ts";
import { wantedImportsOf } from "../session/wanted-imports.ts";
import { addWantedImports, withPreferredNames } from "./imports/add.ts";
import { importClues, importPrimitives, removalPrimitives } from "./imports/index.ts";
import { prepared } from "./javascript.prepared.ts";
import { withCommentsBeforeExports } from "./comments/index.ts";
import { constantClues, constantPrimitives } from "./constants/index.ts";
import { arrowPrimitives, functionPrimitives } from "./functions/index.ts";
import { templateClues, templatePrimitives } from "./template-primitives.ts";
import { tracingClues, tracingPrimitives } from "./tracing-primitives.ts";
import { nameClues, namePrimitives } from "./names/index.ts";
import { propClues, propPrimitives } from "./props/index.ts";
import { placeClues, placePrimitives, textPrimitives } from "./place-primitives.ts";
import {
  fileTextClues,
  fileTextPrimitives,
  originPrimitives,
  projectPrimitives,
} from "./project/index.ts";
import { typePrimitives } from "./types/index.ts";
import { codePrimitives, scopeClues, scopePrimitives } from "./scope-primitives.ts";

/** Puts in the imports and renames that rules have asked for. Any term but a program is kept. */
export function finishFile(session: Session, program: Term): Term {
  if (!hasSort(program, "Program")) return program;
  const renamed = pendingRenamesOf(session).applyTo(addWantedImports(session, program));
  const finished = withPreferredNames(session, renamed as Node<"Program">);
  wantedImportsOf(session).clear();
  return withCommentsBeforeExports(finished as Node<"Program">);
}

const contextual: Primitives = questions({
  ...placePrimitives,
  ...scopePrimitives,
  ...importPrimitives,
  ...propPrimitives,
  ...arrowPrimitives,
  ...constantPrimitives,
  ...originPrimitives,
  ...typePrimitives,
});

/** The keys of the primitives that read `Session.frame`. */
export const contextualPrimitives: ReadonlySet<string> = new Set(Object.keys(contextual));

export const javascriptLibrary: Library = {
  prepared,
  primitives: {
    ...contextual,
    ...textPrimitives,
    ...functionPrimitives,
    ...templatePrimitives,
    ...tracingPrimitives,
    ...namePrimitives,
    ...codePrimitives,
    ...removalPrimitives,
    ...fileTextPrimitives,
    ...projectPrimitives,
    "apply-pending/0/0": (session, subject) =>
      finishFile(session, programOf(subject, "apply-pending")),
  },
};

export const javascriptClues: ClueDeclarations = {
  ...placeClues,
  ...scopeClues,
  ...importClues,
  ...propClues,
  ...constantClues,
  ...nameClues,
  ...templateClues,
  ...tracingClues,
  ...fileTextClues,
  "apply-pending/0/0": { gives: "input", takes: "Program", neverFails: true },
  // It is written in Stratego, where it is less plain that its result is a name.
  "dotted-name/0/0": { gives: "name" },
};
