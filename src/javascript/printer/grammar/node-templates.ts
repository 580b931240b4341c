/**
 * How each node is written. The same template prints a new node and finds the parts of an old one
 * in the source, which is what lets any change be patched in place.
 *
 * - `$name` is a field, an extra, or a value from `template-values.ts`. A flag prints its own name.
 * - `$name:style` is a list, in one of the styles of `list-styles.ts`.
 * - `«name→…»` and `«!name→…»` are conditions; `«…»` is there if its first `$name` is.
 * - `$;` ends a statement, with or without a semicolon.
 * - A space counts only between two parts that are there.
 */
import { MARKUP_WORD } from "../../signature/markup.ts";
import type { NodeType } from "../../signature/types.generated.ts";

const KEY = "«computed→[»$key«computed→]»";
const OPTIONAL = "«optional→?»";
const PARAMETERS = "$typeParameters($params:parameters)";
const PREDICATE = "«predicate→«!returnType→:» $predicate»";
const SIGNATURE = `${PARAMETERS}$returnType${PREDICATE}`;
const FUNCTION = `$declare $async function«generator→*» $id${SIGNATURE}`;
const METHOD = `$decorators:decorators $modifiers «generator→*»${KEY}${OPTIONAL}${SIGNATURE}`;
const PROPERTY =
  `$decorators:inlineDecorators $modifiers $variance${KEY}${OPTIONAL}«definite→!»` +
  "$typeAnnotation« = $value»$;";
const CLASS =
  "$exportKeywords $declare $abstract class« $id»$typeParameters" +
  "« extends $superClass$typeArguments»« mixins $mixins:bare»« implements $implements:bare» $body";
const MEMBER = "$object$dot«computed→[»$property«computed→]»";
const CALL = "$callee«optional→?.»$typeArguments($arguments:arguments)";
const BINARY = "$left $operator $right";
const SOURCE = "$source« $attributesKeyword {$attributes:braces}»";
const SPECIFIERS =
  "$defaultSpecifier«afterDefault→,» $namespace«afterNamespace→,» «braced→{$named:braces}»";
const EXPORT_ALL = `export $exportKind * from ${SOURCE}$;`;
const EXPORTS = `$exportKind ${SPECIFIERS}« from ${SOURCE}»$;`;

function binding(core: string): string {
  return `$decorators:inlineDecorators ${core}${OPTIONAL}«definite→!»$typeAnnotation`;
}

type Templates = { readonly [Type in NodeType]?: string };

const JAVASCRIPT: Templates = {
  Program: "$statements:program",

  BlockStatement: "{$statements:block}",
  BreakStatement: "break« $label»$;",
  CatchClause: "catch «($param)» $body",
  ContinueStatement: "continue« $label»$;",
  DebuggerStatement: "debugger$;",
  DoWhileStatement: "do $body while ($test)$;",
  EmptyStatement: ";",
  ExpressionStatement: "$expression$;",
  ForInStatement: "for ($left in $right) $body",
  ForOfStatement: "for $await ($left of $right) $body",
  ForStatement: "for ($init;« $test»;« $update») $body",
  IfStatement: "if ($test) $consequent«alternate→ «braceless→\n»else $alternate»",
  LabeledStatement: "$label: $body",
  ReturnStatement: "return« $argument»$;",
  SwitchCase: "«case $test»«!test→default»:« $consequent:consequent»",
  SwitchStatement: "switch ($discriminant) {$cases:block}",
  ThrowStatement: "throw $argument$;",
  TryStatement: "try $block $handler« finally $finalizer»",
  VariableDeclaration: "$declare $kind $declarations:bare«!loopHead→$;»",
  VariableDeclarator: "$id« = $init»",
  WhileStatement: "while ($test) $body",
  WithStatement: "with ($object) $body",

  BigIntLiteral: "$text",
  BooleanLiteral: "$text",
  NullLiteral: "null",
  NumericLiteral: "$text",
  RegExpLiteral: "$text",
  StringLiteral: "$text",
  TemplateElement: "$text",

  ArrayExpression: "[$elements:brackets]",
  AssignmentExpression: BINARY,
  AwaitExpression: "await $argument",
  BinaryExpression: BINARY,
  CallExpression: CALL,
  ConditionalExpression: "$test ? $consequent : $alternate",
  Elision: "",
  Identifier: binding("$name"),
  ImportExpression: "import«.$phase»($arguments:arguments)",
  LogicalExpression: BINARY,
  MemberExpression: MEMBER,
  MetaProperty: "$meta.$property",
  NewExpression: "new $callee$typeArguments«called→($arguments:arguments)»",
  ObjectExpression: "{$properties:object}",
  ObjectMethod: `${METHOD} $body`,
  ObjectProperty: `$decorators:inlineDecorators «!shorthand→${KEY}: »$value`,
  OptionalCallExpression: CALL,
  OptionalMemberExpression: MEMBER,
  PrivateName: "#$id",
  SequenceExpression: "$expressions:bare",
  SpreadElement: "...$argument",
  Super: "super",
  TaggedTemplateExpression: "$tag$typeArguments$quasi",
  ThisExpression: "this",
  UnaryExpression: "$operator«isWord→ »$argument",
  UpdateExpression: "«prefix→$operator»$argument«!prefix→$operator»",
  YieldExpression: "yield«delegate→*»« $argument»",

  ArrayPattern: binding("[$elements:brackets]"),
  AssignmentPattern: `${binding("$left")} = $right`,
  ObjectPattern: binding("{$properties:braces}"),
  RestElement: binding("...$argument"),

  ArrowFunctionExpression: `$async $parameter«!parameter→${SIGNATURE}» => $body`,
  FunctionDeclaration: `${FUNCTION} $body`,
  FunctionExpression: `${FUNCTION} $body`,

  ClassAccessorProperty: PROPERTY,
  ClassBody: "{$body:block}",
  ClassDeclaration: `$decorators:decorators ${CLASS}`,
  ClassExpression: `$decorators:inlineDecorators ${CLASS}`,
  ClassMethod: `${METHOD} $body`,
  ClassPrivateMethod: `${METHOD} $body`,
  ClassPrivateProperty: PROPERTY,
  ClassProperty: PROPERTY,
  StaticBlock: "static {$body:block}",

  ExportAllDeclaration: EXPORT_ALL,
  ExportDefaultDeclaration: "«!decorated→export default» $declaration«ofExpression→$;»",
  ExportDefaultSpecifier: "$exported",
  ExportNamedDeclaration: `«!decorated→export» $declaration«!declaration→${EXPORTS}»`,
  ExportNamespaceSpecifier: "* as $exported",
  ExportSpecifier: "$exportKind $local«!shorthand→ as $exported»",
  ImportDeclaration: `import $importKind $phase «hasClause→${SPECIFIERS} from» ${SOURCE}$;`,
  ImportDefaultSpecifier: "$local",
  ImportNamespaceSpecifier: "* as $local",
  ImportSpecifier: "$importKind «!shorthand→$imported as» $local",
};

const JSX: Templates = {
  JSXAttribute: "$name«=$value»",
  JSXElement:
    "<$name$typeArguments« $attributes:attributes»«selfClosing→ »$tagEnd" +
    "«!selfClosing→$children:children</$closingName>»",
  JSXEmptyExpression: "",
  JSXExpressionContainer: "{$content}",
  JSXFragment: "<$tagEnd$children:children</>",
  JSXIdentifier: "$name",
  JSXMemberExpression: "$object.$property",
  JSXNamespacedName: "$namespace:$name",
  JSXSpreadAttribute: "{...$argument}",
  JSXSpreadChild: "{...$expression}",
  JSXText: "$text",
};

const EXTRAS: Templates = {
  Decorator: "@$expression",
  Directive: "$value$;",
  DirectiveLiteral: "$text",
  ImportAttribute: "$key: $value",
  ReturnType: ": $typeAnnotation",
  TypeAnnotation: "«extendsBound→extends»«!extendsBound→«!signature→:»» $typeAnnotation",
  TypeArguments: "<$params:angles>",
  TypeParameters: "<$params:typeParameters>",
};

const TYPESCRIPT: Templates = {
  TSAnyKeyword: "any",
  TSBigIntKeyword: "bigint",
  TSBooleanKeyword: "boolean",
  TSIntrinsicKeyword: "intrinsic",
  TSNeverKeyword: "never",
  TSNullKeyword: "null",
  TSNumberKeyword: "number",
  TSObjectKeyword: "object",
  TSStringKeyword: "string",
  TSSymbolKeyword: "symbol",
  TSUndefinedKeyword: "undefined",
  TSUnknownKeyword: "unknown",
  TSVoidKeyword: "void",
  TSArrayType: "$elementType[]",
  TSAsExpression: "$expression as $typeAnnotation",
  TSCallSignatureDeclaration: SIGNATURE,
  TSClassImplements: "$expression$typeArguments",
  TSConditionalType: "$checkType extends $extendsType ? $trueType : $falseType",
  TSConstructSignatureDeclaration: `new ${SIGNATURE}`,
  TSConstructorType: `$abstract new ${PARAMETERS} => $returnType`,
  TSDeclareFunction: `${FUNCTION}$;`,
  TSDeclareMethod: `${METHOD}$;`,
  TSEnumBody: "{$members:enum}",
  TSEnumDeclaration: "$declare $const enum $id $body",
  TSEnumMember: "$id« = $initializer»",
  TSExportAssignment: "export = $expression$;",
  TSExternalModuleReference: "require($expression)",
  TSFunctionType: `${PARAMETERS} => $returnType`,
  TSImportEqualsDeclaration: "import $importKind $id = $moduleReference$;",
  TSImportType: "import($argument«, $options»)«.$qualifier»$typeArguments",
  TSIndexSignature:
    "$decorators:inlineDecorators $modifiers [$parameters:brackets]$typeAnnotation«classMember→$;»",
  TSIndexedAccessType: "$objectType[$indexType]",
  TSInferType: "infer $typeParameter",
  TSInstantiationExpression: "$expression$typeArguments",
  TSInterfaceBody: "{$body:interface}",
  TSInterfaceDeclaration: "$declare interface $id$typeParameters« extends $extends:bare» $body",
  TSInterfaceHeritage: "$expression$typeArguments",
  TSIntersectionType: "$types:intersection",
  TSLiteralType: "$literal",
  TSMappedType:
    "{ $readonly [$key in $constraint« as $nameType»]$optional«: $typeAnnotation»$stray }",
  TSMethodSignature: `$modifiers ${KEY}${OPTIONAL}${SIGNATURE}`,
  TSModuleBlock: "{$body:block}",
  TSModuleDeclaration: "$declare $kind $id« $body»«!body→$;»",
  TSNamedTupleMember: `$label${OPTIONAL}: $elementType`,
  TSNamespaceExportDeclaration: "export as namespace $id$;",
  TSNonNullExpression: "$expression!",
  TSOptionalType: "$typeAnnotation?",
  TSParameterProperty: "$decorators:inlineDecorators $modifiers $parameter",
  TSPropertySignature: `$readonly ${KEY}${OPTIONAL}$typeAnnotation`,
  TSQualifiedName: "$left.$right",
  TSRestType: "...$typeAnnotation",
  TSSatisfiesExpression: "$expression satisfies $typeAnnotation",
  TSThisType: "this",
  TSTupleType: "[$elementTypes:brackets]",
  TSTypeAliasDeclaration: "$declare type $id$typeParameters = $typeAnnotation$;",
  TSTypeAssertion: "<$typeAnnotation>$expression",
  TSTypeLiteral: "{$members:typeMembers}",
  TSTypeOperator: "$operator $typeAnnotation",
  TSTypeParameter: "$modifiers $name« extends $constraint»« = $default»",
  TSTypePredicate: "$asserts $parameterName« is $typeAnnotation»",
  TSTypeQuery: "typeof $exprName$typeArguments",
  TSTypeReference: "$typeName$typeArguments",
  TSUnionType: "$types:union",
};

const DECLARE = "«!declaredExport→declare»";
const INTERFACE = "$id$typeParameters« extends $extends:bare»";
const OPAQUE = "opaque type $id$typeParameters«: $supertype»« $lowerBound»« $upperBound»";
const ENUM_MEMBERS = "{$members:enum«hasUnknownMembers→... »}";
const ENUM_MEMBER = "$id« = $init»";

const FLOW: Templates = {
  AnyTypeAnnotation: "any",
  EmptyTypeAnnotation: "empty",
  MixedTypeAnnotation: "mixed",
  NumberTypeAnnotation: "number",
  StringTypeAnnotation: "string",
  SymbolTypeAnnotation: "symbol",
  ThisTypeAnnotation: "this",
  VoidTypeAnnotation: "void",
  ArrayTypeAnnotation: "$elementType[]",
  BigIntLiteralTypeAnnotation: "$text",
  BooleanLiteralTypeAnnotation: "$text",
  BooleanTypeAnnotation: "$text",
  ClassImplements: "$id$typeArguments",
  DeclareClass: `${DECLARE} class ${INTERFACE}« mixins $mixins:bare»« implements $implements:bare» $body`,
  DeclareExportAllDeclaration: `declare ${EXPORT_ALL}`,
  DeclareExportDeclaration: `declare export $default $declaration«ofType→$;»«!declaration→${EXPORTS}»`,
  DeclareFunction: `${DECLARE} function $id« $predicate»$;`,
  DeclareInterface: `${DECLARE} interface ${INTERFACE} $body`,
  DeclareModule: "declare module $id $body",
  DeclareModuleExports: "declare module.exports$typeAnnotation$;",
  DeclareOpaqueType: `${DECLARE} ${OPAQUE}$;`,
  DeclareTypeAlias: `${DECLARE} type $id$typeParameters = $right$;`,
  DeclareVariable: `${DECLARE} «!variableKind→var»$variableKind $id$;`,
  DeclaredPredicate: "%checks($value)",
  EnumBooleanBody: `«explicitType→of boolean» ${ENUM_MEMBERS}`,
  EnumBooleanMember: ENUM_MEMBER,
  EnumDeclaration: "enum $id $body",
  EnumDefaultedMember: ENUM_MEMBER,
  EnumNumberBody: `«explicitType→of number» ${ENUM_MEMBERS}`,
  EnumNumberMember: ENUM_MEMBER,
  EnumStringBody: `«explicitType→of string» ${ENUM_MEMBERS}`,
  EnumStringMember: ENUM_MEMBER,
  EnumSymbolBody: `of symbol ${ENUM_MEMBERS}`,
  ExistsTypeAnnotation: "*",
  FunctionTypeAnnotation: `$parameter«!parameter→${PARAMETERS}»«signature→:»«!signature→ =>» $returnType`,
  FunctionTypeParam: `«restParameter→...»«thisParameter→this:»«$name${OPTIONAL}:»«labelled→ »$typeAnnotation`,
  GenericTypeAnnotation: "$id$typeArguments",
  IndexedAccessType: "$objectType[$indexType]",
  InferredPredicate: "%checks",
  InterfaceDeclaration: `interface ${INTERFACE} $body`,
  InterfaceExtends: "$id$typeArguments",
  InterfaceTypeAnnotation: "interface« extends $extends:bare» $body",
  IntersectionTypeAnnotation: "$types:intersection",
  NullLiteralTypeAnnotation: "null",
  NullableTypeAnnotation: "?$typeAnnotation",
  NumberLiteralTypeAnnotation: "$text",
  ObjectTypeAnnotation: "{«exact→|»$members:flowMembers«inexact→...$stray »«exact→|»}",
  ObjectTypeCallProperty: "$static $value",
  ObjectTypeIndexer: "$static $variance[«$id: »$key]: $value",
  ObjectTypeInternalSlot: `$static [[$id]]${OPTIONAL}«!method→: »$value`,
  ObjectTypeProperty: `$modifiers $variance$key${OPTIONAL}«!isMethod→: »$value`,
  ObjectTypeSpreadProperty: "...$argument",
  OpaqueType: `${OPAQUE} = $impltype$;`,
  OptionalIndexedAccessType: "$objectType«optional→?.»[$indexType]",
  QualifiedTypeIdentifier: "$qualification.$id",
  StringLiteralTypeAnnotation: "$text",
  TupleTypeAnnotation: "[$types:brackets«inexact→...»]",
  TypeAlias: "type $id$typeParameters = $right$;",
  TypeCastExpression: "$expression$typeAnnotation",
  TypeParameter: "$const $variance$name«usesExtends→ »$bound« = $default»",
  TypeofTypeAnnotation: "typeof $argument",
  UnionTypeAnnotation: "$types:union",
  Variance: "$text",
};

const COMPONENT = "$typeParameters($params:parameters)« $rendersType»";
const RENDERS = "$operator $typeAnnotation";
const MATCH_CASE = "$pattern« if ($guard)» => $body";

const CURRENT_FLOW: Templates = {
  AsConstExpression: "$expression as const",
  AsExpression: "$expression as $typeAnnotation",
  ComponentDeclaration: `$async component $id${COMPONENT} $body`,
  ComponentParameter: "«!shorthand→$name as» $local",
  ComponentTypeAnnotation: `component${COMPONENT}`,
  ComponentTypeParameter: `«restParameter→...»«$name${OPTIONAL}: »$typeAnnotation`,
  ConditionalTypeAnnotation: TYPESCRIPT.TSConditionalType,
  DeclareComponent: `${DECLARE} component $id${COMPONENT}$;`,
  DeclareEnum: `${DECLARE} enum $id $body`,
  DeclareHook: `${DECLARE} hook $id$;`,
  DeclareNamespace: "declare namespace $id $body",
  EnumBigIntBody: `«explicitType→of bigint» ${ENUM_MEMBERS}`,
  EnumBigIntMember: ENUM_MEMBER,
  HookDeclaration: `$async hook $id${PARAMETERS}$returnType $body`,
  HookTypeAnnotation: `hook ${PARAMETERS} => $returnType`,
  InferTypeAnnotation: "infer $name« extends $bound»",
  KeyofTypeAnnotation: "keyof $argument",
  LowerBound: "super $typeAnnotation",
  MatchArrayPattern: "[$elements:brackets]",
  MatchAsPattern: "$pattern as $target",
  MatchBindingPattern: "$kind $id",
  MatchExpression: "match ($argument) {$cases:enum}",
  MatchExpressionCase: MATCH_CASE,
  MatchIdentifierPattern: "$id",
  MatchInstancePattern: "$targetConstructor {$properties:braces}",
  MatchLiteralPattern: "$literal",
  MatchMemberPattern: "$base«!computed→.»«computed→[»$property«computed→]»",
  MatchObjectPattern: "{$properties:braces}",
  MatchObjectPatternProperty: "«!shorthand→$key: »$pattern",
  MatchOrPattern: "$patterns:union",
  MatchRestPattern: "...$argument",
  MatchStatement: "match ($argument) {$cases:block}",
  MatchStatementCase: `${MATCH_CASE}$comma`,
  MatchUnaryPattern: "$operator$argument",
  MatchWildcardPattern: "_",
  ObjectTypeMappedTypeProperty: "$variance[$key in $sourceType]$optional: $propType",
  RecordDeclaration: "record $id$typeParameters« implements $implements:bare» $body",
  RecordDeclarationBody: "{$elements:block}",
  RecordDeclarationProperty: "$static $key$typeAnnotation« = $value»«!lastProperty→,»",
  RecordExpression: "$recordConstructor$typeArguments {$properties:object}",
  RendersType: RENDERS,
  TupleTypeLabeledElement: `$variance$label${OPTIONAL}: $elementType`,
  TupleTypeSpreadElement: "...«$label: »$typeAnnotation",
  TypeOperator: RENDERS,
  TypePredicate: "$kind $parameterName« is $typeAnnotation»",
  UpperBound: "extends $typeAnnotation",
};

const MARKUP: Templates = {
  Markup: `${MARKUP_WORD}("$traits", async () => {$parts:block});`,
  MarkupCode: `${MARKUP_WORD}.$role[$code];`,
  MarkupScope: `${MARKUP_WORD}(async ($params:parameters) => {$parts:block});`,
  MarkupTypes: `${MARKUP_WORD}(function $declared() {});`,
  ScriptBoundary: `${MARKUP_WORD}();`,
};

export const TEMPLATES: Templates = {
  ...JAVASCRIPT,
  ...JSX,
  ...EXTRAS,
  ...TYPESCRIPT,
  ...FLOW,
  ...CURRENT_FLOW,
  ...MARKUP,
};
