/**
 * Whether an identifier is a variable or a plain name. `a.b` and `b` hold equal terms, so the role
 * is kept beside the term: in its origin, or here once a rule has put it in another kind of place.
 */
import { Appl } from "../../terms/term.ts";
import { originOf } from "./origin.ts";

const assignedRoles = new WeakMap<Appl, boolean>();

/** Whether an `Identifier` or `JSXIdentifier` stands as a property, key, label or exported name. */
export function isPlainName(identifier: Appl): boolean {
  return assignedRoles.get(identifier) ?? originOf(identifier)?.isName ?? false;
}

/** The identifier itself if it has that role, else a copy that has. */
export function inRole(identifier: Appl, isName: boolean): Appl {
  if (isPlainName(identifier) === isName) return identifier;
  const copy = new Appl(identifier.ctor, identifier.args, identifier.annos, identifier.origin);
  assignedRoles.set(copy, isName);
  return copy;
}
