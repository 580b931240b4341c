/** One text through a codemod, for a linter. */
import { isDocumentPath } from "../documents/index.ts";
import type { Change, Match } from "../engine/index.ts";
import { isSourcePath } from "../javascript/text/dialect.ts";
import { countWhile } from "../javascript/text/seeking.ts";
import { isUsersOwn } from "../rules/load.ts";
import { ModuleIndex } from "../rules/mentions/index.ts";
import type { SourceText } from "../stratego/diagnostics/diagnostic.ts";
import type { Span } from "../terms/span.ts";
import { changesIn } from "./batch.ts";
import { boundToProject, type CompiledRules, fileJob, localProcessor } from "./compiled-rules.ts";
import type { RuleOptions } from "./contract/api-types.ts";
import { demandRunGoesOn } from "./contract/job-failure.ts";
import type { Linted, Linter, Site } from "./contract/linter.ts";
import { demand } from "./contract/stramod-error.ts";
import { Executor } from "./executor/index.ts";
import { shownPath } from "./files/paths.ts";
import { projectSetupOf } from "./files/project-files.ts";
import { resultOf } from "./jobs/file-results.ts";
import { firstParagraph, headerOf } from "./rule-files/header.ts";
import { codemodName, RULE_EXTENSION } from "./rule-files/lookup.ts";

const NOTHING: Linted = { edits: [], changes: [], reports: [] };

/** Gives the outermost of the applications within a place, or else the innermost around it. */
function applicationFinder(
  made: readonly Match[],
): (place: Span) => { within: Match[]; around?: Match } {
  // Of several at one node, the last has used the others.
  const sorted = made.toReversed().sort((a, b) => a.start - b.start || b.end - a.end);
  return ({ start, end }) => {
    const from = countWhile(sorted, (each) => each.start < start);
    const to = countWhile(sorted, (each) => each.start <= end);
    const within = sorted.slice(from, to).filter((each) => each.end <= end);
    if (within.length > 0) return { within };
    return { within, around: sorted.findLast((each) => each.start <= start && end <= each.end) };
  };
}

/** The places where a rule applied come first: the others are imports that go, and the like. */
function sitesIn(
  { places }: Change,
  find: ReturnType<typeof applicationFinder>,
  describe: (application?: Match) => string,
): Site[] {
  const [applied, others]: Site[][] = [[], []];
  for (const place of places) {
    const { within, around } = find(place);
    for (const each of within)
      applied.push({ start: each.start, end: each.end, message: describe(each) });
    if (within.length === 0)
      others.push({ start: place.start, end: place.end, message: describe(around) });
  }
  return [...applied, ...others];
}

/** Gives the words for an application: its rule's doc comment or name, or else the summary. */
function describer({ recipe }: CompiledRules, summary: string): (application?: Match) => string {
  if (recipe.kind === "pattern") return () => summary;
  const imported = [...recipe.imports.texts].flatMap(([path, text]) =>
    text && RULE_EXTENSION.test(path) ? { path, text } : [],
  );
  // The names and comments inside a bundled codemod are not meant for its users.
  const modules = [recipe.main, ...imported]
    .filter((source) => isUsersOwn(source, recipe))
    .map((source) => new ModuleIndex(source));
  return (application) => {
    const [name, offset] = application?.rule?.split(" ") ?? [];
    const clauses = modules.flatMap((module) => module.declarationsNamed(name));
    if (clauses.length === 0) return summary;
    const own = clauses.find(({ whole }) => whole.start <= +offset && +offset < whole.end);
    // One comment above several clauses speaks for them all.
    const doc = own?.doc ?? (clauses.slice(1).some((each) => each.doc) ? "" : clauses[0].doc);
    return firstParagraph(doc?.replace(/^@[^]*/m, "") ?? "") || (name === "main" ? summary : name);
  };
}

/** @throws StramodError */
export function createLinter(
  rules: CompiledRules,
  source: SourceText,
  options: RuleOptions,
): Linter {
  const name = codemodName(source.path);
  const { reach, asksTypes } = localProcessor(rules);
  demand(
    reach !== "all-or-nothing",
    `${name} is a project codemod: its changes hold only if all files get theirs at once, and ` +
      `ESLint fixes one file at a time. Run it with \`stramod apply\`, and with \`--check\` in CI`,
  );
  const summary = headerOf(source.text).summary || name;
  const describe = describer(rules, summary);

  /** An editor's linter lives while other files change, so the project is read anew each time. */
  function rulesFor(path: string): CompiledRules {
    if (reach === "file" && !asksTypes) return rules;
    const inPlace = { contents: new Uint8Array() };
    return boundToProject(rules, projectSetupOf([path], [], inPlace), 0, inPlace);
  }

  function lint(file: string, text: string, ignored: readonly Span[]): Linted {
    const path = shownPath(process.cwd(), file);
    if (isSourcePath(path) || isDocumentPath(path)) return lintAs(path, text, ignored);
    // Code from stdin is called `<text>`, and a script may have no extension.
    const asJavaScript = lintAs(`${path}.js`, text, ignored);
    if (asJavaScript.error?.kind !== "syntax") return asJavaScript;
    const others = ["tsx", "ts"].map((extension) => lintAs(`${path}.${extension}`, text, ignored));
    return others.find(({ error }) => error?.kind !== "syntax") ?? asJavaScript;
  }

  function lintAs(path: string, text: string, ignored: readonly Span[]): Linted {
    if (!localProcessor(rules).mayApply(text, path, options)) return NOTHING;
    const wanted = { split: true, whole: false, cwd: ".", linting: { ignored } };
    const executor = new Executor();
    const answer = executor.runSync(fileJob(rulesFor(path), path, text, options, wanted));
    executor.close();
    demandRunGoesOn(answer.failure);
    const { edits, reports, errors } = resultOf(path, text, answer);
    // A rule may apply to an ignored node, but its result is thrown away.
    const counts = ({ start, end }: Span): boolean =>
      !ignored.some((span) => span.start <= start && end <= span.end);
    const applications = answer.output?.status === "done" ? answer.output.matches : [];
    const find = applicationFinder(applications.filter(counts));
    const changes = changesIn(answer).map((change) => ({
      edits: change.edits,
      sites: sitesIn(change, find, describe),
    }));
    return { edits, changes, reports, error: errors[0] };
  }
  return { summary, lint };
}
