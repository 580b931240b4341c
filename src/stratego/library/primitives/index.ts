/** The standard library's `external` strategies, a file for each subject. */
import type { Primitives } from "../../runtime/strategy.ts";
import { collectPrimitives } from "./collect.ts";
import { controlPrimitives } from "./control.ts";
import { filePrimitives } from "./file-primitives.ts";
import { tablePrimitives } from "./hashtables.ts";
import { immutablePrimitives } from "./immutable.ts";
import { ioPrimitives } from "./io.ts";
import { listLoopPrimitives } from "./list-loops.ts";
import { listPrimitives } from "./lists.ts";
import { namePrimitives } from "./names.ts";
import { numberPrimitives } from "./numbers.ts";
import { randomPrimitives } from "./random.ts";
import { setPrimitives } from "./sets.ts";
import { stringPrimitives } from "./strings.ts";
import { termPrimitives } from "./structure.ts";

export const externals: Primitives = {
  ...collectPrimitives,
  ...controlPrimitives,
  ...filePrimitives,
  ...immutablePrimitives,
  ...ioPrimitives,
  ...listLoopPrimitives,
  ...listPrimitives,
  ...namePrimitives,
  ...numberPrimitives,
  ...randomPrimitives,
  ...setPrimitives,
  ...stringPrimitives,
  ...tablePrimitives,
  ...termPrimitives,
};
