import { annotationGroup, type Group, groupOf, printUpTo } from "./print.ts";
import { childrenOf, Cons, type Term } from "./term.ts";

/** ATerm text for reading: a term that does not fit in `width` columns has one child a line. */
export function layOutTerm(term: Term, width = 100): string {
  const groups: Group[] = [];
  let text = "";

  // Without a bound, a term 10,000 deep would take 200 MB of blanks.
  const indentation = (): number => Math.min(2 * groups.length, 2 * width);
  const newLine = (): string => `\n${" ".repeat(indentation())}`;

  function open(group: Group): void {
    text += group.open;
    groups.push(group);
  }

  function write(part: Term): void {
    const room = Math.max(0, width - indentation() - (groups.length > 0 ? ",".length : 0));
    const line = printUpTo(part, room, ", ");
    if (line.length <= room) text += line;
    else if (childrenOf(part).length === 0) text += printUpTo(part, Infinity, ", ");
    else open(groupOf(part));
  }

  write(term);
  while (groups.length > 0) {
    const group = groups[groups.length - 1];
    const separator = group.started ? "," : "";
    const part = group.next();
    if (part !== undefined) {
      text += separator + newLine();
      write(part);
    } else {
      groups.pop();
      text += newLine() + group.close;
      if (group.annos instanceof Cons) open(annotationGroup(group.annos));
    }
  }
  return text;
}
