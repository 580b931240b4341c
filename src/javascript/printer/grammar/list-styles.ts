/** How a kind of list is written. */
export interface ListStyle {
  /** The characters that may stand between elements; new lists use the first. */
  readonly separators: string;
  /** It stands between two brackets, and is there even when it is empty. */
  readonly enclosed: boolean;
  /** A new list has a line for each element. */
  readonly lines: boolean;
  /** The habit that says whether it has spaces inside its brackets when it is on one line. */
  readonly padding?: "braceSpacing" | "parenthesisSpacing";
  /** A separator may follow the last element. */
  readonly trailing: boolean;
  /** Lists with rules of their own. */
  readonly kind?: "program" | "consequent" | "decorators" | "attributes" | "children" | "object";
}

function style(traits: Partial<ListStyle>): ListStyle {
  return {
    separators: ",",
    enclosed: true,
    lines: false,
    trailing: true,
    ...traits,
  };
}

const UNSEPARATED = { separators: "", trailing: false };
const BRACED = { padding: "braceSpacing" } as const;
const ROUND = { padding: "parenthesisSpacing" } as const;
const OPEN = { enclosed: false, trailing: false };

export const LIST_STYLES = {
  angles: style({ trailing: false }),
  arguments: style(ROUND),
  attributes: style({ ...UNSEPARATED, ...OPEN, kind: "attributes" }),
  bare: style(OPEN),
  block: style({ ...UNSEPARATED, lines: true }),
  braces: style(BRACED),
  brackets: style(ROUND),
  children: style({ ...UNSEPARATED, kind: "children" }),
  consequent: style({ ...UNSEPARATED, ...OPEN, lines: true, kind: "consequent" }),
  decorators: style({ ...UNSEPARATED, ...OPEN, lines: true, kind: "decorators" }),
  enum: style({ lines: true, ...BRACED }),
  flowMembers: style({ separators: ",;", ...BRACED }),
  inlineDecorators: style({ ...UNSEPARATED, ...OPEN, kind: "decorators" }),
  interface: style({ separators: ";,", lines: true, ...BRACED }),
  intersection: style({ ...OPEN, separators: "&" }),
  object: style({ ...BRACED, kind: "object" }),
  parameters: style(ROUND),
  program: style({ ...UNSEPARATED, lines: true, kind: "program" }),
  typeMembers: style({ separators: ";,", ...BRACED }),
  typeParameters: style({}),
  union: style({ ...OPEN, separators: "|" }),
} satisfies Record<string, ListStyle>;

/** Statements, class members and switch cases: each ends itself. */
export function holdsStatements({ separators, lines, kind }: ListStyle): boolean {
  return separators === "" && lines && kind !== "decorators";
}
