import { remembered } from "../../../javascript/tree/memo.ts";
import type { TsType } from "../compiler/contract.ts";
import { isReadByCompiler, type Programs } from "../compiler/programs.ts";
import {
  type MemberObstacle,
  type MemberUse,
  NoAnswer,
  type TypeName,
  type Types,
  type TypeSite,
} from "./contract.ts";
import { isDeprecated } from "./deprecation.ts";
import { MemberFamily } from "./member-family.ts";
import { Members } from "./members.ts";
import { demandNullChecks, falsyValuesOf, isOrExtends, known, mayBe } from "./values.ts";
import { type FoundNode, type NodeRange, WrittenTypes } from "./written-types.ts";

/** TypeScript's `TypeFormatFlags.NoTruncation | UseAliasDefinedOutsideCurrentScope`, which all versions number alike. */
const IN_FULL = 1 | 16384;

function typeOf({ reader, node }: FoundNode): TsType {
  return known(reader, reader.checker.getTypeAtLocation(node), new Members(reader).codeOf(node));
}

/** Each answer is kept, so rules that run again on a file need no compiler, whatever it shows by then. */
export class ProjectTypes implements Types {
  private readonly written: WrittenTypes;
  private readonly answers = new Map<string, unknown>();
  private readonly families = new Map<string, MemberFamily>();
  private readonly realPaths = new Map<string, string>();

  constructor(
    private readonly programs: Programs,
    private readonly whileBusy: <Value>(status: string, work: () => Value) => Value,
  ) {
    this.written = new WrittenTypes(programs);
  }

  hasType(site: TypeSite, type: string): boolean {
    return this.answer(site, `has ${type}`, (range) => {
      const found = this.written.withType(range, type);
      return found.reader.checker.isTypeAssignableTo(typeOf(found), found.target);
    });
  }

  mayBe(site: TypeSite, type: string): boolean {
    return this.answer(site, `may be ${type}`, (range) => {
      const found = this.written.withType(range, type);
      if (mayBe(found.reader, typeOf(found), found.target)) return true;
      demandNullChecks(found.reader, type);
      return false;
    });
  }

  falsyValues(site: TypeSite): readonly string[] {
    return this.answer(site, "falsy", (range) => {
      const found = this.written.find(range);
      return falsyValuesOf(found.reader, typeOf(found));
    });
  }

  isDefinedIn(site: TypeSite, type: TypeName): boolean {
    return this.answer(site, `in ${type.module} ${type.name}`, (range) => {
      const symbol = this.written.symbolNamed(type, range.path);
      const found = this.written.find(range);
      const { reader } = found;
      // An alias has the declarations of what it stands for.
      const meant = symbol && reader.checker.getDeclaredTypeOfSymbol(symbol).getSymbol();
      return isOrExtends(reader, typeOf(found), new Set(meant ? reader.keysOf(meant) : []));
    });
  }

  isMemberOf(site: TypeSite, type: TypeName): boolean {
    return this.answer(site, `of ${type.module} ${type.name}`, (range) => {
      const symbol = this.written.symbolNamed(type, range.path);
      const { reader, node } = this.written.find(range);
      const members = new Members(reader);
      const declarations = members.declarationsFor(node);
      return (
        symbol !== undefined &&
        declarations !== undefined &&
        members.belongsTo(node, declarations, symbol)
      );
    });
  }

  isDeprecated(site: TypeSite, isKey: boolean): boolean {
    return this.answer(site, `deprecated ${isKey}`, (range) => {
      const { reader, node } = this.written.find(range);
      return isDeprecated(new Members(reader), node, isKey);
    });
  }

  textOf(site: TypeSite): string {
    return this.answer(site, "text", (range) => {
      const found = this.written.find(range);
      return found.reader.checker.typeToString(typeOf(found), undefined, IN_FULL);
    });
  }

  memberUses(
    { path, text }: Pick<TypeSite, "path" | "text">,
    type: TypeName,
    member: string,
  ): readonly MemberUse[] {
    if (!isReadByCompiler(path)) return this.familyOf(type, member).doubtsIn(text);
    return this.familyOf(type, member).usesIn(this.programs.project.locate(path));
  }

  memberObstacle(type: TypeName, member: string, newName: string): MemberObstacle | undefined {
    const key = JSON.stringify([type, member, newName]);
    const family = this.familyOf(type, member);
    const find = (): unknown =>
      this.whileBusy(`Looking for \`${newName}\``, () => family.obstacleTo(newName));
    return remembered(this.answers, key, find) as MemberObstacle | undefined;
  }

  private familyOf(type: TypeName, member: string): MemberFamily {
    return remembered(this.families, JSON.stringify([type, member]), () =>
      this.whileBusy(
        `Finding the uses of \`${type.name}.${member}\``,
        () => new MemberFamily(this.programs, this.written, type, member),
      ),
    );
  }

  private answer<Value>(site: TypeSite, question: string, ask: (range: NodeRange) => Value): Value {
    if (!isReadByCompiler(site.path))
      throw new NoAnswer("TypeScript does not read this kind of file; change it by hand");
    const path = remembered(this.realPaths, site.path, () => {
      const realPath = this.programs.project.locate(site.path);
      this.programs.pin(realPath, site.text);
      return realPath;
    });
    const { start, end } = site;
    const answer = remembered(this.answers, `${path}:${start}:${end} ${question}`, () => {
      try {
        return ask({ path, start, end });
      } catch (error) {
        if (error instanceof NoAnswer) return error;
        throw error;
      }
    });
    if (answer instanceof NoAnswer) throw answer;
    return answer as Value;
  }
}
