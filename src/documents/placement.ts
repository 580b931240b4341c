/** Makes edits to a program's text into edits to its document, and checks them. */
import { mismatches } from "../javascript/printer/check/index.ts";
import { originalOffset } from "../javascript/printer/output/index.ts";
import { bindingOf, bindingsIn } from "../javascript/scope/bindings.ts";
import { belongsToInstance, hasTrait, markupOf } from "../javascript/scope/markup.ts";
import { occurrencesIn } from "../javascript/scope/occurrences.ts";
import { closest, newRoot, type Place, placesFrom } from "../javascript/scope/place.ts";
import { IMPLIED_ROLES } from "../javascript/signature/markup.ts";
import { hasSort } from "../javascript/signature/sorts.ts";
import type { Node } from "../javascript/signature/types.generated.ts";
import { parseSource, type SourceFile } from "../javascript/source/source-file.ts";
import { applyEdits, type Edit } from "../javascript/text/edits.ts";
import { type Fault, SiteError, SourceSyntaxError } from "../javascript/text/errors.ts";
import { withFields } from "../javascript/tree/factory.ts";
import { originOf } from "../javascript/tree/origin.ts";
import { type Document, readDocument, readModule } from "./document.ts";
import { documentEditsFor, type EmbeddedCode } from "./embedding/index.ts";

/** The globals that rules are likely to bring in, and that a Vue template does not have. */
const HIDDEN_GLOBALS =
  /^(?:window|document|globalThis|navigator|location|fetch|structuredClone|(?:set|clear)(?:Timeout|Interval)|(?:local|session)Storage|crypto|performance|process|Promise|Reflect|URL|URLSearchParams|Weak(?:Map|Set)|(?:Type|Range)Error)$/;

function templateOf(root: Place): Place | undefined {
  return root.children.findLast(({ type }) => type === "Markup");
}

/** A name that is new in a Vue template, and that Vue would look for on the instance in vain. */
function unreachableNames(old: () => SourceFile, printed: SourceFile): Fault[] {
  if (!hasTrait(markupOf(printed.program as Node), "instance")) return [];
  const root = newRoot(printed.program as Node);
  const suspects = [...occurrencesIn(templateOf(root)!).values()].flat().filter((use) => {
    const { name, place } = use;
    const isOutside = HIDDEN_GLOBALS.test(name) || bindingsIn(root, name, root.tree).length > 0;
    return isOutside && bindingOf(use).kind === "global" && belongsToInstance(place, name);
  });
  if (suspects.length === 0) return [];
  const known = occurrencesIn(templateOf(newRoot(old().program as Node))!);
  return suspects
    .filter(({ name }) => !known.has(name))
    .map(({ name, place }) => ({
      message: `the template would look for \`${name}\` on the component's instance, which does not have it`,
      offset: originOf(place.node)!.start,
    }));
}

/** Babel reads these in a Vue template, and Vue's compiler does not. */
function uncompilableCode({ program }: SourceFile): Fault[] {
  if (!hasTrait(markupOf(program as Node), "instance")) return [];
  const isInFunction = (place: Place): boolean =>
    closest(place, ({ node }) => hasSort(node, "Function")) !== undefined;
  return placesFrom(templateOf(newRoot(program as Node))!).flatMap((place) => {
    const isStray = place.type === "AwaitExpression" && !isInFunction(place);
    if (!isStray && !hasSort(place.node, "JSXElement", "JSXFragment")) return [];
    const message = `the template cannot hold ${isStray ? "`await`" : "JSX"}`;
    return { message, offset: originOf(place.node)!.start };
  });
}

function unassignableTargets(parts: readonly Node[]): Fault[] {
  return parts.flatMap((part) => {
    if (hasSort(part, "Markup", "MarkupScope")) return unassignableTargets(part.parts);
    if (part.type !== "MarkupCode" || part.role !== "target" || hasSort(part.code, "Target"))
      return [];
    const message = "the template assigns to this, so it must stay a variable or a member";
    return { message, offset: originOf(part.code as Node)!.start };
  });
}

/** Without what follows from the rest of the document, and so may rightly differ. */
function comparable(node: Node): Node {
  if (node.type === "Program") return withFields(node, { body: node.body.map(comparable) }) as Node;
  if (!hasSort(node, "Markup", "MarkupScope")) return node;
  const parts = node.parts
    .filter((part) => part.type !== "MarkupCode" || !IMPLIED_ROLES.has(part.role))
    .map(comparable);
  if (node.type === "MarkupScope") return withFields(node, { parts }) as Node;
  return withFields(node, { traits: "", parts }) as Node;
}

/** The first node of `printed` that the document does not say. */
function differenceOf(printed: SourceFile, read: SourceFile): Node | undefined {
  const [meant, said] = [printed, read].map(({ program }) => comparable(program as Node));
  const found = mismatches(meant, said).find(
    ({ built, printed: other }) =>
      !hasSort(built, "TemplateElement") ||
      !hasSort(other, "TemplateElement") ||
      built.raw !== other.raw.replace(/<\\\/(?=script)/gi, "</"),
  );
  return found?.built as Node | undefined;
}

/** Edits of one program, and what they are in its document. */
export interface PlacedEdits {
  readonly code: EmbeddedCode;
  readonly edits: readonly Edit[];
  /** The program with `edits` made. */
  readonly printed: SourceFile;
  readonly placed: readonly Edit[];
}

function unfit(why: string, offset: number): Fault {
  return { message: `the result cannot stand here: ${why}`, offset };
}

/** `read` is the program as the edited document has it. @throws SourceSyntaxError */
function faultOfProgram({ printed, edits }: PlacedEdits, read: EmbeddedCode): Fault | undefined {
  if (read.text === printed.text) return undefined;
  let source: SourceFile;
  try {
    source = parseSource(printed.path, read.text);
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
    throw new SourceSyntaxError(error.message, read.inDocument(error.offset ?? 0));
  }
  const node = differenceOf(printed, source);
  const offset = originalOffset((node && originOf(node)?.start) ?? 0, edits);
  return node && unfit("the document would read it as something else", offset);
}

function isEmptied({ printed }: PlacedEdits): boolean {
  return (printed.program as Node<"Program">).body.every(({ type }) => type === "Markup");
}

/**
 * Reads the document again with all these edits made, and compares each edited program with what was
 * printed. The offset of a fault means something only if there is one such program.
 */
export function faultOfReading(document: Document, all: readonly PlacedEdits[]): Fault | undefined {
  const placed = all.flatMap((each) => each.placed).sort((a, b) => a.start - b.start);
  if (all.length === 0) return undefined;
  const { path, programs } = document;
  try {
    const text = applyEdits(document.text, placed);
    const again = (document.isModule ? readModule : readDocument)(path, text);
    if (again.fault !== undefined) throw again.fault;
    if (again.programs.length !== programs.length) {
      // A block without code is no program.
      const isGone =
        all.length === 1 && isEmptied(all[0]) && again.programs.length === programs.length - 1;
      return isGone ? undefined : unfit("it would end its block", 0);
    }
    for (const each of all) {
      const fault = faultOfProgram(each, again.programs[programs.indexOf(each.code)]);
      if (fault !== undefined) return fault;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
    const offset = all[0].code.fromDocument(originalOffset(error.offset ?? 0, placed));
    return unfit(`the document would not parse (${error.message})`, offset);
  }
}

/**
 * The result still has to pass {@link faultOfReading}.
 * @throws SiteError with offsets in the program's text
 */
export function placeUnchecked(
  path: string,
  code: EmbeddedCode,
  edits: readonly Edit[],
): PlacedEdits {
  const printed = parseSource(path, applyEdits(code.text, edits));
  const faults = [
    ...unassignableTargets((printed.program as Node<"Program">).body),
    ...uncompilableCode(printed),
    ...unreachableNames(() => parseSource(path, code.text), printed),
  ].map(({ message, offset }) => ({ message, offset: originalOffset(offset, edits) }));
  if (faults.length > 0) throw new SiteError(faults);
  return { code, edits, printed, placed: documentEditsFor(code, edits, printed) };
}

/**
 * The edits to a document that make one of its programs say what `edits` make of it, checked.
 * @throws SiteError with offsets in the program's text
 */
export function placeEdits(
  document: Document,
  code: EmbeddedCode,
  edits: readonly Edit[],
): PlacedEdits {
  const result = placeUnchecked(document.path, code, edits);
  const fault = faultOfReading(document, [result]);
  if (fault !== undefined) throw new SiteError([fault]);
  return result;
}
