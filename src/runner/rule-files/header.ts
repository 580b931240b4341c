import { StramodError } from "../contract/stramod-error.ts";

/** What the doc comment at the top of a rule file says. */
export interface Header {
  /** Its first sentence. */
  readonly summary: string;
  readonly args: readonly { key: string; required: boolean; description: string }[];
}

export function headerOf(text: string): Header {
  const comment = /^(?:\s|\/\/.*\n|module[ \t]+\S+\s)*\/\*\*([^]*?)\*\//.exec(text)?.[1] ?? "";
  const [prose, ...tags] = comment.replace(/^[ \t]*\*/gm, "").split(/(?:^|\s)@arg[ \t]+/);
  const summary = /^.*?[.!?](?= |$)|^.*/.exec(firstParagraph(prose))![0];
  const args = tags.flatMap((tag) => {
    const parts = /^(\[?)([^\s[\]]+)\]? ?(.*)/.exec(firstParagraph(tag));
    return parts ? [{ key: parts[2], required: parts[1] === "", description: parts[3] }] : [];
  });
  return { summary, args };
}

export function firstParagraph(text: string): string {
  return text
    .trim()
    .split(/\n\s*[\n@]/, 1)[0]
    .replace(/\s+/g, " ");
}

/** @throws StramodError if a required argument is missing */
export function checkArgs(name: string, header: Header, given: object = {}): void {
  const missing = header.args.filter(({ key, required }) => required && !Object.hasOwn(given, key));
  if (missing.length === 0) return;
  const lines = missing.map(({ key, description }) => `  --arg ${key}=…  ${description}`.trimEnd());
  const wanted = missing.length === 1 ? "an argument" : "arguments";
  throw new StramodError("usage", `${name} needs ${wanted}:\n${lines.join("\n")}`);
}
