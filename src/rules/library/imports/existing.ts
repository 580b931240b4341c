/** The imports that a program has, in either module style. */
import { type Binding, bindingOf, lookUp } from "../../../javascript/scope/bindings.ts";
import { declarationsIn, statementOf } from "../../../javascript/scope/declarations.ts";
import {
  type Declaration,
  occurrencesOfName,
  VALUE,
} from "../../../javascript/scope/occurrences.ts";
import { closest, type Place } from "../../../javascript/scope/place.ts";
import { hasModuleSyntax } from "../../../javascript/scope/strictness.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { memoized } from "../../../javascript/tree/memo.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import type { Term } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { rootOf } from "../../session/tables.ts";
import { type Imported, Resolver } from "./resolve.ts";

export interface ExistingImport extends Imported {
  readonly binding: Binding;
  readonly declaration: Declaration;
  /** A child of the program. */
  readonly statement: Place;
  readonly isTypeOnly: boolean;
}

/** Whether it is `require("m")`, or a member of that. */
export function isRequireCall(expression: Place | undefined): boolean {
  let node: Node | undefined = expression?.node;
  while (node?.type === "MemberExpression") node = node.object;
  return (
    node?.type === "CallExpression" &&
    hasSort(node.callee, "Identifier") &&
    node.callee.name === "require"
  );
}

export function isTypeImport(node: Term): boolean {
  return fieldsOf(node).importKind !== undefined;
}

/** The names that come straight from an `import` or a top-level `require`. */
export const importsOf = memoized((root: Place): readonly ExistingImport[] =>
  [...declarationsIn(root).values()].flatMap((declarations) => {
    const declaration = declarations.find(({ kind }) => kind === "import") ?? declarations[0];
    const { declarer, kind } = declaration;
    const isRequired =
      statementOf(declaration).parent === root && isRequireCall(declarer.child("init"));
    if (kind !== "import" && !isRequired) return [];
    const binding = bindingOf(declaration);
    const imported = new Resolver(root.tree).resolveBinding(binding);
    const statement = closest(declarer, ({ parent }) => parent === root);
    if (imported === undefined || statement === undefined) return [];
    const isTypeOnly = isTypeImport(declarer.node) || isTypeImport(statement.node);
    return [{ ...imported, binding, declaration, statement, isTypeOnly }];
  }),
);

const usesCommonJs = memoized((root: Place): boolean =>
  ["require", "module", "exports"].some((name) =>
    occurrencesOfName(root, name).some(({ place }) => lookUp(place, name, VALUE).kind === "global"),
  ),
);

const usesModuleSyntax = memoized(({ node }: Place) => hasModuleSyntax(node));

/** Whether new imports are to be written with `require`. */
export function isCommonJs(session: Session, root: Place): boolean {
  const { source } = fileContextOf(session);
  const path = source?.path.toLowerCase() ?? "";
  if (usesModuleSyntax(root) || /\.m[jt]s$/.test(path)) return false;
  if (path.endsWith(".cjs")) return true;
  // The rules may have removed the last `import`, or the last `require`.
  const original = source === undefined ? root : rootOf(session, source.program as Node);
  if (usesModuleSyntax(original)) return false;
  if (source?.dialect.types === "typescript") {
    return importsOf(original).some(({ declaration }) => declaration.kind !== "import");
  }
  return usesCommonJs(root) || usesCommonJs(original);
}
