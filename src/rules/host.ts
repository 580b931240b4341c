import { readSort, shapeOf, SHAPES } from "../javascript/signature/shapes.ts";
import { javascriptFactory, WITH_EXTRAS } from "../javascript/tree/factory.ts";
import type { Host, HostConstructor } from "../stratego/contract/host.ts";
import { adaptRule, rulePrimitives, runPrimitives, widenLeft } from "./adapt/index.ts";
import { lintPattern } from "./adapt/lint.ts";
import { contextualPrimitives, javascriptLibrary } from "./library/index.ts";
import { isSameCode, PREFIXES, readQuotation, viewPrimitives } from "./quotation/index.ts";
import { passPrimitives } from "./session/passes.ts";
import { javascriptTyping } from "./warnings/javascript-typing.ts";

function constructorNamed(name: string): HostConstructor | undefined {
  if (name === WITH_EXTRAS.name) return { fields: ["node", "extras"], extensible: false };
  const shape = SHAPES.get(name);
  return shape && { fields: shape.fields.map((field) => field.name), extensible: !!shape.long };
}

/** JavaScript as Stratego sees it. */
export const javascriptHost: Host = {
  library: {
    prepared: javascriptLibrary.prepared,
    primitives: {
      ...javascriptLibrary.primitives,
      ...viewPrimitives,
      ...rulePrimitives,
      ...runPrimitives,
      ...passPrimitives,
    },
  },
  factory: javascriptFactory,
  contextual: contextualPrimitives,
  pure: new Set(Object.keys({ ...rulePrimitives, ...passPrimitives })),
  closed: new Set(["gather", "in-file"]),
  typing: javascriptTyping,
  constructorNamed,
  constructorNames: () => [...SHAPES.keys()],
  sortNamed(name) {
    const members = readSort(name);
    return members.size > 0 ? (term) => members.has(shapeOf(term)?.name ?? "") : undefined;
  },
  quotationSorts: PREFIXES,
  readQuotation,
  isSameCode,
  widenLeft,
  adaptRule,
  lintPattern,
};
