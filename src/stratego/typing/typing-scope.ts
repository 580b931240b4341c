import type { Span } from "../../terms/span.ts";
import type { Namespace } from "../core/context.ts";
import { didYouMean } from "../diagnostics/suggestions.ts";
import type { StrategyType, Type } from "../syntax/ast.ts";
import { typeText } from "../syntax/types.ts";
import {
  contentOf,
  isOwnVariable,
  OWN_MARK,
  sortType,
  type TypeRelations,
} from "./type-relations.ts";

/** What is known at one place in a clause. */
export interface TypingScope {
  readonly namespace: Namespace;
  readonly relations: TypeRelations;
  /** Those of the top-level definitions, by key. */
  readonly signatures: ReadonlyMap<string, StrategyType>;
  /** Strategy parameters by name, and `let` definitions by key. */
  readonly locals: ReadonlyMap<string, StrategyType>;
  /** The variables that have been matched. */
  readonly variables: Map<string, Type>;
  /** Whether the place is inside a definition that has a signature. */
  readonly isChecked: boolean;
  readonly warn: (at: Span, message: string) => void;
}

/** The type that a place needs. */
export interface Expectation {
  readonly type: Type;
  /** As in "the result of `size`". */
  readonly place: string;
  /** A host's factory splices the lists here, and converts what it can. */
  readonly isHostsField?: boolean;
  /** The term is only tested, so one of a wider type is no mistake. */
  readonly isTest?: boolean;
}

/** The type of the subject of a `TP` strategy. */
export const SUBJECT = sortType(`${OWN_MARK}TP`);

/** No program can spell it. Among the variables, it has the type that a match has found `SUBJECT` to be. */
const KNOWN_SUBJECT = "the subject";

/** Notes that a term has passed a test for `type`, and gives the type that it has from then on. */
export function afterTest(scope: TypingScope, subject: Type, type: Type): Type {
  if (type.kind === "any") return subject;
  if (isOwnVariable(subject)) {
    if (subject.name === SUBJECT.name) scope.variables.set(KNOWN_SUBJECT, widened(scope, type));
    // It is both an `a` and a `type` now.
    return { kind: "any" };
  }
  const isNarrower = subject.kind === "any" || (type.kind === "sort" && type.args.length === 0);
  return isNarrower ? type : subject;
}

/** To turn one kind of expression into another preserves its type. */
function widened({ relations }: TypingScope, type: Type): Type {
  const family =
    type.kind === "sort" ? relations.signature.host?.typing?.familyOf(type.name) : undefined;
  return family ?? type;
}

/** For a branch, whose matches say nothing of the others. */
export function forked(scope: TypingScope): TypingScope {
  return { ...scope, variables: new Map(scope.variables) };
}

/** Warns unless a term of type `found` will do. `what` names it, if a word can. */
export function expectType(
  scope: TypingScope,
  at: Span,
  found: Type,
  wanted: Expectation | undefined,
  what = "this",
): void {
  if (wanted === undefined || !scope.isChecked) return;
  const isPreserved = isOwnVariable(wanted.type) && wanted.type.name === SUBJECT.name;
  if (isPreserved && scope.relations.fits(found, wanted.type)) return;
  const type = isPreserved ? (scope.variables.get(KNOWN_SUBJECT) ?? wanted.type) : wanted.type;
  if (willDo(scope, found, { ...wanted, type })) return;
  const need = isPreserved
    ? `keep the type of its subject${type === wanted.type ? "" : `, ${typeInWords(type)}`}`
    : `be ${typeInWords(type)}`;
  const mismatch = `${wanted.place} must ${need}, but ${what} is ${typeInWords(found)}`;
  scope.warn(at, mismatch + advice(scope, found, type));
}

function willDo(
  { relations }: TypingScope,
  found: Type,
  { type, isHostsField, isTest }: Expectation,
): boolean {
  if (!isHostsField) return isTest ? relations.mayBe(found, type) : relations.fits(found, type);
  const [node, field] = [innermostContent(found), innermostContent(type)];
  if (relations.fits(node, field)) return true;
  return (
    node.kind === "sort" &&
    field.kind === "sort" &&
    relations.signature.host!.typing!.converts(node.name, field.name)
  );
}

function innermostContent(type: Type): Type {
  const isHolder = type.kind === "sort" && (type.name === "List" || type.name === "Option");
  return isHolder ? innermostContent(contentOf(type, type.name)) : type;
}

export function typeInWords(type: Type): string {
  if (isOwnVariable(type) && type.name === SUBJECT.name) return "of the subject's type";
  return `\`${typeText(type)
    .replace(/(?<![\w'-])'/g, "")
    .replaceAll("|", " or ")}\``;
}

function advice({ relations }: TypingScope, found: Type, wanted: Type): string {
  if (isOwnVariable(wanted)) {
    return wanted.name === SUBJECT.name
      ? "; declare `A -> B` for a strategy that changes a type"
      : "; a type variable stands for any type that the caller chooses";
  }
  const { signature } = relations;
  const unknown = [wanted, found].find((type) => type.kind === "sort" && !relations.isKnown(type));
  if (unknown?.kind === "sort") {
    const names = [
      "int",
      "real",
      "string",
      ...signature.sortNames(),
      ...(signature.host?.typing?.sortNames() ?? []),
    ];
    return `; no term has the sort \`${unknown.name}\`${didYouMean(unknown.name, names)}`;
  }
  const hosts =
    found.kind === "sort" && wanted.kind === "sort"
      ? signature.host?.typing?.advice(found.name, wanted.name)
      : undefined;
  return `; ${hosts ?? "correct the term or the declaration"}`;
}
