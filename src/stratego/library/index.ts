import { dynamicRulePrimitives } from "../dynamic/primitives.ts";
import type { Library } from "../host.ts";
import { prepared } from "./standard.prepared.ts";

export const standardLibrary: Library = { prepared, primitives: { ...dynamicRulePrimitives } };
