/** The comments that tools read, here called pragmas, by what each applies to. */
import type { Comment } from "../../text/comment.ts";

export type PragmaTarget =
  | "nextLine"
  | "ownLine"
  | "nextNode"
  | "nextCall"
  | "nextFunction"
  | "enclosingCall"
  | "range"
  | "file";

export interface PragmaKind {
  readonly target: PragmaTarget;
  /** Matches the comment without its marks. */
  readonly pattern: RegExp;
  /** The tool reads only `/* … *\/`. */
  readonly needsBlock?: boolean;
  /** The tool reads it only before the first token: elsewhere `@format` is a JSDoc tag. */
  readonly needsTop?: boolean;
  /** Other comments may stand between it and its line. */
  readonly skipsComments?: boolean;
  /** Over a line that has nothing to suppress it is an error, so a copy cannot be made on a guess. */
  readonly mustBeUsed?: boolean;
  /** It applies to its own line if the text before it on that line matches. */
  readonly ownLineAfter?: RegExp;
  /** The words that tell the start of a range from its end. */
  readonly bounds?: readonly [start: string, end: string];
}

type Traits = Omit<PragmaKind, "target" | "pattern">;

const START = String.raw`^[\s*/]*`;

/** `words` is a pattern for the start of the comment. */
function kind(target: PragmaTarget, words: string, traits: Traits = {}): PragmaKind {
  return { target, pattern: new RegExp(`${START}(?:${words})(?![\\w-])`), ...traits };
}

function range(prefix: string, start: string, end: string, traits: Traits = {}): PragmaKind {
  return kind("range", `${prefix}(${start}|${end})`, { bounds: [start, end], ...traits });
}

/** TypeScript reads the last line of a comment too. */
function forTypeScript(word: string, traits: Traits = {}): PragmaKind {
  const place = String.raw`(?<=${START}${word})|(?<=\n[ \t*/]*${word})(?=.*$)`;
  const pattern = new RegExp(String.raw`${word}(?![\w-])(?:${place})`);
  return { target: "nextLine", pattern, skipsComments: true, ...traits };
}

const COVERAGE = "(?:[cv]8|node:coverage) ignore";

export const IGNORE_NEXT = kind("nextNode", "stramod-ignore");
export const IGNORE_FILE = kind("file", "stramod-ignore-file");

const KINDS: readonly PragmaKind[] = [
  // TypeScript
  forTypeScript("@ts-expect-error", { mustBeUsed: true }),
  forTypeScript("@ts-ignore"),
  kind("file", "@ts-(?:no)?check|<reference|<amd-module", { needsTop: true }),
  // Flow
  kind("nextLine", "\\$Flow(?:FixMe|ExpectedError|Issue|Ignore)\\w*|flowlint-next-line"),
  kind("ownLine", "flowlint-line"),
  kind("range", "flowlint [\\w-]+:(off|warn|error)", { bounds: [":off", ":error"] }),
  // ESLint
  kind("nextLine", "(?:es|ox)lint-disable-next-line"),
  kind("ownLine", "(?:es|ox)lint-disable-line"),
  range("eslint-", "disable", "enable", { needsBlock: true }),
  kind("file", "eslint-env|eslint(?=\\s+\\S+\\s*:)", { needsBlock: true }),
  kind("file", "(?<!\\*\\s*)(?:globals?|exported)(?=\\s)", { needsBlock: true }),
  // Biome
  kind("nextNode", "biome-ignore format"),
  kind("nextLine", "biome-ignore", { skipsComments: true }),
  range("biome-ignore-", "start", "end"),
  kind("file", "biome-ignore-all"),
  // Prettier
  kind("nextNode", "prettier-ignore", { ownLineAfter: /[;,]\s*$/ }),
  range("prettier-ignore-", "start", "end"),
  // Coverage
  kind("nextNode", "(?:istanbul ignore next|(?:istanbul|[cv]8) ignore (?:if|else))"),
  kind("nextLine", `${COVERAGE} next(?: (?<count>\\d+))?`, { ownLineAfter: /\w/ }),
  range("(?:istanbul|[cv]8) ignore ", "start", "stop"),
  range("node:coverage ", "disable", "enable"),
  kind("file", "(?:istanbul|[cv]8) ignore file"),
  // Bundlers
  { target: "nextCall", pattern: /__PURE__(?<=(?:^|[\s*])[#@]__PURE__)(?![^\s*])/ },
  {
    target: "nextFunction",
    pattern: /__NO_SIDE_EFFECTS__(?<=(?:^|[\s*])[#@]__NO_SIDE_EFFECTS__)(?![^\s*])/,
  },
  kind("enclosingCall", "(?:webpack|turbopack)[A-Z]\\w*(?=\\s*:)|@vite-ignore"),
  kind("file", "[#@] source(?:Mapping)?URL"),
  // Tags in the first comment of a file, for Flow, Prettier, JSX compilers and test runners
  {
    target: "file",
    pattern: /@(?:(?:no)?(?:flow|format|prettier)|jsx\w*|(?:jest|vitest)-environment)\b/,
    needsTop: true,
  },
  IGNORE_NEXT,
  IGNORE_FILE,
];

const isAnchored = (source: string): boolean => source.startsWith(START);
const SOURCES = KINDS.map(({ pattern }) => pattern.source);

/** Most comments are none, which these tell in one look at the start and one search. */
const ANY_START = new RegExp(
  `${START}(?:${SOURCES.filter(isAnchored)
    .map((each) => each.slice(START.length))
    .join("|")})`,
);
const ANY_OTHER = new RegExp(SOURCES.filter((each) => !isAnchored(each)).join("|"));

/** `isAtTop` tells whether no token comes before the comment. */
export function pragmaKindOf(comment: Comment, isAtTop: boolean): PragmaKind | undefined {
  if (!ANY_START.test(comment.value) && !ANY_OTHER.test(comment.value)) return undefined;
  return KINDS.find(
    ({ pattern, needsBlock, needsTop }) =>
      pattern.test(comment.value) &&
      (!needsBlock || comment.type === "CommentBlock") &&
      (!needsTop || isAtTop),
  );
}

/** Whether the comment is about a range or the file, and so not about the code beside it. */
export function isStanding(comment: Comment): boolean {
  const target = pragmaKindOf(comment, false)?.target;
  return target === "range" || target === "file";
}

/** Comments are the same if only their indentation differs. */
export function wordsOf(value: string): string {
  return value.replace(/\s+/g, " ").trim();
}
