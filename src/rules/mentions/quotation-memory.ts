import { ParseError } from "../../stratego/diagnostics/diagnostic.ts";
import type { Pattern } from "../../stratego/syntax/ast.ts";
import type { QuotationReader } from "../../stratego/syntax/quotation-reader.ts";
import { patternVariables } from "../../stratego/syntax/walk.ts";
import type { Span } from "../../terms/span.ts";
import { HOLE, holeSpelled } from "../quotation/holes.ts";
import { PREFIXES, readQuotation } from "../quotation/index.ts";
import { list } from "../quotation/patterns.ts";

export interface Quoted extends Span {
  readonly prefix: string | undefined;
}

/** `"$a"` and `// $a` hold no hole, though a template and JSX text may. */
const HOLE_OR_TEXT = new RegExp(
  String.raw`(${HOLE})|"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'|/\*[^]*?\*/|(?<!:)//.*`,
  "g",
);

/** Where a quotation that does not parse is likely meant to end. */
function likelyEnd(text: string, start: number): number {
  const [closer, next] = [text.indexOf("]|", start + 2), text.indexOf("|[", start + 2)];
  if (closer >= 0 && (next < 0 || closer < next)) return closer + 2;
  const lineEnd = text.indexOf("\n", start);
  return lineEnd < 0 ? text.length : lineEnd;
}

/** The holes of a quotation's text, by their offsets in it. `names` are those that its pattern has. */
function holesIn(code: string, names?: ReadonlySet<string>): [offset: number, written: string][] {
  const nameOf = (written: string): string => holeSpelled(written)!.name ?? "";
  const likely = [...code.matchAll(HOLE_OR_TEXT)].filter(([, hole]) => hole !== undefined);
  const found = new Set(likely.map(([written]) => nameOf(written)));
  // In `<p>"$a"</p>` the quotes are only text.
  const missed = [...code.matchAll(new RegExp(HOLE, "g"))].filter(
    ([written]) => names?.has(nameOf(written)) && !found.has(nameOf(written)),
  );
  return [...likely, ...missed]
    .filter(([written]) => names?.has(nameOf(written)) ?? nameOf(written) !== "")
    .map(({ index, 0: written }) => [index, written]);
}

/**
 * Reads a quotation as just the list of its holes, and never fails. Babel sees only those that the
 * last version of the file did not have, so a keystroke costs one quotation at most.
 */
export class QuotationMemory implements QuotationReader {
  readonly quotationSorts = PREFIXES;
  /** From `|[` to `]|`, also those of definitions that do not parse. */
  readonly read: Quoted[] = [];
  /** By prefix and text. */
  readonly known = new Map<string, ReturnType<typeof holesIn>>();

  constructor(private earlier?: QuotationMemory["known"]) {}

  readQuotation(text: string, start: number, prefix: string | undefined): Pattern {
    let end = likelyEnd(text, start);
    const keyOf = (): string => `${prefix} ${text.slice(start, end)}`;
    let holes = this.known.get(keyOf()) ?? this.earlier?.get(keyOf());
    try {
      if (holes === undefined) {
        const pattern = readQuotation(text, start, prefix);
        end = pattern.at.end;
        holes = holesIn(text.slice(start, end), patternVariables(pattern));
      }
      this.known.set(keyOf(), holes);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      holes = holesIn(text.slice(start, end));
    }
    const at = { start, end };
    this.read.push({ ...at, prefix });
    const variables = holes.map(([offset, written]): Pattern => {
      const from = start + offset;
      const { name } = holeSpelled(written)!;
      return {
        kind: "variable",
        name: name!,
        marked: true,
        at: { start: from, end: from + written.length },
      };
    });
    return { kind: "quotation", sort: prefix ?? "", term: list(at, variables), at };
  }
}
