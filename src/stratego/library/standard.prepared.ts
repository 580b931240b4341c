import { readdirSync, readFileSync } from "node:fs";
import type { PreparedLibrary } from "../host.ts";
import { prepareLibrary } from "./prepare.ts";

const folder = new URL(".", import.meta.url);

export const prepared: PreparedLibrary = prepareLibrary(
  readdirSync(folder)
    .filter((name) => name.endsWith(".str"))
    .sort()
    .map((name) => ({ path: name, text: readFileSync(new URL(name, folder), "utf8") })),
);
