import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Files that hold every kind of node, and the most awkward ways to write them. */
export const FIXTURES = ["syntax", "printer"].flatMap((folder) => {
  const base = new URL(`../fixtures/${folder}/`, import.meta.url);
  return readdirSync(base).map((name) => {
    const path = fileURLToPath(new URL(name, base));
    return { name, path, text: readFileSync(path, "utf8") };
  });
});
