import { join } from "node:path";
import { install } from "./packages.ts";

/** The path of jsdom, which a driver hands to `drivers/page.cjs`. */
export function jsdomPath(): string {
  return join(install("jsdom", ["jsdom@25.0.1"]), "jsdom");
}
