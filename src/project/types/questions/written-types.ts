/**
 * The compiler's type for one that a rule spells out. No version can read a type from a string, so the
 * text is put into the file that asks, as a *probe*, and the program is loaded again.
 */
import { resolve } from "pathe";
import type { Span } from "../../../terms/span.ts";
import type { TsNode, TsSymbol, TsType } from "../compiler/contract.ts";
import { nodeWithRange, ProgramReader, visitNodes } from "../compiler/nodes.ts";
import { isTypeScriptPath, type Programs } from "../compiler/programs.ts";
import { NoAnswer, type TypeName } from "./contract.ts";

/** A node, by the real path of its file. */
export interface NodeRange extends Span {
  readonly path: string;
}

/** Good until the next probe is made. */
export interface FoundNode {
  readonly reader: ProgramReader;
  readonly node: TsNode;
}

const STRING_OR_WORD =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\.\s*[\w$]+|([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu;
const KEYWORDS =
  /^(?:any|bigint|boolean|extends|false|import|infer|keyof|never|null|number|object|readonly|string|symbol|true|undefined|unknown|void)$/;

/** An expression of that type, and how much of it is a comment in front. */
function probeFor(type: string, path: string): { code: string; skipped: number } {
  if (isTypeScriptPath(path)) return { code: `(null as unknown as (${type}))`, skipped: 0 };
  const comment = `/** @type {${type.replaceAll("*/", "*\\/")}} */ `;
  return { code: `${comment}(null)`, skipped: comment.length };
}

export class WrittenTypes {
  /** The files that have probes at their end, which stay, so that one serves all the sites where it means the same. */
  private texts = new Map<string, string>();
  private readonly probes = new Map<string, NodeRange>();

  constructor(private readonly programs: Programs) {}

  /** @throws NoAnswer */
  find(range: NodeRange): FoundNode {
    this.programs.show(this.texts);
    return this.inProgram(range, this.programs.ownerOf(range.path));
  }

  readerFor(path: string): ProgramReader {
    this.programs.show(this.texts);
    return new ProgramReader(this.programs.programOf(this.programs.ownerOf(path)));
  }

  /** The node, and the type as it is meant there, both from one program. @throws NoAnswer */
  withType(range: NodeRange, type: string): FoundNode & { readonly target: TsType } {
    const names = [...type.matchAll(STRING_OR_WORD)]
      .flatMap((match) => match[1] ?? [])
      .filter((name) => !KEYWORDS.test(name));
    const isRelative = /import\(\s*["']\./.test(type);
    let meanings = isRelative ? range.path : "";
    if (names.length > 0) {
      const { reader, node } = this.find(range);
      const lookUp = (name: string, at: TsNode): TsSymbol | undefined => {
        const symbol = reader.checker.resolveName(name, at, reader.meaningOf("Type", "Namespace"));
        return symbol && reader.targetOf(symbol);
      };
      const symbols = names.map((name) => lookUp(name, node));
      const target = type === names[0] && symbols[0] && this.plainTypeOf(reader, symbols[0]);
      if (target) return { reader, node, target: this.resolved(reader, target, type) };
      const isLocal = (name: string, index: number): boolean =>
        name === "typeof" ||
        name === "this" ||
        lookUp(name, node.getSourceFile()) !== symbols[index];
      if (names.some(isLocal)) return this.beside(range, node, reader, type);
      meanings += symbols.map((symbol) => symbol && reader.keysOf(symbol)[0]).join();
    }
    const probe = this.probe(range.path, type, meanings);
    const found = this.find(range);
    return { ...found, target: this.typeOfProbe(probe, type) };
  }

  /** The class, interface or alias of that name, if the program of the file at `path` has it. @throws NoAnswer */
  symbolNamed({ module, name }: TypeName, path: string): TsSymbol | undefined {
    const file = this.fileNamed(module);
    const isPackage = file === undefined && module !== "globalThis";
    if (isPackage && /^\.|^\/|\.[cm]?tsx?$/.test(module))
      throw new NoAnswer(`there is no file ${module}; give its path from the current folder`);
    const probe = isPackage
      ? this.probe(path, `typeof import(${JSON.stringify(module)})`, "")
      : undefined;
    const reader = this.readerFor(path);
    const { checker, program } = reader;
    const meaning = reader.meaningOf("Type");
    let place: TsNode | undefined = file === undefined ? undefined : program.fileAt(file);
    if (file !== undefined && place === undefined) return undefined;
    if (probe !== undefined) {
      visitNodes(this.inProgram(probe, this.programs.ownerOf(path)).node, (node) => {
        if (reader.is(node, "StringLiteral")) place ??= node;
        return true;
      });
    }
    const moduleSymbol = place && checker.getSymbolAtLocation(place);
    if (isPackage && moduleSymbol === undefined)
      throw new NoAnswer(
        `${module} is no file, nor a package that has types; mend the name, or install it`,
      );
    const exported =
      moduleSymbol && checker.getExportsOfModule(moduleSymbol).find((each) => each.name === name);
    const scope =
      file === undefined ? moduleSymbol && program.declarationsOf(moduleSymbol)[0] : place;
    const declared = (): TsSymbol | undefined => {
      if (scope === undefined) return checker.resolveName(name, undefined, meaning);
      const symbol = checker.resolveName(name, scope, meaning);
      const isOwn = (each: TsNode): boolean => each.getSourceFile() === scope.getSourceFile();
      return symbol && program.declarationsOf(symbol).some(isOwn) ? symbol : undefined;
    };
    const found = exported ?? declared();
    const symbol = found && reader.targetOf(found);
    if (symbol !== undefined && symbol.flags & meaning) return symbol;
    throw new NoAnswer(`${module} has no class or interface \`${name}\`; mend the name`);
  }

  /** The real path, if `module` is that of a file. */
  fileNamed(module: string): string | undefined {
    const { project } = this.programs;
    const isFile = this.programs.textOf(resolve(project.paths.cwd, module)) !== undefined;
    return isFile && /\.\w+$/.test(module) ? project.locate(module) : undefined;
  }

  private inProgram(range: NodeRange, config: string): FoundNode {
    const program = this.programs.programOf(config);
    const file = program.fileAt(range.path);
    const node = file && nodeWithRange(file, range);
    if (node === undefined)
      throw new NoAnswer("TypeScript does not read this code as stramod does; change it by hand");
    return { reader: new ProgramReader(program), node };
  }

  /** `Date` and `T` need no probe. `Map` does, or it would be `Map<K, V>`. */
  private plainTypeOf(reader: ProgramReader, symbol: TsSymbol): TsType | undefined {
    const declarations = reader.program.declarationsOf(symbol);
    const isPlain =
      (symbol.flags & reader.meaningOf("Type")) !== 0 &&
      declarations.length > 0 &&
      declarations.every((each) => each.typeParameters === undefined);
    return isPlain ? reader.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  }

  private probe(path: string, type: string, meanings: string): NodeRange & { config: string } {
    const config = this.programs.ownerOf(path);
    const key = JSON.stringify([config, isTypeScriptPath(path), type, meanings]);
    if (!this.probes.has(key)) {
      const { code, skipped } = probeFor(type, path);
      const before = `${this.texts.get(path) ?? this.programs.textOf(path)}\n;void `;
      const text = `${before}${code};`;
      this.texts = new Map(this.texts).set(path, text);
      this.probes.set(key, { path, start: before.length + skipped, end: text.length - 1 });
    }
    return { ...this.probes.get(key)!, config };
  }

  /** A name that only a function or a block has needs a probe right at the site, for one question. */
  private beside(
    range: NodeRange,
    node: TsNode,
    reader: ProgramReader,
    type: string,
  ): FoundNode & { readonly target: TsType } {
    const { path, start, end } = range;
    const isName = node.parent.name === node || node.parent.propertyName === node;
    if (isName)
      throw new NoAnswer(`\`${type}\` has a local name, so it can be asked only of an expression`);
    let statement = node;
    while (statement.parent?.getStart() === start && !reader.is(statement, "ExpressionStatement"))
      statement = statement.parent;
    // After a line without a semicolon, a parenthesis would make a call.
    const opening = reader.is(statement, "ExpressionStatement") ? "void (" : "(";
    const { code, skipped } = probeFor(type, path);
    const text = this.texts.get(path) ?? this.programs.textOf(path)!;
    const wrapped = `${opening}${code}, ${text.slice(start, end)})`;
    this.programs.show(
      new Map(this.texts).set(path, text.slice(0, start) + wrapped + text.slice(end)),
    );
    const config = this.programs.ownerOf(path);
    const probeStart = start + opening.length;
    const shift = opening.length + code.length + ", ".length;
    const probe = { path, config, start: probeStart + skipped, end: probeStart + code.length };
    const found = this.inProgram({ path, start: start + shift, end: end + shift }, config);
    return { ...found, target: this.typeOfProbe(probe, type) };
  }

  private typeOfProbe(probe: NodeRange & { config: string }, type: string): TsType {
    const { reader, node } = this.inProgram(probe, probe.config);
    // `Missing[]` would pass for `any[]`.
    visitNodes(node, (part) => {
      if (reader.is(part, "TypeReference", "ImportType", "TypeQuery"))
        this.resolved(reader, reader.checker.getTypeAtLocation(part), type);
      return true;
    });
    return this.resolved(reader, reader.checker.getTypeAtLocation(node), type);
  }

  private resolved(reader: ProgramReader, target: TsType, type: string): TsType {
    if (!reader.typeIs(target, "Any") || target.intrinsicName === "any") return target;
    throw new NoAnswer(
      `\`${type}\` is no type in this file; mend it, or name a type from elsewhere as \`import("module").Name\``,
    );
  }
}
