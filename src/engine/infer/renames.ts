/** A variable that was renamed with its uses is one edit, which no quotation of a single use can make. */
import { isDeclaration, occurrenceAt } from "../../javascript/scope/occurrences.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { quote } from "../../terms/quoting.ts";
import { type Alteration, isLocal, spellingOf, type Versions } from "./edits/index.ts";
import { type NamedRule, ruleNameFrom } from "./rules/index.ts";

export interface Renaming {
  readonly rule: NamedRule;
  /** The number of variables that were renamed so. */
  readonly count: number;
  readonly alterations: readonly Alteration[];
}

function namesOf({ olds, news }: Alteration): string | undefined {
  const isRename = olds.length === 1 && news.length === 1 && isLocal(olds[0]) && isLocal(news[0]);
  const [old, now] = isRename ? [olds[0], news[0]].map(spellingOf) : [];
  return old === now ? undefined : `${old} ${now}`;
}

function declarationKindOf({ olds: [old] }: Alteration): string | undefined {
  const occurrence = occurrenceAt(old.place);
  return occurrence && isDeclaration(occurrence) ? occurrence.kind : undefined;
}

export function renamingsIn(all: readonly Versions[]): Renaming[] {
  const byNames = new Map<string, Alteration[]>();
  for (const alteration of all.flatMap(({ alterations }) => alterations)) {
    const names = namesOf(alteration);
    if (names !== undefined) remembered(byNames, names, () => []).push(alteration);
  }
  return [...byNames].flatMap(([names, alterations]) => {
    const kinds = alterations.flatMap((each) => declarationKindOf(each) ?? []);
    if (kinds.length === 0) return [];
    const [old, now] = names.split(" ");
    const body = [
      `variable@|[ ${old.replace(/^\$(?=\w)/, "\\$")} ]| -> variable`,
      "is-binding",
      ...(new Set(kinds).size === 1 ? [`${quote(kinds[0])} := <binding-kind>`] : []),
      `rename-binding(|${quote(now)})`,
    ].join("\n  where ");
    return [{ rule: { name: ruleNameFrom(old), body }, count: kinds.length, alterations }];
  });
}
