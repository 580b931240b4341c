import type { Appl } from "../../terms/term.ts";
import type { ListPart } from "./grammar/parts.ts";
import type { Draft } from "./output/draft.ts";
import type { Habits } from "./source/habits.ts";
import type { Seat } from "./source/locate.ts";
import type { SourceText } from "./source/source-text.ts";
import type { Survivors } from "./survivors.ts";

/** What all the parts of the printer work with. */
export interface Workbench {
  readonly draft: Draft;
  readonly source: SourceText;
  readonly habits: Habits;
  readonly survivors: Survivors;
}

/** A list to be written. */
export interface ListJob extends Workbench {
  readonly part: ListPart;
  /** A last element that is no node follows, as the `...` of a Flow object type does. */
  readonly continues: boolean;
  /** Whether a separator follows the last element, if the syntax leaves no choice. */
  readonly trailing: boolean | undefined;
  /** The rule that built it gave each element a line. */
  readonly isQuotedOnLines: boolean;
  /** Writes an element, in the place of an old one if there is a seat. */
  write(node: Appl, seat?: Seat): void;
}
