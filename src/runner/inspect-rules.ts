/** What can be told of rule files without running them. */
import { join } from "node:path";
import { checkRules } from "../rules/index.ts";
import { formatDiagnostic } from "../stratego/index.ts";
import type { CompileOptions, Diagnostic } from "./contract/index.ts";
import { stringsOf } from "./contract/option-checks.ts";
import { compileInTime } from "./executor/index.ts";
import { statOf } from "./files/index.ts";
import type { Header } from "./rule-files/header.ts";
import { ConfinedImports, headerOf, readRules, ruleFilesIn } from "./rule-files/index.ts";
import { bundledFolder, bundledNames, readRuleText } from "./rule-files/lookup.ts";

export type CheckOptions = Pick<CompileOptions, "strategy" | "include" | "timeout">;

export interface CheckResult {
  readonly fileCount: number;
  /** `text` is the diagnostic as it is shown to a person. */
  readonly diagnostics: readonly (Diagnostic & { readonly text: string })[];
}

/** @throws StramodError */
export function checkRuleFiles(
  paths: readonly string[],
  { strategy, include, timeout }: CheckOptions,
): CheckResult {
  const files = paths
    .flatMap((path) => (statOf(path)?.isDirectory() ? ruleFilesIn(path) : [path]))
    .map((path) => readRules(path));
  const found = files.flatMap((main) =>
    compileInTime(main.path, timeout, () =>
      new ConfinedImports(main, stringsOf(include)).load((options) =>
        checkRules({ ...options, strategy }),
      ),
    ),
  );
  // A mistake in a module is found again through each file that imports it.
  const distinct = new Map(found.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic]));
  const diagnostics = [...distinct].map(([text, diagnostic]) => ({ ...diagnostic, text }));
  return { fileCount: files.length, diagnostics };
}

export interface BundledCodemod extends Header {
  readonly name: string;
}

export function listCodemods(): BundledCodemod[] {
  return bundledNames().map((name) => ({
    name,
    ...headerOf(readRuleText(join(bundledFolder(), `${name}.str`))),
  }));
}
