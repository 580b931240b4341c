/** The edits from one term to another. It shares no code with the inference that it judges. */
import { diffArrays } from "diff";
import { originOf } from "../../src/javascript/tree/origin.ts";
import { printTerm } from "../../src/terms/aterm.ts";
import { equal } from "../../src/terms/equality.ts";
import { Appl, elementsOf, isList, type Term } from "../../src/terms/term.ts";

/** Each is an offset in the old text, a path from the node there, and the new term. */
export function termEdits(old: Term, now: Term, path = "0"): string[] {
  if (old === now) return [];
  const here = originOf(old) ? `${originOf(old)!.start} ${(old as Appl).ctor.name}` : path;
  if (old instanceof Appl && now instanceof Appl && old.ctor === now.ctor)
    return old.args.flatMap((arg, at) => termEdits(arg, now.args[at], `${here}.${at}`));
  if (!isList(old) || !isList(now)) return equal(old, now) ? [] : [`${here} ${printTerm(now)}`];
  const [olds, news] = [old, now].map(elementsOf);
  const isVersion = (a: Term, b: Term): boolean =>
    originOf(a) === originOf(b) && originOf(a) !== undefined ? true : equal(a, b);
  const edits: string[] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of diffArrays(olds, news, { comparator: isVersion }))
    for (let left = count; left > 0; left--) {
      if (added) edits.push(`${here}+${from} ${printTerm(news[to++])}`);
      else if (removed) edits.push(`${here}-${from++}`);
      else edits.push(...termEdits(olds[from++], news[to++], `${here}/${from}`));
    }
  return edits;
}
