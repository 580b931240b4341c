/** Takes imports out of a program. */
import { exportOf } from "../../../javascript/scope/declarations.ts";
import { docMentionsOf } from "../../../javascript/scope/doc-mentions.ts";
import { edited, isFrozen, type NodeEdits } from "../../../javascript/scope/edit-nodes.ts";
import { usesArguments, usesThis } from "../../../javascript/scope/function-context.ts";
import { markupOf, markupRoleOf } from "../../../javascript/scope/markup.ts";
import { occurrencesOfName } from "../../../javascript/scope/occurrences.ts";
import { type Place, placesFrom } from "../../../javascript/scope/place.ts";
import {
  evidentReferenceTo,
  hasUnknownUses,
  isDynamic,
  referencesTo,
  UNKNOWN_USES,
} from "../../../javascript/scope/references.ts";
import { hasModuleSyntax } from "../../../javascript/scope/strictness.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { makeNode, withFields } from "../../../javascript/tree/factory.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { NIL, NONE, type Term } from "../../../terms/term.ts";
import { fileContextOf } from "../../session/file-context.ts";
import { isUsedByJsx } from "../../session/renames.ts";
import { rootOf } from "../../session/tables.ts";
import { wantedImportsOf } from "../../session/wanted-imports.ts";
import { type ExistingImport, importsOf } from "./existing.ts";

/** Leaves aside the uses in a document that cannot be seen. */
function isUsed(session: Session, { binding, declaration }: ExistingImport): boolean {
  const { source } = fileContextOf(session);
  const { tree } = binding.scope;
  const evident = source && evidentReferenceTo(binding, source.text);
  return (
    (evident !== undefined && markupRoleOf(evident.place) !== "unknown") ||
    referencesTo(binding, tree).some(({ place }) => markupRoleOf(place) !== "unknown") ||
    binding.declarations.length > 1 ||
    exportOf(declaration) !== undefined ||
    (isDynamic(binding, tree) && !hasUnknownUses(binding, tree)) ||
    isUsedByJsx(session, binding) ||
    (source !== undefined && docMentionsOf(binding, source, tree).length > 0)
  );
}

/** If so, it is reported. */
function mayBeUsedUnseen(session: Session, { binding, declaration }: ExistingImport): boolean {
  if (!hasUnknownUses(binding, binding.scope.tree)) return false;
  const message = `the import of \`${binding.name}\` stays, as ${UNKNOWN_USES}`;
  fileContextOf(session).note("skipped", message, declaration.place.node);
  return true;
}

type Declared = Pick<ExistingImport, "declaration">;

/** The specifier, property or declarator that goes with a name; nothing if it has to stay. */
function holderOf({ declaration: { place, declarer } }: Declared): Place | undefined {
  if (place.parent === declarer) return declarer;
  // Without `a`, the `rest` of `{ a, ...rest }` would hold it.
  const hasRest = place.parent!.parent!.children.some(({ type }) => type === "RestElement");
  return hasRest ? undefined : place.parent!;
}

/** Also removes each declaration or pattern that is left without a name. */
export function withoutImports(root: Place, imports: readonly Declared[]): Node<"Program"> {
  const edits: NodeEdits = new Map();
  const remove = (place: Place): void => {
    edits.set(place, () => NIL);
    const { parent, field } = place;
    if (field.name !== "specifiers" && field.name !== "properties") return;
    if (!parent!.childrenIn(field.name).every((each) => edits.has(each))) return;
    remove(field.name === "specifiers" ? parent! : parent!.parent!);
  };
  for (const holder of imports.flatMap((each) => holderOf(each) ?? [])) remove(holder);
  return edited(root, edits) as Node<"Program">;
}

/** Whether the code would be refused in a script, or mean something else there. */
function needsModule(root: Place, isTypeScript: boolean): boolean {
  const { body } = root.node as Node<"Program">;
  // To TypeScript, what a script declares is global, and `declare module "m"` replaces that module.
  if (isTypeScript && body.some((each) => hasSort(each, "Declaration"))) return true;
  const awaits = ({ node }: Place): boolean =>
    node.type === "AwaitExpression" ||
    !!fieldsOf(node).await ||
    fieldsOf(node).kind === "await using";
  if (placesFrom(root, ({ node }) => !hasSort(node, "Function")).some(awaits)) return true;
  // Outside strict code `this` may be the global object, and `arguments` follows the parameters.
  const differs = ({ node }: Place): boolean =>
    hasSort(node, "FunctionDeclaration", "FunctionExpression")
      ? usesThis(node, false) || usesArguments(node, false)
      : hasSort(node, "MetaProperty") && node.meta.name === "import";
  return body.some((each) => usesThis(each, true)) || placesFrom(root).some(differs);
}

/** With `export {}`, if the last import is gone and the file has to stay a module. */
function stillModule(session: Session, before: Node<"Program">, after: Node<"Program">): Term {
  if (!hasModuleSyntax(before) || hasModuleSyntax(after) || markupOf(after)) return after;
  const { source } = fileContextOf(session);
  const root = rootOf(session, after);
  const getsImport = [...wantedImportsOf(session).keys()].some(
    (name) => occurrencesOfName(root, name).length > 0,
  );
  const isModuleByName = /(?<!\.d)\.m[jt]s$/.test(source?.path ?? "");
  if (getsImport || isModuleByName || !needsModule(root, source?.dialect.types === "typescript"))
    return after;
  const marker = makeNode("ExportNamedDeclaration", NONE, NIL, NONE);
  return withFields(after, { body: [...after.body, marker] });
}

/** Removes the unused imports that `isChosen` accepts. */
export function removeImports(
  session: Session,
  program: Node<"Program">,
  isChosen: (unused: ExistingImport) => boolean,
): Term {
  const root = rootOf(session, program);
  const unused = importsOf(root).filter(
    (each) =>
      !isUsed(session, each) &&
      !isFrozen(each.statement, session.frozen) &&
      isChosen(each) &&
      !mayBeUsedUnseen(session, each),
  );
  if (unused.length === 0) return program;
  // `import B = A.B` may have been the last use of `A`.
  const rest = stillModule(session, program, withoutImports(root, unused)) as Node<"Program">;
  const hadAlias =
    rest !== program &&
    unused.some(({ statement }) => statement.type === "TSImportEqualsDeclaration");
  return hadAlias ? removeImports(session, rest, isChosen) : rest;
}

export function removeOrphanedImports(session: Session, program: Node<"Program">): Term {
  const { source } = fileContextOf(session);
  if (source === undefined || source.program === program) return program;
  const wasUnused = ({ binding: { name } }: ExistingImport): boolean =>
    importsOf(rootOf(session, source.program as Node)).some(
      (each) => each.binding.name === name && !isUsed(session, each),
    );
  return removeImports(session, program, (each) => !wasUnused(each));
}
