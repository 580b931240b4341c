/** Rewrites a rule so that its result keeps the origins, extras and comments of what it matched. */
import type { Pattern, Rule, Strategy } from "../../stratego/syntax/ast.ts";
import { mapPattern, type Mappers, patternVariables } from "../../stratego/syntax/walk.ts";
import { freeVariables } from "../../stratego/syntax/walk.ts";
import { type Construct, list, unmarked, variable } from "../quotation/patterns.ts";
import { SOME_EXTRAS } from "../quotation/views.ts";
import { CONTINUE, KEEP_EXTRAS, LAY_OUT, SPARE_COMMENTS } from "./carry-primitives.ts";
import { findContinuations } from "./continuations.ts";
import { dismantledNodes, repeatedHoles } from "./dismantled.ts";
import { type Site, sitesOf } from "./sites.ts";

/** The list of extras that a pattern writes, if it does. */
function writtenExtras({ pattern, shape }: Site): Pattern | undefined {
  return (pattern as Construct).args[shape!.fields.length];
}

/** The patterns of the extras that a quotation writes. It leaves any others to be carried. */
function quotedExtras(site: Site): Pattern[] {
  const written = writtenExtras(site);
  const isQuoted = written?.kind === "view" && written.primitive === SOME_EXTRAS;
  return isQuoted && written.term.kind === "list" ? written.term.elements : [];
}

/** Whether a node's extras are the rule's business: `Identifier(x, _)` says that they are not. */
function carriesExtras(site: Site): boolean {
  if (site.shape?.long === undefined) return false;
  // In `f()` the callee cannot have a type annotation.
  const isBinding = site.shape.name === "Identifier" || site.shape.name.endsWith("Pattern");
  if (isBinding && site.field !== undefined && !site.field.holdsBinding) return false;
  return writtenExtras(site) === undefined || quotedExtras(site).length > 0;
}

function replacing(
  root: Pattern,
  replace: (original: Pattern, mapped: Pattern) => Pattern,
): Pattern {
  const map: Mappers = {
    strategy: (strategy) => strategy,
    pattern: (node, use) => replace(node, mapPattern(node, use, map)),
  };
  return map.pattern(root, "match");
}

function call(name: string, terms: Pattern[], subject: Pattern): Pattern {
  const { at } = subject;
  const strategy: Strategy = { kind: "primitive", at, name, strategies: [], terms };
  return { kind: "apply", at, strategy, term: subject };
}

/**
 * The variables whose value may be in the result as it is, or after a condition has worked on it.
 * What becomes of the extras under an as-pattern of theirs is for the rule to decide.
 */
function variablesPassedOn(rule: Rule): Set<string> {
  const used = patternVariables(rule.right);
  const bound = patternVariables(rule.left);
  if ([...used].every((name) => bound.has(name))) return used;
  return new Set([...used, ...rule.conditions.flatMap(({ body }) => [...freeVariables(body)])]);
}

/** Gives the adapted rule, and the variables that it adds. No rule file can spell their names. */
export function carry(rule: Rule, name: string): { rule: Rule; variables: string[] } {
  const { at } = rule;
  const leftSites = sitesOf(rule.left);
  const rightSites = sitesOf(rule.right);
  const continued = findContinuations(leftSites, rightSites);

  const captures = new Map<Pattern, string>();
  const captured = (pattern: Pattern): Pattern => {
    if (!captures.has(pattern)) captures.set(pattern, `#${at.start}.${captures.size}`);
    return variable(at, captures.get(pattern)!);
  };
  const mentioned = (site: Site): Pattern => {
    if (carriesExtras(site)) return list(at, quotedExtras(site).map(captured));
    return { kind: "string", at, value: "all" };
  };

  const continuations = new Map([...continued].map(([to, from]) => [to.pattern, from]));
  let right = replacing(rule.right, (original, mapped) => {
    const from = continuations.get(original);
    const { layout: value } = original as Construct;
    const built = value ? call(LAY_OUT, [{ kind: "string", at, value }], mapped) : mapped;
    return from ? call(CONTINUE, [captured(from.whole), mentioned(from)], built) : built;
  });

  const passedOn = variablesPassedOn(rule);
  const owners = leftSites.flatMap((site): Pattern[] => {
    const { pattern, field, aliases } = site;
    if (aliases.some((alias) => passedOn.has(alias))) return [];
    if (carriesExtras(site)) return [captured(site.whole), mentioned(site)];
    // `const $x = …` to `$x = …` would lose the `: T` that came with `$x`.
    const hole = pattern.kind === "variable" || pattern.kind === "run" ? pattern.name : undefined;
    const isMoved = rightSites.some(
      (to) => "name" in to.pattern && !to.shape && to.pattern.name === hole,
    );
    return hole !== undefined && field?.holdsBinding && isMoved
      ? [variable(at, hole), list(at, [])]
      : [];
  });
  if (owners.length > 0) {
    right = call(KEEP_EXTRAS, [{ kind: "string", at, value: name }, ...owners], right);
  }

  const result = unmarked(rule.right);
  const deletes = result.kind === "list" && result.elements.length === 0;
  const sides = { left: leftSites, right: rightSites, continued, passedOn };
  const spared = deletes ? [] : [dismantledNodes(sides), repeatedHoles(sides)];
  if (spared.some((sites) => sites.length > 0)) {
    const lists = spared.map((sites) => sites.map(({ whole }) => captured(whole)));
    right = call(
      SPARE_COMMENTS,
      lists.map((nodes) => list(at, nodes)),
      right,
    );
  }

  const left = replacing(rule.left, (original, mapped) => {
    const capture = captures.get(original);
    return capture === undefined
      ? mapped
      : { kind: "as", at: mapped.at, name: capture, term: mapped };
  });
  return { rule: { ...rule, left, right }, variables: [...captures.values()] };
}
