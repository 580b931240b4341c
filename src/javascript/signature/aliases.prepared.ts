import { FLIPPED_ALIAS_KEYS } from "@babel/types";

/** Babel's aliases, such as `Expression`, with the nodes that they cover. */
export const ALIASES: Readonly<Record<string, readonly string[]>> = {
  ...FLIPPED_ALIAS_KEYS,
  // The parser makes this node, but @babel/types does not define it.
  Flow: [...FLIPPED_ALIAS_KEYS.Flow, "BigIntLiteralTypeAnnotation"],
  FlowType: [...FLIPPED_ALIAS_KEYS.FlowType, "BigIntLiteralTypeAnnotation"],
  TypeScript: [...FLIPPED_ALIAS_KEYS.TypeScript, "TSClassImplements", "TSInterfaceHeritage"],
};
