/** Puts the imports that rules have asked for into a program. */
import { bindingOf, bindingsIn } from "../../../javascript/scope/bindings.ts";
import { isFrozen } from "../../../javascript/scope/edit-nodes.ts";
import {
  isDeclaration,
  type NameOccurrence,
  occurrencesOfName,
  VALUE,
} from "../../../javascript/scope/occurrences.ts";
import { closest, type Place } from "../../../javascript/scope/place.ts";
import { referencesTo } from "../../../javascript/scope/references.ts";
import { isIdentifierName } from "../../../javascript/text/identifier-names.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node, NodeType } from "../../../javascript/signature/types.generated.ts";
import { makeNode, withFields } from "../../../javascript/tree/factory.ts";
import { extrasOf, FALSE } from "../../../javascript/tree/node.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { groupBy } from "../../../terms/groups.ts";
import { listOf, NIL, some, type Term } from "../../../terms/term.ts";
import { newRenaming } from "../../session/renames.ts";
import { identifier } from "../../session/subjects.ts";
import { rootOf } from "../../session/tables.ts";
import { type WantedImport, wantedImportsOf } from "../../session/wanted-imports.ts";
import { addImportsBeside } from "./add-beside.ts";
import { importsOf, isCommonJs, isRequireCall, isTypeImport } from "./existing.ts";
import { withoutImports } from "./remove.ts";
import { moduleKey } from "./resolve.ts";

interface Addition extends WantedImport {
  readonly isType: boolean;
}

/** How imports are written in one module style. */
interface ModuleStyle {
  /** Whether a statement belongs to the imports at the top. */
  isImport(statement: Place): boolean;
  /** The statement with the import added, if it can take it. */
  merged(statement: Term, addition: Addition): Term | undefined;
  statementFor(addition: Addition): Term;
}

const typeKind = (): Term => listOf([makeNode("ImportKind", "type")]);

function keyFor(exported: string): Term {
  return makeNode(isIdentifierName(exported) ? "Identifier" : "StringLiteral", exported);
}

function isModule(specifier: Term | undefined, module: string): boolean {
  return hasSort(specifier, "StringLiteral") && moduleKey(specifier.value) === moduleKey(module);
}

function specifierFor({ exported, local }: Addition, extras: Term): Term {
  if (exported === "*") return makeNode("ImportNamespaceSpecifier", identifier(local));
  if (exported === "default") return makeNode("ImportDefaultSpecifier", identifier(local));
  return makeNode("ImportSpecifier", identifier(local), keyFor(exported), extras);
}

const ESM: ModuleStyle = {
  isImport: ({ node }) => hasSort(node, "ImportDeclaration", "TSImportEqualsDeclaration"),
  merged(statement, addition) {
    if (!hasSort(statement, "ImportDeclaration") || !isModule(statement.source, addition.module))
      return undefined;
    const { exported, isType } = addition;
    const { specifiers } = statement;
    const has = (type: NodeType): boolean => specifiers.some((each) => each.type === type);
    const isDefault = exported === "default";
    if (specifiers.length === 0 || exported === "*") return undefined;
    if (has(isDefault ? "ImportDefaultSpecifier" : "ImportNamespaceSpecifier")) return undefined;
    // `import type A, { B }` is an error, and `import { type A }` has no form for a default.
    const isTypeOnly = isTypeImport(statement);
    if (isTypeOnly ? !isType || isDefault || has("ImportDefaultSpecifier") : isType && isDefault)
      return undefined;
    if (
      statement.importKind === "typeof" ||
      statement.phase !== undefined ||
      statement.attributes.length > 0
    )
      return undefined;
    const added = specifierFor(addition, isType && !isTypeOnly ? typeKind() : NIL);
    return withFields(statement, {
      specifiers: isDefault ? [added, ...specifiers] : [...specifiers, added],
    });
  },
  statementFor: (addition) =>
    makeNode(
      "ImportDeclaration",
      listOf([specifierFor(addition, NIL)]),
      makeNode("StringLiteral", addition.module),
      addition.isType ? typeKind() : NIL,
    ),
};

function propertyFor({ exported, local }: Addition): Term | undefined {
  if (exported === "*" || exported === "default") return undefined;
  return makeNode("ObjectProperty", keyFor(exported), identifier(local), FALSE);
}

const COMMON_JS: ModuleStyle = {
  isImport: ({ type, children }) =>
    type === "VariableDeclaration"
      ? children.every((declarator) => isRequireCall(declarator.child("init")))
      : type === "ExpressionStatement" && isRequireCall(children[0]),
  merged(statement, addition) {
    const property = propertyFor(addition);
    if (property === undefined || !hasSort(statement, "VariableDeclaration")) return undefined;
    const declarations: Term[] = statement.declarations;
    for (const [index, declarator] of statement.declarations.entries()) {
      const { id, init } = declarator;
      if (!hasSort(id, "ObjectPattern") || extrasOf(id).length > 0) continue;
      if (hasSort(id.properties.at(-1), "RestElement")) continue;
      if (!isModule(fieldsOf(init).arguments?.at(0), addition.module)) continue;
      const wider = withFields(id, { properties: [...id.properties, property] });
      declarations[index] = withFields(declarator, { id: wider });
      return withFields(statement, { declarations });
    }
    return undefined;
  },
  statementFor(addition) {
    const property = propertyFor(addition);
    const id = property
      ? makeNode("ObjectPattern", listOf([property]))
      : identifier(addition.local);
    const call = makeNode(
      "CallExpression",
      identifier("require"),
      listOf([makeNode("StringLiteral", addition.module)]),
    );
    return makeNode(
      "VariableDeclaration",
      "const",
      listOf([makeNode("VariableDeclarator", id, some(call))]),
    );
  },
};

function needsValue({ meaning, place }: NameOccurrence): boolean {
  const inType = closest(place, ({ node }) => hasSort(node, "TSType", "FlowType"));
  return (
    (meaning & VALUE) !== 0 &&
    (inType === undefined ||
      inType.type === "TypeofTypeAnnotation" ||
      inType.type === "TSTypeQuery")
  );
}

function unboundUses(root: Place, name: string): NameOccurrence[] {
  return occurrencesOfName(root, name).filter((each) => bindingOf(each).kind === "global");
}

/** The position of the first statement of the first script that uses a name. A template is in the last. */
function scriptFor(root: Place, { local }: WantedImport): number {
  const first = unboundUses(root, local)
    .map(({ place }) => closest(place, ({ parent }) => parent === root)!.position)
    .reduce((a, b) => Math.min(a, b), Infinity);
  const before = root.childrenIn("body").slice(0, first);
  return before.findLastIndex(({ type }) => type === "ScriptBoundary") + 1;
}

/** A component may have several scripts. The last gets its imports first, so that positions hold. */
function withAdditionsByScript(
  session: Session,
  root: Place,
  style: ModuleStyle,
  wanted: readonly WantedImport[],
): Node<"Program"> {
  const scripts = [...groupBy(wanted, (each) => scriptFor(root, each))].sort(([a], [b]) => b - a);
  return scripts.reduce(
    (program, [start, own]) => withAdditions(session, rootOf(session, program), style, own, start),
    root.node as Node<"Program">,
  );
}

/** `start` is the position at which their script starts. */
function withAdditions(
  session: Session,
  root: Place,
  style: ModuleStyle,
  wanted: readonly WantedImport[],
  start: number,
): Node<"Program"> {
  const statements = root.childrenIn("body");
  const body: Term[] = statements.map(({ node }) => node);
  const uses = wanted.map(({ local }) => unboundUses(root, local));
  const positions = uses
    .flat()
    .map(({ place }) => closest(place, ({ parent }) => parent === root)!.position);
  // A `require` must run before its first use.
  const limit =
    style === ESM ? body.length : positions.reduce((a, b) => Math.min(a, b), body.length);
  const next = statements.findIndex(({ type }, at) => at >= start && type === "ScriptBoundary");
  const imports = statements
    .slice(start, next < 0 ? limit : Math.min(limit, next))
    .filter(style.isImport);
  const open = imports
    .filter((each) => !isFrozen(each, session.frozen))
    .map(({ position }) => position);
  const end =
    (imports.find((each, index) => imports[index + 1]?.position !== each.position + 1)?.position ??
      start - 1) + 1;
  /** For each new statement, the position before which it goes. */
  const gaps: number[] = [];
  wanted.forEach((each, index) => {
    if (uses[index].length === 0) return;
    const addition = { ...each, isType: !uses[index].some(needsValue) };
    const merges = open
      .map((position) => ({ position, merged: style.merged(body[position], addition) }))
      .filter(({ merged }) => merged !== undefined);
    const home = open.find((at) => originOf(body[at]) === (each.successorOf?.parent ?? null));
    const best =
      merges.find(({ position }) => position === home) ??
      merges.find(({ position }) => isTypeImport(body[position])) ??
      merges[0];
    if (best !== undefined) {
      body[best.position] = besidePredecessor(best.merged!, each);
    } else {
      open.push(body.push(style.statementFor(addition)) - 1);
      gaps.push(home === undefined ? end : home + 1);
    }
  });
  const program = root.node as Node<"Program">;
  if (positions.length === 0) return program;
  const added = body.splice(statements.length);
  for (const at of [...gaps.keys()].sort((a, b) => gaps[b] - gaps[a] || b - a))
    body.splice(gaps[at], 0, added[at]);
  return withFields(program, { body }) as Node<"Program">;
}

/** Moves the specifier that was just added, at the end, to the one that it replaces. */
function besidePredecessor(statement: Term, { successorOf }: WantedImport): Term {
  if (!hasSort(statement, "ImportDeclaration") || successorOf?.term.type !== "ImportSpecifier")
    return statement;
  const { specifiers } = statement;
  const at = specifiers.findIndex((each) => originOf(each) === successorOf);
  if (at < 0 || originOf(specifiers.at(-1)!) !== undefined) return statement;
  specifiers.splice(at + 1, 0, specifiers.pop()!);
  return withFields(statement, { specifiers });
}

/** While the imports that they replace are still there to show the place. */
export function addSuccessors(session: Session, program: Node<"Program">): Node<"Program"> {
  const hasSuccessors = [...wantedImportsOf(session).values()].some((each) => each.successorOf);
  return hasSuccessors ? addWantedImports(session, program) : program;
}

/** Adds each wanted import whose name the program uses and does not declare. */
export function addWantedImports(session: Session, program: Node<"Program">): Node<"Program"> {
  const wanted = wantedImportsOf(session);
  if (wanted.size === 0) return program;
  const before = rootOf(session, addImportsBeside(session, program));
  const tooWeak = importsOf(before).filter(
    ({ isTypeOnly, binding, statement }) =>
      isTypeOnly &&
      wanted.has(binding.name) &&
      !isFrozen(statement, session.frozen) &&
      referencesTo(binding, before.tree).some(
        (each) =>
          each.meaning === VALUE &&
          needsValue(each) &&
          !closest(each.place, ({ type }) => type === "TSTypeQuery"),
      ),
  );
  const root = rootOf(session, withoutImports(before, tooWeak));
  const style = isCommonJs(session, before) ? COMMON_JS : ESM;
  return withAdditionsByScript(session, root, style, [...wanted.values()]);
}

/** `fresh2` becomes `fresh` if the rules have removed the other `fresh`, or it is out of the way. */
export function withPreferredNames(session: Session, program: Node<"Program">): Term {
  if (wantedImportsOf(session).size === 0) return program;
  const root = rootOf(session, program);
  const renaming = newRenaming(session);
  for (const { local, preferred, beside } of wantedImportsOf(session).values()) {
    if (local === preferred) continue;
    const inner = beside && occurrencesOfName(root, local).find(isDeclaration);
    const binding = inner ? bindingOf(inner) : bindingsIn(root, local, root.tree).at(0);
    if (binding && renaming.obstacleTo(binding, preferred, root.tree) === undefined)
      renaming.add(binding, preferred, root.tree);
  }
  return renaming.applyTo(root);
}
