/** Needs in a form that is quick to test: their equal parts are one object. */
import { remembered } from "../../javascript/tree/memo.ts";
import type { Need } from "../../rules/clues/index.ts";
import { ClueTest } from "./clue-test.ts";

export interface Condition {
  /** Small and dense, for use as an array index. */
  readonly id: number;
  readonly test?: ClueTest;
  readonly isAll?: boolean;
  readonly parts: readonly Condition[];
}

/** Most files have the keywords, so the names are asked for first. */
function rankOf({ test }: Condition): number {
  return Number(test?.clue.kind === "token");
}

export class Conditions {
  readonly tests: ClueTest[] = [];
  private readonly byNeed = new Map<Need, Condition>();
  private readonly byKey = new Map<string, Condition>();

  get size(): number {
    return this.byKey.size;
  }

  of(need: Need): Condition {
    return remembered(this.byNeed, need, () => {
      if (!("parts" in need)) {
        return this.shared(`${need.kind} ${need.within} ${need.sequence}`, () => {
          this.tests.push(new ClueTest(need));
          return { test: this.tests.at(-1), parts: [] };
        });
      }
      const isAll = need.kind === "all";
      const parts = [...new Set(need.parts.map((part) => this.of(part)))];
      if (parts.length === 1) return parts[0];
      parts.sort((a, b) => rankOf(a) - rankOf(b));
      return this.shared(`${need.kind} ${parts.map(({ id }) => id)}`, () => ({ isAll, parts }));
    });
  }

  private shared(key: string, make: () => Omit<Condition, "id">): Condition {
    return remembered(this.byKey, key, () => {
      const { test, isAll, parts } = make();
      return { id: this.byKey.size, test, isAll, parts };
    });
  }
}
