/** Parses a file without the bodies that cannot matter to whoever asks. */
import type { Span } from "../../terms/span.ts";
import type { Comment } from "../text/comment.ts";
import { dialectsOf } from "../text/dialect.ts";
import { blanked, type Hollow, type Scan } from "../text/scan.ts";
import { after, countWhile } from "../text/seeking.ts";
import { parseInDialects, type SourceFile, sourceFileOf } from "./source-file.ts";

/** In a shorter body, parsing costs less than leaving out. */
const WORTHWHILE_BODY = 40;

/** The outermost bodies that hold none of the sorted offsets. Inner bodies come first. */
export function withoutAnchors(bodies: readonly Hollow[], anchors: readonly number[]): Hollow[] {
  const hollows: Hollow[] = [];
  let passed = 0;
  for (const body of bodies) {
    while (anchors[passed] < body.end) passed++;
    if (anchors[passed - 1] >= body.start || body.end - body.start < WORTHWHILE_BODY) continue;
    while (hollows.length > 0 && hollows.at(-1)!.start > body.start) hollows.pop();
    hollows.push(body);
  }
  return hollows;
}

/** A statement that starts otherwise may get a new start, which the one before it could run into. */
const FIXED_START =
  /(?:if|for|while|try|return|throw|switch|const|let|var|export|function|class)(?![\w$])|(?:(?:get|set|static|async) )?[\w$]+ ?\([^()\n]*\) ?\{/y;
const MODULE_SYNTAX = /import[\s{*"']|export(?![\w$])/y;

/** `_;` is a statement, and also a member of a class or an interface. */
const STAND_IN = { filler: "_", closer: ";" };

/**
 * The runs of statements or members that hold none of the sorted offsets, and that do not matter to a
 * change within an expression. Unlike a body, a run may declare what other code uses.
 */
export function runsWithoutAnchors(
  text: string,
  { breaks }: Scan,
  anchors: readonly number[],
): Hollow[] {
  const runs: Hollow[] = [];
  const startsWith = (pattern: RegExp, { end }: Span): boolean => after(pattern, text, end) > end;
  for (const gaps of breaks) {
    // Without it the file might be parsed as a script.
    const needed = gaps === breaks.at(-1) && gaps.find((gap) => startsWith(MODULE_SYNTAX, gap));
    let passed = countWhile(anchors, (offset) => offset < gaps[0].end);
    let first = 0;
    for (let index = 0; index < gaps.length; index++) {
      const end = gaps[index + 1]?.start;
      if (end <= (anchors[passed] ?? Infinity) && gaps[index] !== needed) continue;
      const isClosed =
        end === undefined ||
        text[gaps[index].start - 1] === ";" ||
        startsWith(FIXED_START, gaps[index]);
      const last = isClosed ? index : index - 1;
      if (last > first && gaps[last].start - gaps[first].end >= WORTHWHILE_BODY)
        runs.push({ start: gaps[first].end, end: gaps[last].start, ...STAND_IN });
      while (anchors[passed] < end) passed++;
      first = index + 1;
    }
  }
  return runs;
}

/** The order that {@link withoutAnchors} needs. */
export function innerFirst(a: Span, b: Span): number {
  return a.end - b.end || b.start - a.start;
}

function commentAt({ start, end }: Span, text: string): Comment {
  const isLine = text[start + 1] === "/";
  const value = text.slice(start + 2, isLine ? end : end - 2);
  return { type: isLine ? "CommentLine" : "CommentBlock", value, start, end };
}

/** `comments` are those of the whole text, as a scan finds them. @throws SourceSyntaxError */
export function parseHollow(
  path: string,
  text: string,
  comments: readonly Span[],
  hollows: readonly Hollow[],
): SourceFile {
  const { dialect, node } = parseInDialects(blanked(text, hollows), dialectsOf(path, text));
  const written = comments.map((each) => commentAt(each, text));
  return sourceFileOf({ path, text }, { dialect, node, comments: written }, hollows);
}
