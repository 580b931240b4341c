/** What the APIs of TypeScript 5, 6 and 7 have in common, and the little that a driver must even out. */

export interface TsNode {
  readonly kind: number;
  /** Before the comments and blanks that lead up to it. */
  readonly pos: number;
  readonly end: number;
  readonly parent: TsNode;
  readonly text?: string;
  readonly jsDoc?: readonly TsNode[];
  readonly modifiers?: readonly TsNode[];
  readonly heritageClauses?: readonly TsNode[];
  readonly types?: readonly TsNode[];
  readonly typeArguments?: readonly TsNode[];
  readonly typeParameters?: readonly TsNode[];
  readonly properties?: readonly TsNode[];
  readonly arguments?: readonly TsNode[];
  readonly name?: TsNode;
  readonly propertyName?: TsNode;
  readonly typeName?: TsNode;
  readonly tagName?: TsNode;
  readonly tag?: TsNode;
  readonly expression?: TsNode;
  readonly argumentExpression?: TsNode;
  readonly initializer?: TsNode;
  readonly objectType?: TsNode;
  readonly left?: TsNode;
  readonly right?: TsNode;
  readonly operatorToken?: TsNode;
  readonly dotDotDotToken?: TsNode;
  readonly body?: TsNode;
  getStart(): number;
  getSourceFile(): TsFile;
  forEachChild<Found>(visit: (child: TsNode) => Found | undefined): Found | undefined;
}

export interface TsFile extends TsNode {
  readonly fileName: string;
  readonly text: string;
}

export interface TsSymbol {
  readonly name: string;
  readonly flags: number;
}

export interface TsType {
  readonly flags: number;
  readonly intrinsicName?: string;
  /** Of a literal. */
  readonly value?: unknown;
  getSymbol(): TsSymbol | undefined;
  getBaseTypes(): readonly TsType[] | undefined;
}

export interface TsChecker {
  getTypeAtLocation(node: TsNode): TsType;
  getContextualType(node: TsNode): TsType | undefined;
  /** 7.0 lacks it. */
  getTypeOfAssignmentPattern?(node: TsNode): TsType | undefined;
  getSymbolAtLocation(node: TsNode): TsSymbol | undefined;
  getShorthandAssignmentValueSymbol(node: TsNode): TsSymbol | undefined;
  resolveName(name: string, at: TsNode | undefined, meaning: number): TsSymbol | undefined;
  getAliasedSymbol(symbol: TsSymbol): TsSymbol;
  getImmediateAliasedSymbol(symbol: TsSymbol): TsSymbol | undefined;
  getExportsOfModule(symbol: TsSymbol): readonly TsSymbol[];
  getTypeOfSymbol(symbol: TsSymbol): TsType;
  getDeclaredTypeOfSymbol(symbol: TsSymbol): TsType;
  getPropertyOfType(type: TsType, name: string): TsSymbol | undefined;
  getPropertiesOfType(type: TsType): readonly TsSymbol[];
  getApparentType(type: TsType): TsType;
  getBaseConstraintOfType(type: TsType): TsType | undefined;
  getStringType(): TsType;
  getNumberType(): TsType;
  getBigIntType(): TsType;
  getBooleanType(): TsType;
  isTypeAssignableTo(source: TsType, target: TsType): boolean;
  typeToString(type: TsType, at?: TsNode, flags?: number): string;
}

/** Their numbers differ between versions, so they are always read by name. */
export type TsEnums = Readonly<
  Record<"SyntaxKind" | "TypeFlags" | "SymbolFlags", Readonly<Record<string, number>>>
>;

export interface CompilerDiagnostic {
  /** That of the `tsconfig.json`, if it concerns no file. */
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly code: number;
  /** Without the lines that elaborate on it. */
  readonly message: string;
}

export interface TsProgram {
  readonly enums: TsEnums;
  readonly checker: TsChecker;
  readonly options: Readonly<Record<string, unknown>>;
  fileAt(path: string): TsFile | undefined;
  has(path: string): boolean;
  declarationsOf(symbol: TsSymbol): readonly TsNode[];
  /** The declaration of the overload that a call, a `new`, a tagged template or an element has chosen. */
  chosenOverloadOf(call: TsNode): TsNode | undefined;
  /** Of a union or an intersection. */
  partsOf(type: TsType): readonly TsType[];
  /** What is wrong with the text of the `tsconfig.json`. */
  configErrors(): readonly CompilerDiagnostic[];
  /** In these of its files, or else all that `tsc` would list. */
  errors(paths?: readonly string[]): readonly CompilerDiagnostic[];
}

/** The files that differ from the disk, with `undefined` for one that is gone. Never changed once made. */
export type Overlay = ReadonlyMap<string, string | undefined>;

export interface Compiler {
  readonly version: string;
  /** The files that a `tsconfig.json` on the disk lists or includes. */
  filesOf(config: string): readonly string[];
  /** A program, its nodes and its types may be used until the next call with another overlay. */
  programOf(config: string, overlay: Overlay): TsProgram;
}

export interface CompilerHost {
  /** The TypeScript that code in this folder would import. @throws what ends the run, if there is none */
  compilerFor(folder: string): Compiler;
  hasCompilerFor(folder: string): boolean;
  /** Any file, also outside the project, as the compiler reads it. */
  read(path: string): string | undefined;
  /** Tells the user what takes long, and keeps that out of a file's limits. */
  whileBusy<Value>(status: string, work: () => Value): Value;
  /** Ends the run, for a fault that is not one file's. */
  giveUp(message: string): never;
}
