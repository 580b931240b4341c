import type { ParserOptions, ParserPlugin } from "@babel/parser";

/** One way to parse a file. */
export interface Dialect {
  readonly types: "typescript" | "flow" | "none";
  /** hermes-parser reads only the Flow that Babel refuses. */
  readonly parser: "babel" | "hermes";
  readonly jsx: boolean;
  /** A `.d.ts` file. */
  readonly ambient: boolean;
  /** Marked `@flow`, which makes `f<T>(x)` a call and not two comparisons. */
  readonly flowPragma: boolean;
  readonly decorators: "decorators-legacy" | "decorators";
  readonly sourceType: "module" | "script" | "unambiguous";
  /** The code of a component, in which some statements stand for its template. */
  readonly hasMarkup?: boolean;
}

export const EXTENSIONS: readonly string[] = ["js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"];

function extensionOf(path: string): string {
  return /\.([^./\\]*)$/.exec(path)?.[1].toLowerCase() ?? "";
}

export function isSourcePath(path: string): boolean {
  return EXTENSIONS.includes(extensionOf(path));
}

/** Whether a file has no extension and a `node` hashbang. `read` is called only for such a name. */
export function isNodeScript(path: string, read: (path: string) => string | undefined): boolean {
  return extensionOf(path) === "" && /^#!.*[/ ]node(?:js)?(?:\s|$)/.test(read(path) ?? "");
}

/** In a `.ts` file `<T>x` is a cast. */
export function mayHoldJsx(path: string): boolean {
  return !extensionOf(path).endsWith("ts");
}

/** What may come before the first token that Babel stops looking for `@flow` at. */
const HEADER_PART = /\s+|#!.*|\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|'[^'\n]*'|;/y;

function hasFlowPragma(text: string): boolean {
  HEADER_PART.lastIndex = 0;
  for (let part; (part = HEADER_PART.exec(text)?.[0]) !== undefined;) {
    const pragma = part.startsWith("/") ? /@(no)?flow\b/.exec(part) : null;
    if (pragma !== null) return pragma[1] === undefined;
  }
  return false;
}

/** The code from a document starts with its language, as `#!tsx`, or as `#!ts module` if it has markup. */
const HEADER = /^#!([jt]sx?)(?: (module|script))?(?=[\r\n])/;

function dialectsOfEmbedded([, language, goal]: readonly string[], text: string): Dialect[] {
  const dialects = dialectsOf(`.${language}`, text);
  if (goal === undefined) return dialects;
  return dialects
    .filter(({ parser }) => parser === "babel")
    .map((each) => ({ ...each, sourceType: goal as "module" | "script", hasMarkup: true }));
}

/** The dialects that a file may be in, the likeliest and cheapest to parse first. */
export function dialectsOf(path: string, text: string): Dialect[] {
  const header = isSourcePath(path) ? null : HEADER.exec(text);
  if (header !== null) return dialectsOfEmbedded(header, text);
  const extension = extensionOf(path);
  const typescript = extension.includes("ts");
  const flowPragma = !typescript && hasFlowPragma(text);
  const first: Dialect = {
    types: typescript ? "typescript" : flowPragma ? "flow" : "none",
    parser: "babel",
    jsx: mayHoldJsx(path),
    ambient: /\.d\.(?:[^./\\]+\.)?[cm]?ts$/i.test(path),
    flowPragma,
    decorators: "decorators-legacy",
    sourceType: extension.startsWith("m") ? "module" : "unambiguous",
  };
  const dialects = first.types === "none" ? [first, { ...first, types: "flow" as const }] : [first];
  const last: Dialect = { ...dialects[dialects.length - 1], decorators: "decorators" };
  return typescript ? [first, last] : [...dialects, last, { ...last, parser: "hermes" }];
}

/** By its extension or, for the code of a document, by its first line. */
export function isTypeScript(path: string, text: string): boolean {
  return dialectsOf(path, text.slice(0, 20))[0].types === "typescript";
}

export function parserOptions(dialect: Dialect): ParserOptions {
  const plugins: ParserPlugin[] = [
    dialect.decorators,
    "decoratorAutoAccessors",
    "deferredImportEvaluation",
    "deprecatedImportAssert",
    "exportDefaultFrom",
    "sourcePhaseImports",
  ];
  if (dialect.jsx) plugins.push("jsx");
  if (dialect.types === "typescript") plugins.push(["typescript", { dts: dialect.ambient }]);
  if (dialect.types === "flow") plugins.push(["flow", { all: dialect.flowPragma }]);
  return {
    sourceType: dialect.sourceType,
    plugins,
    errorRecovery:
      (dialect.types === "typescript" || dialect.hasMarkup) && dialect.decorators === "decorators",
    attachComment: false,
    createImportExpressions: true,
    allowReturnOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowUndeclaredExports: true,
  };
}
