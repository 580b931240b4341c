import { readFileSync } from "node:fs";
import type { PreparedLibrary } from "../../stratego/host.ts";
import { prepareLibrary } from "../../stratego/library/prepare.ts";

export const prepared: PreparedLibrary = prepareLibrary(
  ["place.str", "scope.str", "imports.str"].map((path) => ({
    path,
    text: readFileSync(new URL(path, import.meta.url), "utf8"),
  })),
);
