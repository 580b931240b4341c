/** What the name of a member stands for. Members are compared by their declarations, which instances of a generic type share. */
import type { TsNode, TsSymbol, TsType } from "../compiler/contract.ts";
import { nodeKey, type ProgramReader, visitNodes } from "../compiler/nodes.ts";
import { NoAnswer } from "./contract.ts";
import { isOrExtends, known } from "./values.ts";

const MEMBERS = [
  "PropertySignature",
  "MethodSignature",
  "PropertyDeclaration",
  "MethodDeclaration",
  "GetAccessor",
  "SetAccessor",
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
  "JsxAttribute",
];
const CLASSES = ["ClassDeclaration", "ClassExpression"];
const LONGEST_CODE = 40;

export class Members {
  constructor(readonly reader: ProgramReader) {}

  /** For a message. */
  codeOf(node: TsNode): string {
    const code = node.getSourceFile().text.slice(node.getStart(), node.end).replace(/\s+/g, " ");
    return code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE - 1)}…` : code;
  }

  /** In any member of a union. */
  declarationsIn(type: TsType | undefined, name: string): TsNode[] {
    const { checker, program } = this.reader;
    return (type ? this.reader.alternativesOf(type) : []).flatMap((each) => {
      const symbol = checker.getPropertyOfType(checker.getApparentType(each), name);
      return symbol ? program.declarationsOf(symbol) : [];
    });
  }

  /** The type whose member a name reads or writes. Nothing if it is no such name. @throws NoAnswer */
  receiverOf(name: TsNode): TsType | undefined {
    const { reader } = this;
    const key = reader.is(name.parent, "ComputedPropertyName") ? name.parent : name;
    const { parent } = key;
    const isText = reader.is(
      name,
      "StringLiteral",
      "NoSubstitutionTemplateLiteral",
      "NumericLiteral",
    );
    if (key !== name && !isText) return undefined;
    if (reader.is(parent, "PropertyAccessExpression") && parent.name === key)
      return this.typeOf(parent.expression!);
    if (reader.is(parent, "BindingElement") && reader.is(parent.parent, "ObjectBindingPattern")) {
      const isKey = (parent.propertyName ?? parent.name) === key && !parent.dotDotDotToken;
      return isKey ? this.typeOf(parent.parent) : undefined;
    }
    if (reader.is(parent, ...MEMBERS) && parent.name === key && this.isPattern(parent.parent))
      return known(reader, this.assignedTo(parent.parent), this.codeOf(parent.parent));
    if (!isText) return undefined;
    if (reader.is(parent, "ElementAccessExpression") && parent.argumentExpression === key)
      return this.typeOf(parent.expression!);
    if (reader.is(parent.operatorToken, "InKeyword") && parent.left === key)
      return this.typeOf(parent.right!);
    return reader.is(parent, "LiteralType") ? this.indexedBy(parent) : undefined;
  }

  /** Nothing if the node is not the name of a member. @throws NoAnswer */
  declarationsFor(name: TsNode): readonly TsNode[] | undefined {
    const { reader } = this;
    const ofSymbol = (): readonly TsNode[] => {
      const symbol = reader.checker.getSymbolAtLocation(name);
      return symbol ? reader.program.declarationsOf(symbol) : [];
    };
    if (reader.is(name, "PrivateIdentifier")) return ofSymbol();
    const receiver = this.receiverOf(name);
    if (receiver !== undefined) return this.declarationsIn(receiver, name.text!);
    const member = this.declaredBy(name);
    if (member !== undefined) {
      // Overloads, a getter and its setter, and merged interfaces.
      return [
        member,
        ...(this.isInLiteral(member)
          ? []
          : this.declarationsIn(this.ownerTypeOf(member), name.text!)),
      ];
    }
    // `typeof store.get`, and `{@link Store.get}`.
    const isQualified =
      reader.is(name.parent, "QualifiedName", "JSDocMemberName") && name.parent.right === name;
    const isLinked = reader.is(
      name.parent,
      "JSDocLink",
      "JSDocLinkCode",
      "JSDocLinkPlain",
      "JSDocNameReference",
      "JSDocPropertyTag",
    );
    const found = isQualified || isLinked ? ofSymbol().filter((each) => this.isMember(each)) : [];
    return found.length > 0 ? found : undefined;
  }

  /** An inherited member counts only on that type: `emitter.on` is no member of `Response`, and `response.on` is. */
  belongsTo(name: TsNode, declarations: readonly TsNode[], owner: TsSymbol): boolean {
    const { reader } = this;
    const type = reader.checker.getDeclaredTypeOfSymbol(owner);
    const ownerKeys = new Set(reader.keysOf(type.getSymbol() ?? owner));
    const isOwn = (each: TsNode): boolean => ownerKeys.has(nodeKey(this.ownerOf(each)));
    const holds = (found: readonly TsNode[]): boolean =>
      [...this.withBases(found, name.text!).values()].some(isOwn);
    const isNullish = (each: TsType): boolean => reader.typeIs(each, "Null", "Undefined");
    const isInherited = (each: TsType): boolean =>
      this.declarationsIn(type, name.text!).length > 0 && isOrExtends(reader, each, ownerKeys);
    const receiver = reader.is(name, "PrivateIdentifier") ? undefined : this.receiverOf(name);
    if (receiver === undefined) {
      const [member] = declarations;
      const around =
        member && this.isInLiteral(member) ? this.expectedOf(member.parent, name.text!) : [];
      const own = member && this.ownerTypeOf(member);
      return holds(declarations) || [...around, ...(own ? [own] : [])].some(isInherited);
    }
    const answers = reader
      .alternativesOf(receiver)
      .filter((each) => !isNullish(each))
      .map((each) => holds(this.declarationsIn(each, name.text!)) || isInherited(each));
    if (!answers.includes(true) || !answers.includes(false)) return answers.includes(true);
    throw new NoAnswer(
      `only part of \`${reader.checker.typeToString(receiver)}\` is a \`${owner.name}\`; narrow it, or change this by hand`,
    );
  }

  /** The member that a name declares. */
  declaredBy(name: TsNode): TsNode | undefined {
    const { reader } = this;
    const isComputed = reader.is(name.parent, "ComputedPropertyName");
    if (isComputed && reader.is(name, "Identifier")) return undefined;
    const key = isComputed ? name.parent : name;
    const { parent } = key;
    return parent.name === key && this.isMember(parent) && !this.isPattern(parent.parent)
      ? parent
      : undefined;
  }

  isInLiteral(member: TsNode): boolean {
    return this.reader.is(member.parent, "ObjectLiteralExpression", "JsxAttributes");
  }

  /** The class, interface, object type, object or attributes that hold a member. */
  ownerOf(member: TsNode): TsNode {
    const { reader } = this;
    if (reader.is(member, ...MEMBERS)) return member.parent;
    // A parameter property, or JavaScript's `this.a = 1`.
    let owner = member.parent;
    while (!reader.is(owner, ...CLASSES, "SourceFile")) owner = owner.parent;
    return owner;
  }

  /** That of the instances, or of the class itself for a static member. */
  ownerTypeOf(member: TsNode): TsType | undefined {
    const { reader } = this;
    const owner = this.ownerOf(member);
    if (reader.is(owner, "SourceFile")) return undefined;
    const type = reader.checker.getTypeAtLocation(owner);
    const symbol = reader.is(owner, ...CLASSES) ? type.getSymbol() : undefined;
    if (symbol === undefined) return type;
    return this.isStatic(member)
      ? reader.checker.getTypeOfSymbol(symbol)
      : reader.checker.getDeclaredTypeOfSymbol(symbol);
  }

  /** The members that one overrides or implements; in an object, those that are expected of it, or spread into it. */
  basesOf(member: TsNode, name: string): TsNode[] {
    const { reader } = this;
    const { checker } = reader;
    const owner = this.ownerOf(member);
    if (this.isInLiteral(member)) {
      const spread = (owner.properties ?? [])
        .filter((each) => reader.is(each, "SpreadAssignment", "JsxSpreadAttribute"))
        .map((each) => checker.getTypeAtLocation(each.expression!));
      return [...this.expectedOf(owner, name), ...spread].flatMap((type) =>
        this.declarationsIn(type, name),
      );
    }
    return (owner.heritageClauses ?? [])
      .flatMap((clause) => [...clause.types!])
      .map((base) => (this.isStatic(member) ? base.expression : base))
      .flatMap((base) => (base ? this.declarationsIn(checker.getTypeAtLocation(base), name) : []));
  }

  /** Those declarations, and all that they override, implement or are expected by; each by its key. */
  withBases(declarations: readonly TsNode[], name: string): Map<string, TsNode> {
    const found = new Map(declarations.map((each) => [nodeKey(each), each]));
    if (name.startsWith("#")) return found;
    for (const declaration of found.values()) {
      for (const base of this.basesOf(declaration, name))
        if (!found.has(nodeKey(base))) found.set(nodeKey(base), base);
    }
    return found;
  }

  /** Of a union such as `Circle | Square`, only the members that the object fits. */
  expectedOf(literal: TsNode, name: string): TsType[] {
    const { reader } = this;
    const { checker } = reader;
    const expected = [literal, ...this.usesOfVariableWith(literal)].flatMap(
      (each) => checker.getContextualType(each) ?? [],
    );
    const having = expected
      .flatMap((each) => reader.alternativesOf(each))
      .filter((each) => checker.getPropertyOfType(each, name));
    if (having.length < 2) return having;
    const type = checker.getTypeAtLocation(literal);
    const fitting = having.filter((each) => checker.isTypeAssignableTo(type, each));
    return fitting.length > 0 ? fitting : having;
  }

  /** In `const record = { seen: 0 }; records.push(record)`, it is the use that expects a type. */
  private usesOfVariableWith(literal: TsNode): TsNode[] {
    const { reader } = this;
    const { parent } = literal;
    if (!reader.is(parent, "VariableDeclaration") || !reader.is(parent.name, "Identifier"))
      return [];
    const [variable, { text }] = [parent.name!, literal.getSourceFile()];
    const symbol = reader.checker.getSymbolAtLocation(variable);
    const uses: TsNode[] = [];
    // Above the declaration are its list, its statement, and then its block.
    visitNodes(parent.parent.parent.parent, (node) => {
      const isNamesake =
        node !== variable && reader.is(node, "Identifier") && node.text === variable.text;
      if (isNamesake && reader.checker.getSymbolAtLocation(node) === symbol) uses.push(node);
      return text.slice(node.pos, node.end).includes(variable.text!);
    });
    return uses;
  }

  private isMember(node: TsNode): boolean {
    const { reader } = this;
    const isProperty = (modifier: TsNode): boolean => !reader.is(modifier, "Decorator");
    if (reader.is(node, "Parameter")) return node.modifiers?.some(isProperty) ?? false;
    return reader.is(node, ...MEMBERS, "JSDocPropertyTag");
  }

  private isStatic(member: TsNode): boolean {
    return member.modifiers?.some((each) => this.reader.is(each, "StaticKeyword")) ?? false;
  }

  private typeOf(node: TsNode): TsType {
    return known(this.reader, this.reader.checker.getTypeAtLocation(node), this.codeOf(node));
  }

  /** The `Store` of `Store["get"]`, `Pick<Store, "get">` and `Omit<Store, "get" | "set">`. */
  private indexedBy(literal: TsNode): TsType | undefined {
    const { reader } = this;
    const key = reader.is(literal.parent, "UnionType") ? literal.parent : literal;
    const { objectType, typeArguments, typeName, expression } = key.parent;
    if (reader.is(key.parent, "IndexedAccessType") && objectType !== key)
      return this.typeOf(objectType!);
    const picks = ["Pick", "Omit"].includes((typeName ?? expression)?.text ?? "");
    return picks && typeArguments?.[1] === key ? this.typeOf(typeArguments[0]) : undefined;
  }

  /** The compiler reads the left side of `({ a } = b)` as an object. */
  private isPattern(node: TsNode): boolean {
    const { reader } = this;
    if (!reader.is(node, "ObjectLiteralExpression", "ArrayLiteralExpression")) return false;
    const { parent } = node;
    if (reader.is(parent.operatorToken, "EqualsToken")) return parent.left === node;
    if (reader.is(parent, "ForOfStatement")) return parent.initializer === node;
    return this.isPattern(reader.is(parent, "PropertyAssignment") ? parent.parent : parent);
  }

  private assignedTo(pattern: TsNode): TsType | undefined {
    const { checker } = this.reader;
    const { right } = pattern.parent;
    return (
      checker.getTypeOfAssignmentPattern?.(pattern) ?? (right && checker.getTypeAtLocation(right))
    );
  }
}
