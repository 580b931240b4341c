import { FLIPPED_ALIAS_KEYS } from "@babel/types";
import { CURRENT_FLOW } from "./flow.ts";

const FUNCTIONS = "ComponentDeclaration HookDeclaration";
const DECLARES = "DeclareComponent DeclareEnum DeclareHook DeclareNamespace";
const DECLARATIONS = `${FUNCTIONS} ${DECLARES} RecordDeclaration`;
const CASES = "MatchExpressionCase MatchStatementCase";

/** The nodes of the signature that @babel/types does not define, by alias. */
const ADDITIONS: Readonly<Record<string, string | undefined>> = {
  BlockParent: `${FUNCTIONS} ${CASES}`,
  Declaration: DECLARATIONS,
  EnumBody: "EnumBigIntBody",
  EnumMember: "EnumBigIntMember",
  Expression: "AsConstExpression AsExpression MatchExpression",
  ExpressionWrapper: "AsConstExpression AsExpression",
  Flow: `BigIntLiteralTypeAnnotation ${Object.keys(CURRENT_FLOW).join(" ")}`,
  FlowDeclaration: DECLARES,
  FlowType:
    "BigIntLiteralTypeAnnotation ComponentTypeAnnotation ConditionalTypeAnnotation " +
    "HookTypeAnnotation InferTypeAnnotation KeyofTypeAnnotation TypeOperator TypePredicate",
  Function: FUNCTIONS,
  FunctionParent: FUNCTIONS,
  Pureish: FUNCTIONS,
  Scopable: `${FUNCTIONS} ${CASES} RecordDeclaration`,
  Statement: `${DECLARATIONS} Markup MatchStatement ScriptBoundary`,
  TypeScript: "TSClassImplements TSInterfaceHeritage",
};

/** Babel's aliases, such as `Expression`, with the nodes that they cover. */
export const ALIASES: Readonly<Record<string, readonly string[]>> = Object.fromEntries(
  Object.entries(FLIPPED_ALIAS_KEYS).map(([alias, types]) => [
    alias,
    [...types, ...(ADDITIONS[alias]?.split(" ") ?? [])],
  ]),
);
