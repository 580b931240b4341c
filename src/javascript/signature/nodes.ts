/**
 * The pinned signature. Rule files depend on every name and position here.
 *
 * An entry reads `field:sort field:sort + extra extra`. A sort is `flag`, `string`, `number`, a
 * choice of quoted strings, or a choice of constructors, Babel aliases and {@link GROUPS}, followed
 * by `?` for an option or `*` for a list.
 */
import { CURRENT_FLOW, FLOW } from "./flow.ts";
import { MARKUP } from "./markup.ts";

/** Sorts that several fields share. */
export const GROUPS: Readonly<Record<string, string>> = {
  Argument: "Expression|SpreadElement",
  Binding: "Identifier|ArrayPattern|ObjectPattern",
  ClassMember:
    "ClassMethod|ClassPrivateMethod|ClassProperty|ClassPrivateProperty|ClassAccessorProperty|" +
    "StaticBlock|TSDeclareMethod|TSIndexSignature",
  JSXChild: "JSXText|JSXExpressionContainer|JSXSpreadChild|JSXElement|JSXFragment",
  Key: "Expression|PrivateName",
  MarkupPart: "MarkupCode|MarkupScope|MarkupTypes",
  MatchPattern:
    "MatchWildcardPattern|MatchLiteralPattern|MatchUnaryPattern|MatchIdentifierPattern|" +
    "MatchMemberPattern|MatchBindingPattern|MatchObjectPattern|MatchArrayPattern|" +
    "MatchInstancePattern|MatchOrPattern|MatchAsPattern",
  ModuleName: "Identifier|StringLiteral",
  Name: "Identifier",
  Parameter: "Identifier|ArrayPattern|ObjectPattern|AssignmentPattern|RestElement",
  Target:
    "Identifier|MemberExpression|ArrayPattern|ObjectPattern|TSAsExpression|" +
    "TSSatisfiesExpression|TSTypeAssertion|TSNonNullExpression|TypeCastExpression",
  Type: "TSType|FlowType",
};

/** Groups in which an `Identifier` is a plain name, not a variable, unless the node is computed. */
export const NAME_GROUPS: readonly string[] = ["Key", "ModuleName", "Name"];

const words = (text: string): string => text.replace(/\S+/g, "'$&'").replaceAll(" ", ",");

const BINARY = words("+ - * / % ** & | ^ << >> >>> == === != !== < <= > >= in instanceof");
const ASSIGNMENT = words("= += -= *= /= %= **= &= |= ^= <<= >>= >>>= &&= ||= ??=");
const METHOD_KIND = words("method get set constructor");
const SIGNATURE = "typeParameters returnType";
const FUNCTION = "id:Identifier? params:Parameter* body:BlockStatement generator:flag async:flag";
const CLASS = "id:Identifier? superClass:Expression? body:ClassBody";
const CLASS_EXTRAS = "typeParameters typeArguments mixins implements";
const BINDING_EXTRAS = "decorators optional typeAnnotation";
const METHOD_PARAMS = "params:Parameter|TSParameterProperty*";
const METHOD_EXTRAS = `decorators accessibility abstract override optional ${SIGNATURE} predicate`;
const PROPERTY_EXTRAS =
  "decorators declare accessibility abstract override readonly variance optional definite " +
  "typeAnnotation";

const JAVASCRIPT = {
  Program: "body:Statement* + directives",

  BlockStatement: "body:Statement* + directives",
  BreakStatement: "label:Name?",
  CatchClause: "param:Binding? body:BlockStatement",
  ContinueStatement: "label:Name?",
  DebuggerStatement: "",
  DoWhileStatement: "test:Expression body:Statement",
  EmptyStatement: "",
  ExpressionStatement: "expression:Expression",
  ForInStatement: "left:VariableDeclaration|Target right:Expression body:Statement",
  ForOfStatement: "left:VariableDeclaration|Target right:Expression body:Statement await:flag",
  ForStatement:
    "init:VariableDeclaration|Expression? test:Expression? update:Expression? body:Statement",
  IfStatement: "test:Expression consequent:Statement alternate:Statement?",
  LabeledStatement: "label:Name body:Statement",
  ReturnStatement: "argument:Expression?",
  SwitchCase: "test:Expression? consequent:Statement*",
  SwitchStatement: "discriminant:Expression cases:SwitchCase*",
  ThrowStatement: "argument:Expression",
  TryStatement: "block:BlockStatement handler:CatchClause? finalizer:BlockStatement?",
  VariableDeclaration:
    "kind:'var','let','const','using','await_using' declarations:VariableDeclarator* + declare",
  VariableDeclarator: "id:Binding init:Expression? + definite",
  WhileStatement: "test:Expression body:Statement",
  WithStatement: "object:Expression body:Statement",

  BigIntLiteral: "value:string",
  BooleanLiteral: "value:flag",
  NullLiteral: "",
  NumericLiteral: "value:number",
  RegExpLiteral: "pattern:string flags:string",
  StringLiteral: "value:string",
  TemplateElement: "raw:string",
  TemplateLiteral: "quasis:TemplateElement* expressions:Expression*",

  ArrayExpression: "elements:Argument|Elision*",
  AssignmentExpression: `operator:${ASSIGNMENT} left:Target right:Expression`,
  AwaitExpression: "argument:Expression",
  BinaryExpression: `operator:${BINARY} left:Expression|PrivateName right:Expression`,
  CallExpression: "callee:Expression arguments:Argument* + typeArguments",
  ConditionalExpression: "test:Expression consequent:Expression alternate:Expression",
  Elision: "",
  Identifier: `name:string + ${BINDING_EXTRAS}`,
  ImportExpression: "source:Expression options:Expression? + phase",
  LogicalExpression: `operator:${words("&& || ??")} left:Expression right:Expression`,
  MemberExpression: "object:Expression property:Key computed:flag",
  MetaProperty: "meta:Name property:Name",
  NewExpression: "callee:Expression arguments:Argument* + typeArguments",
  ObjectExpression: "properties:ObjectProperty|ObjectMethod|SpreadElement*",
  ObjectMethod:
    `kind:${words("method get set")} key:Key params:Parameter* body:BlockStatement ` +
    `computed:flag generator:flag async:flag + decorators ${SIGNATURE} predicate`,
  ObjectProperty: "key:Key value:Expression|Pattern computed:flag + decorators",
  OptionalCallExpression: "callee:Expression arguments:Argument* optional:flag + typeArguments",
  OptionalMemberExpression: "object:Expression property:Key computed:flag optional:flag",
  PrivateName: "id:Name",
  SequenceExpression: "expressions:Expression*",
  SpreadElement: "argument:Expression",
  Super: "",
  TaggedTemplateExpression: "tag:Expression quasi:TemplateLiteral + typeArguments",
  ThisExpression: "",
  UnaryExpression: `operator:${words("! + - ~ typeof void delete")} argument:Expression`,
  UpdateExpression: `operator:${words("++ --")} argument:Expression prefix:flag`,
  YieldExpression: "argument:Expression? delegate:flag",

  ArrayPattern: `elements:Target|AssignmentPattern|RestElement|Elision* + ${BINDING_EXTRAS}`,
  AssignmentPattern: `left:Target right:Expression + ${BINDING_EXTRAS}`,
  ObjectPattern: `properties:ObjectProperty|RestElement* + ${BINDING_EXTRAS}`,
  RestElement: `argument:Target + ${BINDING_EXTRAS}`,

  ArrowFunctionExpression:
    "params:Parameter* body:BlockStatement|Expression async:flag " + `+ ${SIGNATURE} predicate`,
  FunctionDeclaration: `${FUNCTION} + declare ${SIGNATURE} predicate`,
  FunctionExpression: `${FUNCTION} + ${SIGNATURE} predicate`,

  ClassAccessorProperty: `key:Key value:Expression? computed:flag static:flag + ${PROPERTY_EXTRAS}`,
  ClassBody: "body:ClassMember*",
  ClassDeclaration: `${CLASS} + decorators declare abstract ${CLASS_EXTRAS}`,
  ClassExpression: `${CLASS} + decorators ${CLASS_EXTRAS}`,
  ClassMethod:
    `kind:${METHOD_KIND} key:Key ${METHOD_PARAMS} body:BlockStatement computed:flag static:flag ` +
    `generator:flag async:flag + ${METHOD_EXTRAS}`,
  ClassPrivateMethod:
    `kind:${words("method get set")} key:PrivateName ${METHOD_PARAMS} body:BlockStatement ` +
    `static:flag generator:flag async:flag + ${METHOD_EXTRAS}`,
  ClassPrivateProperty: `key:PrivateName value:Expression? static:flag + ${PROPERTY_EXTRAS}`,
  ClassProperty: `key:Key value:Expression? computed:flag static:flag + ${PROPERTY_EXTRAS}`,
  StaticBlock: "body:Statement*",

  ExportAllDeclaration: "source:StringLiteral + exportKind attributes",
  ExportDefaultDeclaration:
    "declaration:Expression|FunctionDeclaration|ClassDeclaration|TSDeclareFunction|" +
    "TSInterfaceDeclaration|EnumDeclaration|ComponentDeclaration|HookDeclaration|RecordDeclaration",
  ExportDefaultSpecifier: "exported:Name",
  ExportNamedDeclaration:
    "declaration:Declaration? " +
    "specifiers:ExportSpecifier|ExportDefaultSpecifier|ExportNamespaceSpecifier* " +
    "source:StringLiteral? + exportKind attributes",
  ExportNamespaceSpecifier: "exported:ModuleName",
  ExportSpecifier: "local:Identifier|StringLiteral exported:ModuleName + exportKind",
  ImportDeclaration:
    "specifiers:ImportSpecifier|ImportDefaultSpecifier|ImportNamespaceSpecifier* " +
    "source:StringLiteral + importKind phase attributes",
  ImportDefaultSpecifier: "local:Identifier",
  ImportNamespaceSpecifier: "local:Identifier",
  ImportSpecifier: "local:Identifier imported:ModuleName + importKind",
};

const JSX = {
  JSXAttribute:
    "name:JSXIdentifier|JSXNamespacedName " +
    "value:StringLiteral|JSXExpressionContainer|JSXElement|JSXFragment?",
  JSXElement:
    "name:JSXIdentifier|JSXMemberExpression|JSXNamespacedName " +
    "attributes:JSXAttribute|JSXSpreadAttribute* children:JSXChild* + typeArguments",
  JSXEmptyExpression: "",
  JSXExpressionContainer: "expression:Expression|JSXEmptyExpression",
  JSXFragment: "children:JSXChild*",
  JSXIdentifier: "name:string",
  JSXMemberExpression: "object:JSXIdentifier|JSXMemberExpression property:JSXIdentifier",
  JSXNamespacedName: "namespace:JSXIdentifier name:JSXIdentifier",
  JSXSpreadAttribute: "argument:Expression",
  JSXSpreadChild: "expression:Expression",
  JSXText: "value:string",
};

const EXTRAS = {
  Decorator: "expression:Expression",
  Directive: "value:DirectiveLiteral",
  DirectiveLiteral: "value:string",
  ExportKind: "kind:'type'",
  ImportAttribute: "key:ModuleName value:StringLiteral",
  ImportKind: "kind:'type','typeof'",
  ImportPhase: "phase:'source','defer'",
  Modifier: `word:${words(
    "public private protected declare abstract override readonly const in out optional definite inexact",
  )}`,
  ReturnType: "typeAnnotation:Type",
  TypeAnnotation: "typeAnnotation:Type",
  TypeArguments: "params:Type*",
  TypeParameters: "params:TSTypeParameter|TypeParameter*",
};

const TYPESCRIPT = {
  TSAnyKeyword: "",
  TSArrayType: "elementType:TSType",
  TSAsExpression: "expression:Expression typeAnnotation:Type",
  TSBigIntKeyword: "",
  TSBooleanKeyword: "",
  TSCallSignatureDeclaration: `params:Parameter* + ${SIGNATURE}`,
  TSClassImplements: "expression:TSEntityName + typeArguments",
  TSConditionalType: "checkType:TSType extendsType:TSType trueType:TSType falseType:TSType",
  TSConstructSignatureDeclaration: `params:Parameter* + ${SIGNATURE}`,
  TSConstructorType: "params:Parameter* returnType:TSType + abstract typeParameters",
  TSDeclareFunction:
    "id:Identifier? params:Parameter* generator:flag async:flag " + `+ declare ${SIGNATURE}`,
  TSDeclareMethod:
    `key:Key ${METHOD_PARAMS} kind:${METHOD_KIND} computed:flag static:flag generator:flag ` +
    `async:flag + ${METHOD_EXTRAS}`,
  TSEnumBody: "members:TSEnumMember*",
  TSEnumDeclaration: "id:Identifier body:TSEnumBody + declare const",
  TSEnumMember: "id:ModuleName initializer:Expression?",
  TSExportAssignment: "expression:Expression",
  TSExternalModuleReference: "expression:StringLiteral",
  TSFunctionType: "params:Parameter* returnType:TSType + typeParameters",
  TSImportEqualsDeclaration:
    "id:Identifier moduleReference:TSEntityName|TSExternalModuleReference + importKind",
  TSImportType:
    "argument:StringLiteral qualifier:Name|TSQualifiedName? options:ObjectExpression? " +
    "+ typeArguments",
  TSIndexSignature: "parameters:Identifier* static:flag + decorators readonly typeAnnotation",
  TSIndexedAccessType: "objectType:TSType indexType:TSType",
  TSInferType: "typeParameter:TSTypeParameter",
  TSInstantiationExpression: "expression:Expression typeArguments:TypeArguments",
  TSInterfaceBody: "body:TSTypeElement*",
  TSInterfaceDeclaration:
    "id:Identifier extends:TSInterfaceHeritage* body:TSInterfaceBody + declare typeParameters",
  TSInterfaceHeritage: "expression:TSEntityName + typeArguments",
  TSIntersectionType: "types:TSType*",
  TSIntrinsicKeyword: "",
  TSLiteralType:
    "literal:NumericLiteral|StringLiteral|BooleanLiteral|BigIntLiteral|TemplateLiteral|" +
    "UnaryExpression",
  TSMappedType:
    "key:Identifier constraint:TSType nameType:TSType? typeAnnotation:TSType? " +
    "readonly:'','readonly','+readonly','-readonly' optional:'','?','+?','-?'",
  TSMethodSignature:
    `key:Key params:Parameter* kind:${words("method get set")} computed:flag ` +
    `+ optional ${SIGNATURE}`,
  TSModuleBlock: "body:Statement*",
  TSModuleDeclaration:
    "id:TSEntityName|StringLiteral body:TSModuleBlock? " +
    `kind:${words("namespace module global")} + declare`,
  TSNamedTupleMember: "label:Name elementType:TSType optional:flag",
  TSNamespaceExportDeclaration: "id:Name",
  TSNeverKeyword: "",
  TSNonNullExpression: "expression:Expression",
  TSNullKeyword: "",
  TSNumberKeyword: "",
  TSObjectKeyword: "",
  TSOptionalType: "typeAnnotation:TSType",
  TSParameterProperty:
    "parameter:Identifier|AssignmentPattern + decorators accessibility override readonly",
  TSPropertySignature: "key:Key computed:flag + readonly optional typeAnnotation",
  TSQualifiedName: "left:TSEntityName right:Name",
  TSRestType: "typeAnnotation:TSType|TSNamedTupleMember",
  TSSatisfiesExpression: "expression:Expression typeAnnotation:TSType",
  TSStringKeyword: "",
  TSSymbolKeyword: "",
  TSTemplateLiteralType: "quasis:TemplateElement* types:TSType*",
  TSThisType: "",
  TSTupleType: "elementTypes:TSType|TSNamedTupleMember*",
  TSTypeAliasDeclaration: "id:Identifier typeAnnotation:TSType + declare typeParameters",
  TSTypeAssertion: "typeAnnotation:TSType expression:Expression",
  TSTypeLiteral: "members:TSTypeElement*",
  TSTypeOperator: `typeAnnotation:TSType operator:${words("keyof readonly unique")}`,
  TSTypeParameter: "constraint:TSType? default:TSType? name:Identifier + const in out",
  TSTypePredicate: "parameterName:Identifier|TSThisType typeAnnotation:TSType? asserts:flag",
  TSTypeQuery: "exprName:TSEntityName|TSImportType + typeArguments",
  TSTypeReference: "typeName:TSEntityName + typeArguments",
  TSUndefinedKeyword: "",
  TSUnionType: "types:TSType*",
  TSUnknownKeyword: "",
  TSVoidKeyword: "",
};

/** By section of the term reference. In a quoted string, `_` stands for a space. */
export const NODES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  JavaScript: JAVASCRIPT,
  JSX,
  Extras: EXTRAS,
  TypeScript: TYPESCRIPT,
  Flow: FLOW,
  "Flow beyond Babel": CURRENT_FLOW,
  Components: MARKUP,
};
