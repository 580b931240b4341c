/** The edits that a diagnostic's advice spells out. */
import type { TextRange } from "../../rules/mentions/index.ts";
import type { RuleWorkspace } from "./rule-workspace.ts";

interface Replacement {
  /** In the diagnostic's text. */
  readonly old: string;
  readonly text: string;
}

function quotedIn(text: string): string[] {
  return Array.from(text.matchAll(/`([^`]+)`/g), ([, quoted]) => quoted);
}

/** `marked` is the text that the diagnostic is about. */
function replacementsFor(message: string, marked: string): Replacement[] {
  const [problem, advice] = message.split("; did you mean ");
  if (advice !== undefined) {
    // The name may be shown as a call, as in "the library has no `mpa(s)`".
    const names = quotedIn(problem).map((quoted) => quoted.replace(/\(.*/, ""));
    const old = names.find((name) => marked.includes(name));
    return old === undefined ? [] : quotedIn(advice).map((text) => ({ old, text }));
  }
  const written =
    /(?:; write|is written|as a variable, write) `(_|\$_|\$\$\$|\$\w+|[\w'-]+\(\))`(?: if that is meant)?$/.exec(
      message,
    );
  if (written !== null) return [{ old: marked, text: written[1] }];
  const dropped = /; drop the `(.+@)`/.exec(message);
  return dropped === null ? [] : [{ old: dropped[1], text: "" }];
}

/** Where a name first stands as a word of its own. */
function offsetOfWord(text: string, word: string): number {
  const escaped = word.replace(/[^\w]/g, "\\$&");
  return text.search(new RegExp(`(?<![\\w-])${escaped}${/\w$/.test(word) ? "(?!\\w)" : ""}`));
}

export function quickFixesFor(
  workspace: RuleWorkspace,
  path: string,
  { message, range }: { message: string; range: TextRange },
): { title: string; range: TextRange; newText: string }[] {
  const module = workspace.open(path);
  const [from, to] = [module.offsetAt(range.start), module.offsetAt(range.end)];
  const sort = /; it would parse as `(\w+)\|\[/.exec(message)?.[1];
  const quotation = module.quotations.find(({ start, end }) => start <= from && from <= end);
  if (sort !== undefined && quotation !== undefined) {
    const at = { start: quotation.start, end: quotation.start };
    const newText = /[\w'-]/.test(module.text[at.start - 1] ?? "") ? ` ${sort}` : sort;
    return [{ title: `Change to \`${sort}|[ … ]|\``, range: module.rangeOf(at), newText }];
  }
  const marked = module.text.slice(from, to);
  return replacementsFor(message, marked).flatMap(({ old, text }) => {
    const offset = offsetOfWord(marked, old);
    if (offset < 0) return [];
    const title = text === "" ? `Remove \`${old}\`` : `Change to \`${text}\``;
    return {
      title,
      range: module.rangeOf({ start: from + offset, end: from + offset + old.length }),
      newText: text,
    };
  });
}
