/**
 * Syntax as nested lists of small numbers. The libraries are loaded at each start, and as plain JSON
 * they would be several times as long. Positions and doc comments are left out.
 */
import type { Span } from "../../terms/span.ts";
import type { PackingTables } from "../contract/host.ts";

/** A number is an index of `atoms`. A list starts with an index of `layouts`, or with `LIST`. */
type Packed = number | Packed[];

const LIST = 0;
const NOWHERE: Span = { start: 0, end: 0 };

export class Packer {
  readonly tables: PackingTables = { atoms: [], layouts: [[]] };
  private readonly indices = new Map<string, number>();

  pack(syntax: unknown): string {
    return JSON.stringify(this.packed(syntax));
  }

  private packed(value: unknown): Packed {
    if (Array.isArray(value)) return [LIST, ...value.map((each) => this.packed(each))];
    if (typeof value !== "object" || value === null) return this.indexIn(this.tables.atoms, value);
    const fields = Object.entries(value).filter(
      ([key, each]) => each !== undefined && key !== "doc",
    );
    const layout = this.indexIn(
      this.tables.layouts,
      fields.map(([key]) => key),
    );
    return [layout, ...fields.flatMap(([key, each]) => (key === "at" ? [] : [this.packed(each)]))];
  }

  private indexIn<Entry>(table: Entry[], entry: Entry): number {
    const text = JSON.stringify(entry);
    if (!this.indices.has(text)) this.indices.set(text, table.push(entry) - 1);
    return this.indices.get(text)!;
  }
}

export function unpack<Syntax>({ atoms, layouts }: PackingTables, text: string): Syntax {
  function unpacked(packed: Packed): unknown {
    if (typeof packed === "number") return atoms[packed];
    if (packed[0] === LIST) return packed.slice(1).map(unpacked);
    const node: Record<string, unknown> = {};
    let next = 1;
    for (const key of layouts[packed[0] as number])
      node[key] = key === "at" ? NOWHERE : unpacked(packed[next++]);
    return node;
  }
  return unpacked(JSON.parse(text)) as Syntax;
}
