/** Reads the compilers' output for names and imports that lead nowhere, and for comparisons. */
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import * as t from "@babel/types";
import { globbySync } from "globby";
import { compiled, forget, globalsOf, parseOutput } from "./compilers.ts";

interface Facts {
  readonly error?: string;
  readonly unresolved: string[];
  readonly imports: { specifier: string; name?: string }[];
  readonly exports: string[];
  readonly stars: string[];
  /** The two sides of each `===`, each as its names and literals, sorted. */
  readonly comparisons: [string, string][];
}

const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  "name" in node ? node.name : node.value;

function wordsIn(top: t.Node): string {
  const words: string[] = [];
  t.traverseFast(top, (node) => {
    const { name, value } = node as { name?: unknown; value?: unknown };
    if ((name ?? value) !== undefined) words.push(String(name ?? value));
  });
  return words.sort().join(" ");
}

function addModuleFacts(statement: t.Statement, facts: Facts): void {
  const specifier = (statement as t.ExportNamedDeclaration).source?.value;
  if (specifier !== undefined) facts.imports.push({ specifier });
  if (t.isExportAllDeclaration(statement)) facts.stars.push(specifier!);
  if (t.isExportDefaultDeclaration(statement)) facts.exports.push("default");
  if (t.isExportNamedDeclaration(statement) && statement.declaration) {
    const { declaration } = statement;
    const own = "id" in declaration ? [(declaration.id as t.Identifier).name] : [];
    facts.exports.push(...own, ...Object.keys(t.getOuterBindingIdentifiers(declaration)));
  }
  for (const each of ("specifiers" in statement && statement.specifiers) || []) {
    if ("exported" in each) facts.exports.push(nameOf(each.exported));
    if (specifier === undefined || each.type.includes("Namespace")) continue;
    const name = t.isImportSpecifier(each)
      ? nameOf(each.imported)
      : t.isExportSpecifier(each)
        ? each.local.name
        : "default";
    facts.imports.push({ specifier, name });
  }
}

function addFacts(code: string, facts: Facts): void {
  const file = parseOutput(code);
  for (const statement of file.program.body) addModuleFacts(statement, facts);
  // Babel's scopes know values only, so a type counts as declared if the file declares it anywhere.
  const [types, usedTypes] = [new Set<string>(), new Set<string>()];
  t.traverseFast(file, (node) => {
    if (t.isBinaryExpression(node, { operator: "===" }))
      facts.comparisons.push([wordsIn(node.left), wordsIn(node.right)]);
    // Babel takes `export type A = …` for a use of a global `A`.
    if (t.isTSTypeAliasDeclaration(node) || t.isTSInterfaceDeclaration(node))
      usedTypes.add(node.id.name);
    if (t.isTSTypeParameter(node)) types.add(node.name);
    const declared =
      t.isModuleSpecifier(node) && node.type.startsWith("Import")
        ? (node as t.ImportSpecifier).local
        : t.isDeclaration(node) && "id" in node
          ? node.id
          : undefined;
    if (t.isIdentifier(declared)) types.add(declared.name);
    const used = t.isTSTypeReference(node)
      ? node.typeName
      : t.isTSExpressionWithTypeArguments(node)
        ? node.expression
        : undefined;
    if (t.isIdentifier(used)) usedTypes.add(used.name);
  });
  // Babel reads `as const` as the use of a type and of a global.
  types.add("const");
  facts.unresolved.push(...[...usedTypes].filter((name) => !types.has(name)));
  facts.unresolved.push(
    ...globalsOf(file).filter((name) => !types.has(name) || !usedTypes.has(name)),
  );
  // What Vue leaves to the instance, and to the application.
  for (const [, ...names] of code.matchAll(
    /\b_ctx\.([\w$]+)|_resolve(?:Component|Directive)\("([^"]+)"/g,
  ))
    facts.unresolved.push(names.join(""));
}

export function factsOf(path: string, text: string): Facts {
  const facts: Facts = { unresolved: [], imports: [], exports: [], stars: [], comparisons: [] };
  try {
    for (const code of compiled(path, text)) addFacts(code, facts);
    return facts;
  } catch (error) {
    return { ...facts, error: (error as Error).message.split("\n")[0] };
  }
}

const SUFFIXES = ["", ".ts", ".js", ".tsx", "/index.ts", "/index.js"];

/** The problems of a project, in one state after another. A file is compiled again if its text differs. */
export class Judge {
  private readonly known = new Map<string, Facts>();
  private texts = new Map<string, string>();
  private readonly current = new Map<string, Facts>();

  constructor(private readonly root: string) {}

  /** Without the paths of their files, as those may move. */
  problems(): Map<string, string[]> {
    const paths = globbySync("**/*.{js,ts,tsx,vue,svelte,astro,md}", {
      cwd: this.root,
      absolute: true,
      ignore: ["node_modules", "**/*.d.ts"],
    });
    const texts = new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
    for (const path of [...this.texts.keys(), ...paths])
      if (texts.get(path) !== this.texts.get(path)) forget(path);
    this.texts = texts;
    this.current.clear();
    const problems = new Map<string, string[]>();
    for (const path of paths) {
      const { error, unresolved, imports } = this.factsAt(path);
      const found = [
        ...(error === undefined ? [] : ["it does not compile"]),
        ...unresolved.filter((name) => !(name in globalThis)).map((name) => `the name ${name}`),
        ...(path.endsWith(".md") ? [] : imports.flatMap((each) => this.problemWith(path, each))),
      ];
      for (const problem of new Set(found))
        problems.set(problem, [
          ...(problems.get(problem) ?? []),
          relative(this.root, path) + (error ? ` (${error})` : ""),
        ]);
    }
    return problems;
  }

  factsAt(path: string): Facts {
    if (this.current.has(path)) return this.current.get(path)!;
    const key = `${path}\0${this.texts.get(path)}`;
    if (!this.known.has(key)) this.known.set(key, factsOf(path, this.texts.get(path)!));
    this.current.set(path, this.known.get(key)!);
    return this.known.get(key)!;
  }

  private targetOf(importer: string, specifier: string): string | undefined {
    const base = specifier.startsWith("@/")
      ? join(this.root, "src", specifier.slice(2))
      : join(dirname(importer), specifier);
    const candidates = [
      ...SUFFIXES.map((suffix) => base.replace(/\/$/, "") + suffix),
      base.replace(/\.js$/, ".ts"),
    ];
    return candidates.find((path) => this.texts.has(path));
  }

  private problemWith(importer: string, { specifier, name }: Facts["imports"][number]): string[] {
    if (!/^(?:\.|@\/)/.test(specifier) || /\?|\.(?:css|json|svg)$/.test(specifier)) return [];
    const target = this.targetOf(importer, specifier);
    if (target === undefined) return ["a specifier that leads nowhere"];
    return name === undefined || this.exports(target, name, new Set())
      ? []
      : [`the import of ${name}`];
  }

  private exports(path: string, name: string, seen: Set<string>): boolean {
    if (seen.size === seen.add(path).size) return false;
    const { exports, stars, error } = this.factsAt(path);
    const hasIt = (star: string): boolean => {
      const target = this.targetOf(path, star);
      return target !== undefined && this.exports(target, name, seen);
    };
    return error !== undefined || exports.includes(name) || stars.some(hasIt);
  }
}
