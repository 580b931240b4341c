/** Renaming as rules ask for it: at once, or when they are done. */
import { type Binding, bindingOf, bindingsIn } from "../../javascript/scope/bindings.ts";
import { isFrozen } from "../../javascript/scope/edit-nodes.ts";
import { hasJsx, jsxFactoriesOf } from "../../javascript/scope/implicit-uses.ts";
import {
  isDeclaration,
  type NameOccurrence,
  occurrencesOfName,
} from "../../javascript/scope/occurrences.ts";
import type { Place, Tree } from "../../javascript/scope/place.ts";
import { Renaming } from "../../javascript/scope/rename.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { originOf } from "../../javascript/tree/origin.ts";
import type { Session } from "../../stratego/runtime/session.ts";
import type { Term } from "../../terms/term.ts";
import { followInDocComments } from "./comment-edits.ts";
import { fileContextOf, owningTsconfigOf } from "./file-context.ts";
import { freshNamesOf } from "./fresh-names.ts";
import { rootOf } from "./tables.ts";
import { wantedImportsOf } from "./wanted-imports.ts";

/** Babel or a bundler may compile what TypeScript does not, and have another factory. */
function factoriesOf(session: Session): readonly string[] {
  const { source } = fileContextOf(session);
  if (source === undefined) return ["React"];
  const owner = owningTsconfigOf(session);
  const configured = owner?.config.jsxFactories();
  return owner?.includesFile && source.dialect.types === "typescript"
    ? jsxFactoriesOf(source, configured)
    : [...jsxFactoriesOf(source), ...jsxFactoriesOf(source, configured)];
}

/** Whether the file's JSX uses a binding without naming it. */
export function isUsedByJsx(session: Session, binding: Binding): boolean {
  return hasJsx(binding.scope) && session.state(factoriesOf).includes(binding.name);
}

export function newRenaming(session: Session, { renamesExports = false } = {}): Renaming {
  const { source } = fileContextOf(session);
  return new Renaming({
    frozen: session.frozen,
    renamesExports,
    isAmbient: source?.dialect.ambient ?? false,
    isJsxFactory: (binding) => isUsedByJsx(session, binding),
  });
}

/** What an identifier can be known by after rules have rebuilt the tree around it. */
function tokenOf({ place }: NameOccurrence): object {
  return originOf(place.node) ?? place.node;
}

interface Request {
  readonly old: string;
  readonly name: string;
}

/** Renames that were asked for from inside a traversal, which cannot change the code around it. */
class PendingRenames {
  private requests = new Map<object, Request>();
  /** Never applied: it checks each request against the earlier ones. */
  private trial: Renaming;
  private readonly obstacles = new WeakMap<Binding, Map<string, string>>();

  constructor(private readonly session: Session) {
    this.trial = newRenaming(session);
  }

  obstacleTo(binding: Binding, name: string, seenFrom: Tree): string | undefined {
    const earlier = this.requestFor(binding);
    if (earlier !== undefined)
      return earlier.name === name ? undefined : `it is being renamed to \`${earlier.name}\``;
    if (name !== binding.name && wantedImportsOf(this.session).has(name))
      return `\`${name}\` is being imported`;
    // A rule on identifiers asks once for each use.
    const known = remembered(this.obstacles, binding, () => new Map<string, string>());
    const obstacle = known.get(name) ?? this.trial.obstacleTo(binding, name, seenFrom);
    if (obstacle !== undefined) known.set(name, obstacle);
    return obstacle;
  }

  /** Tells whether the rename will be made. */
  request(binding: Binding, name: string, seenFrom: Tree): boolean {
    if (this.obstacleTo(binding, name, seenFrom) !== undefined) return false;
    if (this.requestFor(binding) !== undefined) return true;
    const request = { old: binding.name, name };
    for (const occurrence of this.trial.add(binding, name, seenFrom))
      this.requests.set(tokenOf(occurrence), request);
    freshNamesOf(this.session).reserve(name);
    return true;
  }

  /** Checks each rename again, since the rules may have built code that stands in its way. */
  applyTo(program: Node<"Program">): Term {
    const { requests, session } = this;
    if (requests.size === 0) return program;
    this.requests = new Map();
    this.trial = newRenaming(session);
    const root = rootOf(session, program);
    const renaming = newRenaming(session);
    const occurrences = [...new Set(Array.from(requests.values(), ({ old }) => old))]
      .flatMap((old) => occurrencesOfName(root, old))
      .filter((each) => requests.get(tokenOf(each))?.old === each.name);
    const bindings = new Map<Binding, Request>();
    for (const occurrence of occurrences.filter(isDeclaration))
      bindings.set(bindingOf(occurrence), requests.get(tokenOf(occurrence))!);
    for (const [binding, { old, name }] of bindings) {
      const obstacle = renaming.obstacleTo(binding, name, root.tree);
      if (obstacle === undefined) {
        renaming.add(binding, name, root.tree);
        followInDocComments(session, binding, root.tree);
      } else {
        fileContextOf(session).note(
          "report",
          `\`${old}\` was not renamed: ${obstacle}`,
          binding.declarations[0].place.node,
        );
      }
    }
    // The rule that asked may have written the new name into the declaration itself.
    const found = new Set(bindings.values());
    for (const occurrence of occurrences) {
      const request = requests.get(tokenOf(occurrence))!;
      if (!found.has(request) && !isFrozen(occurrence.place, session.frozen))
        renaming.addOccurrence(occurrence, request.name);
    }
    return renaming.applyTo(root);
  }

  private requestFor({ declarations: [first], name }: Binding): Request | undefined {
    const request = first && this.requests.get(tokenOf(first));
    return request?.old === name ? request : undefined;
  }
}

const createPendingRenames = (session: Session): PendingRenames => new PendingRenames(session);

export function pendingRenamesOf(session: Session): PendingRenames {
  return session.state(createPendingRenames);
}

/** The node of `top` with its own bindings of a name renamed, if there are any and nothing objects. */
export function renamedIn(
  session: Session,
  top: Place,
  old: string,
  name: string,
): Term | undefined {
  const bindings = bindingsIn(top, old, top.tree);
  const renaming = newRenaming(session);
  const isRefused = (binding: Binding): boolean =>
    pendingRenamesOf(session).obstacleTo(binding, name, top.tree) !== undefined;
  if (bindings.length === 0 || bindings.some(isRefused)) return undefined;
  for (const binding of bindings) {
    renaming.add(binding, name, top.tree);
    followInDocComments(session, binding, top.tree);
  }
  return renaming.applyTo(top);
}
