/**
 * All the names in a project that must be the same as that of one member: its uses, what it overrides
 * or implements, what overrides or implements those, and what is read along with one of them, as in
 * `(circle | square).area`.
 */
import { remembered } from "../../../javascript/tree/memo.ts";
import type { TsNode, TsSymbol, TsType } from "../compiler/contract.ts";
import { nodeKey, type ProgramReader, visitNodes } from "../compiler/nodes.ts";
import { isReadByCompiler, type Programs } from "../compiler/programs.ts";
import { type MemberObstacle, type MemberUse, NoAnswer, type TypeName } from "./contract.ts";
import { Members } from "./members.ts";
import type { WrittenTypes } from "./written-types.ts";

const NAMES = ["Identifier", "PrivateIdentifier", "StringLiteral", "NoSubstitutionTemplateLiteral"];

/** A name that is spelled like the member. It holds no node, since those go with their program. */
interface Mention {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly isInComment: boolean;
  /** Of the declarations that it stands for, and their bases. */
  readonly keys: readonly string[];
  /** The name of the class or interface in which it declares the member. */
  readonly owner?: string;
  /** Where the `@param` of a parameter property has the name. */
  readonly documentedAt?: number;
  /** It may be meant all the same, if any of `doubtKeys` is of the family, or if there are none. */
  readonly doubt?: string;
  readonly doubtKeys?: readonly string[];
}

function wordPattern(name: string): string {
  return `(?<![\\w$])${name.replace(/[^\w#]/g, "\\$&")}(?![\\w$])`;
}

function hasNamesOf(reader: ProgramReader, type: TsType, model: TsType): boolean {
  const { checker } = reader;
  const isOptional = ({ flags }: TsSymbol): boolean => (flags & reader.meaningOf("Optional")) !== 0;
  return checker
    .getPropertiesOfType(model)
    .every((member) => isOptional(member) || checker.getPropertyOfType(type, member.name));
}

export class MemberFamily {
  private readonly title: string;
  /** Why there is no such member. */
  private fault: MemberObstacle | undefined;
  private readonly own = new Set<string>();
  private readonly keys = new Set<string>();
  private readonly uses = new Map<string, MemberUse[]>();

  constructor(
    private readonly programs: Programs,
    private readonly written: WrittenTypes,
    private readonly type: TypeName,
    private readonly name: string,
  ) {
    this.title = `\`${type.name}.${name}\``;
    const home = written.fileNamed(type.module);
    try {
      if (home === undefined || !programs.project.owns(home) || !isReadByCompiler(home))
        throw new NoAnswer("is no JavaScript or TypeScript file of the project");
      const members = new Members(written.readerFor(home));
      const declarations = this.declarationsIn(members, written.symbolNamed(type, home)!);
      if (declarations.length === 0)
        throw new NoAnswer(`\`${type.name}\` has no member \`${name}\``);
      for (const key of members.withBases(declarations, name).keys()) this.own.add(key);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      this.fault = { path: type.module, message: error.message.replace(`${type.module} `, "") };
      return;
    }
    const mentions = this.scan(name, (members, node, path) =>
      this.mentionOf(members, node, path, home),
    );
    this.spread(mentions);
    for (const mention of mentions) {
      const use = this.useOf(mention);
      if (use === undefined) continue;
      const uses = remembered(this.uses, mention.path, () => []);
      const start = use.isRenamed ? mention.documentedAt : undefined;
      if (start !== undefined)
        uses.push({ start, end: start + name.length, isRenamed: true, isInComment: true });
      uses.push(use);
    }
  }

  usesIn(path: string): readonly MemberUse[] {
    return this.uses.get(path) ?? [];
  }

  /** In a file that TypeScript does not read, any `.name` may be a use. */
  doubtsIn(text: string): MemberUse[] {
    const remark = `not renamed, though it may be ${this.title}: TypeScript does not read this kind of file`;
    return [...text.matchAll(new RegExp(`(?<=\\.\\s*)${wordPattern(this.name)}`, "g"))].map(
      ({ index }) => ({
        start: index,
        end: index + this.name.length,
        isRenamed: false,
        isInComment: false,
        remark,
      }),
    );
  }

  obstacleTo(newName: string): MemberObstacle | undefined {
    if (this.fault !== undefined) return this.fault;
    const { project } = this.programs;
    const { title } = this;
    const foreign = [...this.keys]
      .map((key) => key.replace(/:\d+:\d+$/, ""))
      .find((path) => !project.owns(path));
    if (foreign !== undefined) {
      const message = `${title} must keep the name of a member in ${foreign.replace(/^.*\/node_modules\//, "")}, which is not the project's`;
      return { path: this.type.module, message };
    }
    for (const [path, uses] of this.uses) {
      const why = uses.some(({ isRenamed }) => isRenamed) && project.paths.whyFixed(path);
      if (why) return { path, message: `would have to change, but ${why}` };
    }
    // The first finds a class that inherits the new name, and the second one that inherits the old.
    const clash = (members: Members, node: TsNode, path: string): MemberObstacle | undefined => {
      const member = members.declaredBy(node);
      const type = member && members.ownerTypeOf(member);
      const isOfFamily = members
        .declarationsIn(type, this.name)
        .some((each) => this.keys.has(nodeKey(each)));
      if (!isOfFamily || members.declarationsIn(type, newName).length === 0) return undefined;
      const owner = members.ownerOf(member!).name?.text;
      return {
        path,
        message: `${owner ? `\`${owner}\`` : "an object with that member"} already has a member \`${newName}\``,
      };
    };
    return this.scan(this.name, clash)[0] ?? this.scan(newName, clash)[0];
  }

  private declarationsIn(members: Members, symbol: TsSymbol): readonly TsNode[] {
    const { reader } = members;
    const { checker, program } = reader;
    if (this.name.startsWith("#")) {
      const named: TsNode[] = [];
      for (const owner of program.declarationsOf(symbol))
        owner.forEachChild((each) => void (each.name?.text === this.name && named.push(each)));
      return named;
    }
    const ofInstances = members.declarationsIn(checker.getDeclaredTypeOfSymbol(symbol), this.name);
    const mayBeStatic = ofInstances.length === 0 && symbol.flags & reader.meaningOf("Class");
    return mayBeStatic
      ? members.declarationsIn(checker.getTypeOfSymbol(symbol), this.name)
      : ofInstances;
  }

  /** What `look` finds at each name of that spelling in the project. */
  private scan<Found>(
    name: string,
    look: (members: Members, node: TsNode, path: string) => Found | undefined,
  ): Found[] {
    const { project } = this.programs;
    const word = new RegExp(wordPattern(name));
    const found: Found[] = [];
    for (const path of project.sourcePaths().filter(isReadByCompiler)) {
      const text = project.textOf(path) ?? "";
      if (!word.test(text)) continue;
      this.programs.pin(path, text);
      const members = new Members(this.written.readerFor(path));
      const file = members.reader.program.fileAt(path);
      const seen = new Set<number>();
      if (file === undefined) continue;
      visitNodes(file, (node) => {
        if (!text.slice(Math.max(node.pos, 0), node.end).includes(name)) return false;
        if (!members.reader.is(node, ...NAMES) || node.text !== name || seen.has(node.end))
          return true;
        const each = look(members, node, path);
        if (each !== undefined && seen.add(node.end)) found.push(each);
        return true;
      });
    }
    return found;
  }

  private mentionOf(
    members: Members,
    node: TsNode,
    path: string,
    home: string,
  ): Mention | undefined {
    const { reader } = members;
    const isText = !reader.is(node, "Identifier", "PrivateIdentifier");
    let top = node;
    while (top.parent !== undefined && !reader.is(top, "JSDoc")) top = top.parent;
    const end = isText ? node.end - 1 : node.end;
    const place = {
      path,
      start: end - this.name.length,
      end,
      isInComment: reader.is(top, "JSDoc"),
      keys: [],
    };
    let declarations: readonly TsNode[] | undefined;
    try {
      declarations = members.declarationsFor(node);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      return { ...place, doubt: error.message };
    }
    if (declarations === undefined)
      return isText ? this.asArgument(members, node, place) : undefined;
    const keys = [...members.withBases(declarations, this.name).keys()];
    const member = members.declaredBy(node);
    if (member === undefined) return { ...place, keys };
    const owner = members.isInLiteral(member)
      ? undefined
      : (members.ownerOf(member).name?.text ?? "this type");
    return {
      ...place,
      keys,
      owner,
      documentedAt: this.paramTagOf(reader, member),
      doubt: this.likenessOf(members, member, path, home),
    };
  }

  /** By the text, since the compiler parses no doc comment that cannot cause an error. */
  private paramTagOf(reader: ProgramReader, member: TsNode): number | undefined {
    if (!reader.is(member, "Parameter")) return undefined;
    const { pos } = member.parent;
    const comments = member.getSourceFile().text.slice(pos, member.parent.getStart());
    const tag = new RegExp(`(?<=@param\\s+(?:\\{.*\\}\\s*)?\\[?)${wordPattern(this.name)}`).exec(
      comments,
    );
    return tag ? pos + tag.index : undefined;
  }

  /** `spyOn(store, "get")` */
  private asArgument(members: Members, node: TsNode, place: Mention): Mention | undefined {
    const { reader } = members;
    const argument = reader.is(node.parent, "LiteralType") ? node.parent : node;
    const others = [...(argument.parent.arguments ?? []), ...(argument.parent.typeArguments ?? [])];
    const doubtKeys = others
      .filter((other) => other !== argument)
      .flatMap((other) =>
        members.declarationsIn(reader.checker.getTypeAtLocation(other), this.name),
      )
      .map(nodeKey);
    const doubt =
      "this string stands beside something that has the member; if it names it, change it by hand";
    return doubtKeys.length > 0 ? { ...place, doubt, doubtKeys } : undefined;
  }

  /** Types are structural, so a class can be used as a `Store` without saying that it is one. */
  private likenessOf(
    members: Members,
    member: TsNode,
    path: string,
    home: string,
  ): string | undefined {
    const { reader } = members;
    if (this.name.startsWith("#")) return undefined;
    const target = this.targetIn(reader, path, home);
    if (target === undefined) return undefined;
    // The members of `Record<keyof Store, string>` have no declarations.
    const hasItsKeys = (type: TsType): boolean =>
      members.declarationsIn(type, this.name).length === 0 && hasNamesOf(reader, type, target);
    if (
      members.isInLiteral(member) &&
      members.expectedOf(member.parent, this.name).some(hasItsKeys)
    )
      return "this key is expected by a type that has all its keys; if that is made from them, change it by hand";
    const type = members.ownerTypeOf(member);
    return type && this.hasShapeOf(reader, type, target)
      ? `this has the shape of a \`${this.type.name}\` but is not declared as one; if it is used as one, change it by hand`
      : undefined;
  }

  /** Nothing is assignable to `Store<T>` itself, so for a generic type the names of its members must do. */
  private hasShapeOf(reader: ProgramReader, type: TsType, target: TsType): boolean {
    const { checker, program } = reader;
    const symbol = target.getSymbol();
    const isGeneric = symbol && program.declarationsOf(symbol).some((each) => each.typeParameters);
    return isGeneric ? hasNamesOf(reader, type, target) : checker.isTypeAssignableTo(type, target);
  }

  private targetIn(reader: ProgramReader, path: string, home: string): TsType | undefined {
    const symbol = reader.program.has(home) ? this.written.symbolNamed(this.type, path) : undefined;
    return symbol && reader.checker.getDeclaredTypeOfSymbol(symbol);
  }

  private spread(mentions: readonly Mention[]): void {
    const byKey = new Map<string, Mention[]>();
    for (const mention of mentions)
      for (const key of mention.keys) remembered(byKey, key, () => []).push(mention);
    for (const key of this.own) this.keys.add(key);
    for (const key of this.keys)
      for (const mention of byKey.get(key) ?? [])
        for (const other of mention.keys) this.keys.add(other);
  }

  private useOf({
    start,
    end,
    isInComment,
    keys,
    owner,
    doubt,
    doubtKeys,
  }: Mention): MemberUse | undefined {
    const { title } = this;
    const isOfFamily = (key: string): boolean => this.keys.has(key);
    const use = { start, end, isInComment, isRenamed: keys.some(isOfFamily) };
    if (!use.isRenamed) {
      const isInDoubt = doubt !== undefined && (doubtKeys?.some(isOfFamily) ?? true);
      return isInDoubt
        ? { ...use, remark: `not renamed, though it may be ${title}: ${doubt}` }
        : undefined;
    }
    if (owner === undefined || keys.some((key) => this.own.has(key))) return use;
    const name = owner.includes(" ") ? owner : `\`${owner}\``;
    return {
      ...use,
      remark: `the member of ${name} is renamed too, as some code takes it and ${title} for one`,
    };
  }
}
