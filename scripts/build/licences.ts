import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes the notices of the packages that the bundled files come from. */
export function writeLicences(folder: string, bundledFiles: readonly string[]): void {
  const packages = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const notices = [...new Set(packages)].sort().map((root) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const texts = readdirSync(root)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map((file) => readFileSync(join(root, file), "utf8").trim());
    if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  const parts = ["The bundles in this folder hold these packages.", ...notices];
  writeFileSync(
    join(folder, "THIRD-PARTY-LICENSES.txt"),
    `${parts.join(`\n\n${"-".repeat(72)}\n\n`)}\n`,
  );
}
