import { countWhile } from "../../javascript/text/seeking.ts";
import type { SourceText } from "../../stratego/diagnostics/diagnostic.ts";
import { readModule } from "../../stratego/syntax/parser.ts";
import { groupBy } from "../../terms/groups.ts";
import type { Span } from "../../terms/span.ts";
import { type Declaration, type Mention, MentionCollector } from "./collector.ts";
import { QuotationMemory, type Quoted } from "./quotation-memory.ts";

/** From 0, and in UTF-16 units, as editors count. */
export interface TextPosition {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: TextPosition;
  readonly end: TextPosition;
}

/** What one version of a rule file declares and mentions. */
export class ModuleIndex implements SourceText {
  readonly path: string;
  readonly text: string;
  /** In the order of the text. */
  readonly mentions: readonly Mention[] = [];
  readonly declarations: readonly Declaration[] = [];
  /** The text of what does not parse. */
  readonly skipped: readonly string[];
  readonly quotations: readonly Quoted[] = [];
  private readonly byName: Map<string, Declaration[]>;
  private readonly holes: QuotationMemory["known"] | undefined;
  private readonly lineStarts: number[];

  /** `earlier` is the version before, whose quotations need no reading. Without `parses`, all is skipped. */
  constructor({ path, text }: SourceText, earlier?: ModuleIndex, { parses = true } = {}) {
    this.path = path;
    this.text = text;
    this.skipped = [text];
    this.lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    if (parses) {
      const memory = new QuotationMemory(earlier?.holes);
      const { module, skipped } = readModule(this, memory);
      const { mentions, declarations } = new MentionCollector(text, module);
      this.mentions = [...mentions.values()].sort((a, b) => a.at.start - b.at.start);
      this.declarations = declarations.sort((a, b) => a.at.start - b.at.start);
      this.skipped = skipped;
      this.quotations = memory.read;
      this.holes = memory.known;
    }
    this.byName = groupBy(this.declarations, ({ name }) => name);
  }

  declarationsNamed(name: string): readonly Declaration[] {
    return this.byName.get(name) ?? [];
  }

  /** The cursor may stand on its `$`, or just after it. */
  mentionAt(offset: number): Mention | undefined {
    while (this.text[offset] === "$") offset++;
    const mention = this.mentions[countWhile(this.mentions, ({ at }) => at.start <= offset) - 1];
    return mention && offset <= mention.at.end ? mention : undefined;
  }

  /** The clause, constructor or overlay that holds an offset. */
  itemAt(offset: number): Declaration | undefined {
    return this.declarations.find(({ whole }) => whole.start <= offset && offset <= whole.end);
  }

  offsetAt({ line, character }: TextPosition): number {
    const start = this.lineStarts[Math.max(0, line)] ?? this.text.length;
    const end = (this.lineStarts[line + 1] ?? this.text.length + 1) - 1;
    return Math.min(start + Math.max(0, character), end);
  }

  rangeOf({ start, end }: Span): TextRange {
    const positionAt = (offset: number): TextPosition => {
      const line = countWhile(this.lineStarts, (each) => each <= offset) - 1;
      return { line, character: offset - this.lineStarts[line] };
    };
    return { start: positionAt(start), end: positionAt(end) };
  }
}
