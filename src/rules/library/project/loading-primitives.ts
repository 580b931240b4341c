/** Questions about how Node loads modules. */
import { Cycles } from "../../../project/modules/cycles.ts";
import { InstalledPackages } from "../../../project/modules/installed.ts";
import { FAILURE, type Primitives } from "../../../stratego/runtime/strategy.ts";
import { listOf, type Term, tuple } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { textOf } from "../../session/subjects.ts";
import { inProject, pathArgument } from "./access.ts";

export const loadingPrimitives: Primitives = {
  "has-project/0/0": (session, subject) =>
    fileContextOf(session).project === undefined ? FAILURE : subject,
  "cycle-through/0/1": (session, _subject, module: Term) => {
    const { project } = inProject(session);
    const cycle = Cycles.of(project).through(pathArgument(session, module));
    return listOf(cycle.map((path) => project.shown(path)));
  },
  "installed-module/0/0": (session, subject) => {
    const { project, path } = inProject(session);
    const found = InstalledPackages.of(project).moduleFor(path, textOf(subject, "a specifier"));
    return found ? tuple(found.specifier, found.kind, listOf(found.names)) : FAILURE;
  },
};
