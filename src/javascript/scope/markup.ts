/** What the template of a component means for its names. */
import type { Term } from "../../terms/term.ts";
import type { MarkupTrait } from "../signature/markup.ts";
import { hasSort } from "../signature/sorts.ts";
import type { Node } from "../signature/types.generated.ts";
import { withFields } from "../tree/factory.ts";
import { memoized } from "../tree/memo.ts";
import { closest, type Place, rootAbove } from "./place.ts";

export function markupOf(program: Node): Node<"Markup"> | undefined {
  return program.type === "Program"
    ? program.body.findLast((each) => hasSort(each, "Markup"))
    : undefined;
}

/** What rules add to the end of a component's program belongs to its last script. */
export function withMarkupLast(program: Term): Term {
  if (!hasSort(program, "Program")) return program;
  const { body } = program;
  const markup = markupOf(program);
  if (markup === undefined || markup === body.at(-1)) return program;
  return withFields(program, { body: [...body.filter((each) => each !== markup), markup] });
}

export function hasTrait(markup: Node | undefined, trait: MarkupTrait): boolean {
  return markup?.type === "Markup" && markup.traits.includes(trait);
}

const markupAt = memoized(({ node }: Place) => markupOf(node));

/** Whether the place is in a component that has this trait, be it in a script or in the template. */
export function isInComponentWith(place: Place, trait: MarkupTrait): boolean {
  return hasTrait(markupAt(rootAbove(place)), trait);
}

/** The role of a template's code, if the place is all of that code. */
export function markupRoleOf({ parent }: Place): Node<"MarkupCode">["role"] | undefined {
  return parent?.node.type === "MarkupCode" ? parent.node.role : undefined;
}

/** The globals that Vue lets a template see. */
const TEMPLATE_GLOBALS = new Set(
  (
    "Array BigInt Boolean Date Error Infinity Intl JSON Map Math NaN Number Object RegExp Set " +
    "String Symbol console decodeURI decodeURIComponent encodeURI encodeURIComponent isFinite " +
    "isNaN parseFloat parseInt require undefined"
  ).split(" "),
);

const RUNE = /^\$(?:state|derived|effect|props|bindable|inspect|host)$/;
const RUNE_MEMBER = /^(?:raw|snapshot|eager|by|pre|root|tracking|pending|id|trace)$/;

/** In `let props = $props()`, the variable is no store. */
function isRune({ field, parent }: Place, name: string): boolean {
  if (!RUNE.test(name) || parent === null) return false;
  if (parent.node.type !== "MemberExpression") return field.name === "callee";
  const { property } = parent.node;
  return property.type === "Identifier" && RUNE_MEMBER.test(property.name);
}

/** The `count` of `$count`, provided that nothing declares `$count` itself. */
export function storeNamedBy(place: Place, name: string): string | undefined {
  const isStore = /^\$[^$]/.test(name) && isInComponentWith(place, "stores");
  return isStore && !isRune(place, name) ? name.slice(1) : undefined;
}

/** Whether the framework, and not the global object, has a name that nothing declares. */
export function belongsToInstance(place: Place, name: string): boolean {
  if (name.startsWith("$") && isInComponentWith(place, "stores")) return true;
  if (TEMPLATE_GLOBALS.has(name) || !isInComponentWith(place, "instance")) return false;
  return closest(place, ({ type }) => type === "Markup") !== undefined;
}

/** Why the template could not spell this use under another name, if it could not. */
export function misspellingAt(place: Place, old: string, name: string): string | undefined {
  const role = markupRoleOf(place);
  if (role === "tag" && /^[A-Z]/.test(old) && !/^[A-Z]/.test(name))
    return `\`<${name}>\` would be a tag, not a component`;
  if (role === "directive" && !/^v[A-Z]/.test(name))
    return "the template uses it as a directive, whose name must be like `vName`";
  return undefined;
}
