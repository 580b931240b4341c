/** The standard library: modules in Stratego, over the `primitives` that they declare as external. */
import type { Library } from "../contract/host.ts";
import { catchWith, dynamicRulePrimitives } from "../dynamic/index.ts";
import { externals } from "./primitives/index.ts";
import { runtimeCalls } from "./primitives/runtime-calls.ts";
import { prepared } from "./standard.prepared.ts";

const all = { ...externals, ...dynamicRulePrimitives, "catch-with/2/0": catchWith };

export const standardLibrary: Library = { prepared, primitives: { ...all, ...runtimeCalls(all) } };
