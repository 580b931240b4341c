/** A Babel node, or one in the signature's shape, seen as a record of fields. */
export interface SyntaxNode {
  type: string;
  start: number;
  end: number;
  extra?: { parenthesized?: boolean; parenStart?: number; raw?: string; [key: string]: unknown };
  // Fields are addressed by the names in the signature, which no static type can follow.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [field: string]: any;
}

/** By type, what converts one node. */
export type NodeConversions<Context> = Readonly<
  Record<string, ((node: SyntaxNode, context: Context) => SyntaxNode) | undefined>
>;

/** Nodes whose type arguments Babel 7 keeps in a field named `typeParameters`. */
export const MISNAMED_TYPE_ARGUMENTS: readonly string[] = [
  "ClassImplements",
  "GenericTypeAnnotation",
  "InterfaceExtends",
  "TSImportType",
  "TSInstantiationExpression",
  "TSTypeQuery",
  "TSTypeReference",
  "TaggedTemplateExpression",
];

/** Likewise, but only in TypeScript: the Flow plugin calls the field `typeArguments`. */
export const CALLS: readonly string[] = [
  "CallExpression",
  "NewExpression",
  "OptionalCallExpression",
];

/** Nodes whose `params` and `returnType` Babel 7 calls `parameters` and `typeAnnotation`. */
export const SIGNATURES: readonly string[] = [
  "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
  "TSMethodSignature",
];

export function forEachType<Conversion>(
  types: readonly string[],
  conversion: Conversion,
): Record<string, Conversion> {
  return Object.fromEntries(types.map((type) => [type, conversion]));
}
