/** Ways to make a rule match less, and still match all its examples. */
import { hasSort } from "../../../javascript/signature/sorts.ts";
import { keyTextOf } from "../../../javascript/tree/keys.ts";
import { quote } from "../../../terms/quoting.ts";
import {
  isAccess,
  isLiteralLeaf,
  isLocal,
  isReceiver,
  lineageOf,
  spellingOf,
  type Subtree,
} from "../edits/index.ts";
import { agree, areEqual, shareName } from "./agreement.ts";
import type { Choices, FilledHole } from "./choices.ts";

export interface Restriction {
  readonly choices: Choices;
  /**
   * How many examples it takes to believe it, if the sites that it rules out were passed over, and if they
   * may just not have been reached. Any two sites differ in something.
   */
  readonly needs: readonly [passedOver: number, unreached: number];
}

const TELLING = [1, 1] as const;
const LIKELY = [1, 2] as const;
const POSSIBLE = [2, 4] as const;

function dottedCallee(callee: Subtree): string | undefined {
  if (!isAccess(callee.type)) return spellingOf(callee)?.replace(/^\$(?=\w)/, "\\$");
  const [[object], [property]] = callee.fields;
  if (!property.isName || spellingOf(property) === undefined) return undefined;
  return `${(!isLocal(object) && dottedCallee(object)) || "$_"}.${spellingOf(property)}`;
}

/** What a function calls itself, as opposed to the functions in it. */
function calleesIn({ fields }: Subtree): string[] {
  return fields.flat().flatMap((child) => {
    if (hasSort(child.place.node, "Function")) return [];
    const callee = child.type === "CallExpression" ? dottedCallee(child.fields[0][0]) : undefined;
    return [...(callee ? [callee] : []), ...calleesIn(child)];
  });
}

/** The conditions about its surroundings and contents that hold at a site, from the nearest outwards. */
function surroundingsOf(site: Subtree): Map<string, Restriction["needs"]> {
  const found = new Map<string, Restriction["needs"]>();
  const ancestors = lineageOf(site.parent);
  for (const { type, fields, place } of ancestors) {
    const { node } = place;
    const callee = type === "CallExpression" ? dottedCallee(fields[0][0]) : undefined;
    if (callee) found.set(`inside(?|[ ${callee}($$$) ]|)`, LIKELY);
    const tag = type === "JSXElement" ? spellingOf(fields[0][0]) : undefined;
    const key = hasSort(node, "ClassMethod", "ObjectMember") ? keyTextOf(node) : undefined;
    if (tag ?? key) found.set(`inside(is(${type}); is-named(|${quote((tag ?? key)!)}))`, POSSIBLE);
  }
  for (const callee of hasSort(site.place.node, "Function") ? calleesIn(site) : [])
    found.set(`map-body(some-outside-functions(?|[ ${callee}($$$) ]|))`, LIKELY);
  if (site.parent) found.set(`parent(is(${site.parent.type}))`, POSSIBLE);
  found.set(`in-field(|${quote(site.place.field.name ?? "")})`, POSSIBLE);
  for (const sort of ["Loop", "CatchClause", "TryStatement", "Class", "Function"] as const)
    if (ancestors.some(({ place }) => hasSort(place.node, sort)))
      found.set(`inside(is(${sort}))`, POSSIBLE);
  return found;
}

function ofHole({ id, codes, isRun }: FilledHole, choices: Choices): Restriction[] {
  const [first] = codes;
  const spelled = { ...choices, spelled: [...choices.spelled, id] };
  const tested = (test: string): Choices => ({
    ...choices,
    tests: [...choices.tests, { id, test }],
  });
  if (isRun) {
    const both = { ...spelled, spelled: [...spelled.spelled, `${id}.0`] };
    const isConstant = areEqual(codes) && !isLocal(first);
    return [
      { choices: spelled, needs: LIKELY },
      ...(isConstant ? [{ choices: both, needs: LIKELY }] : []),
    ];
  }
  const found: Restriction[] = [];
  if (isReceiver(first) && (shareName(codes) || (areEqual(codes) && first.size === 1)))
    found.push({ choices: spelled, needs: TELLING });
  else if (isLocal(first) ? false : shareName(codes) || (areEqual(codes) && first.size === 1))
    found.push({ choices: spelled, needs: isLiteralLeaf(first) || first.isName ? LIKELY : [1, 3] });
  else if (isLocal(first) && areEqual(codes)) found.push({ choices: spelled, needs: [3, 4] });
  const sort = (
    [
      "Function",
      "StringLiteral",
      "NumericLiteral",
      "Literal",
      "ObjectExpression",
      "ArrayExpression",
    ] as const
  ).find((each) => codes.every(({ place }) => hasSort(place.node, each)));
  if (sort) found.push({ choices: tested(`is(${sort})`), needs: [1, 3] });
  else if (codes.every(({ type }) => type === first.type)) {
    found.push({ choices: tested(`is(${first.type})`), needs: [3, 5] });
    if (agree(codes) && first.size > 1) found.push({ choices: spelled, needs: [3, 5] });
  }
  return found;
}

/** `edited` and `spared` are the sites that the rule should and should not change. The likeliest come first. */
export function restrictionsOf(
  holes: readonly FilledHole[],
  choices: Choices,
  edited: readonly Subtree[],
  spared: readonly Subtree[],
): Restriction[] {
  const [yes, no] = [edited, spared].map((sites) => sites.map(surroundingsOf));
  const separating = (all: typeof yes, others: typeof yes): [string, Restriction["needs"]][] =>
    [...(all[0] ?? [])].filter(
      ([test]) => all.every((each) => each.has(test)) && !others.some((each) => each.has(test)),
    );
  const tests = [
    ...separating(yes, no),
    ...separating(no, yes).map(([test]) => [`not(${test})`, POSSIBLE] as const),
  ];
  return [
    ...holes.flatMap((hole) => ofHole(hole, choices)),
    ...tests.map(([test, needs]) => ({
      needs,
      choices: { ...choices, tests: [...choices.tests, { test }] },
    })),
  ].sort((a, b) => a.needs[1] - b.needs[1]);
}
