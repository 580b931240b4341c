/** Puts in the imports that are loaded where the ones that they replace were, and not at the top. */
import { bindingOf } from "../../../javascript/scope/bindings.ts";
import { edited, isFrozen, type NodeEdits } from "../../../javascript/scope/edit-nodes.ts";
import {
  type Declaration,
  isDeclaration,
  occurrencesOfName,
} from "../../../javascript/scope/occurrences.ts";
import type { Place } from "../../../javascript/scope/place.ts";
import { isDynamic, referencesTo } from "../../../javascript/scope/references.ts";
import { fieldsOf } from "../../../javascript/signature/fields.ts";
import { hasSort } from "../../../javascript/signature/sorts.ts";
import type { Node } from "../../../javascript/signature/types.generated.ts";
import { makeNode } from "../../../javascript/tree/factory.ts";
import { FALSE } from "../../../javascript/tree/node.ts";
import { originOf } from "../../../javascript/tree/origin.ts";
import type { Session } from "../../../stratego/runtime/session.ts";
import { groupBy } from "../../../terms/groups.ts";
import { listOf, some, type Term } from "../../../terms/term.ts";
import { identifier } from "../../session/subjects.ts";
import { rootOf } from "../../session/tables.ts";
import { type WantedImport, wantedImportsOf } from "../../session/wanted-imports.ts";
import { withoutImports } from "./remove.ts";
import { loadingExpression } from "./same-style.ts";

/** The old names that a wanted import replaces, if their declaration still stands among statements. */
function replacedIn(session: Session, root: Place, { beside }: WantedImport): Declaration[] {
  return (beside?.replaced ?? [])
    .flatMap((name) => occurrencesOfName(root, name))
    .filter(isDeclaration)
    .filter(
      ({ declarer }) =>
        originOf(declarer.node) === beside!.declarator && !isFrozen(declarer, session.frozen),
    )
    .filter(({ declarer }) =>
      hasSort(declarer.parent?.parent?.node, "Block", "SwitchCase", "StaticBlock"),
    );
}

function statementsFor(imports: readonly WantedImport[], kind: string): Term[] {
  const isWhole = ({ exported, beside }: WantedImport): boolean =>
    exported === "*" || (exported === "default" && beside!.loader === "require");
  const groups = groupBy(imports, (each) => `${isWhole(each) ? each.local : ""} ${each.module}`);
  return [...groups.values()].map((group) => {
    const [first] = group;
    const properties = group.map(({ exported, local }) =>
      makeNode("ObjectProperty", exported, identifier(local), FALSE),
    );
    const id = isWhole(first)
      ? identifier(first.local)
      : makeNode("ObjectPattern", listOf(properties));
    const load = loadingExpression(first.beside!.loader, first.module);
    return makeNode(
      "VariableDeclaration",
      kind,
      listOf([makeNode("VariableDeclarator", id, some(load))]),
    );
  });
}

/** An old name that has lost its last use goes, since `remove-orphaned-imports` sees only the top. */
export function addImportsBeside(session: Session, program: Node<"Program">): Node<"Program"> {
  const before = rootOf(session, program);
  const wanted = [...wantedImportsOf(session).values()].filter(
    (each) =>
      replacedIn(session, before, each).length > 0 &&
      occurrencesOfName(before, each.local).length > 0,
  );
  if (wanted.length === 0) return program;
  const edits: NodeEdits = new Map();
  for (const [statement, imports] of groupBy(
    wanted,
    (each) => replacedIn(session, before, each)[0].declarer.parent!,
  )) {
    edits.set(statement, (node) => listOf([...statementsFor(imports, fieldsOf(node).kind!), node]));
  }
  const root = rootOf(session, edited(before, edits) as Node);
  const unused = wanted
    .flatMap((each) => replacedIn(session, root, each))
    .filter(
      (each) =>
        referencesTo(bindingOf(each), root.tree).length === 0 &&
        !isDynamic(bindingOf(each), root.tree),
    );
  return withoutImports(
    root,
    unused.map((declaration) => ({ declaration })),
  );
}
