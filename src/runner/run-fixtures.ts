/** Running codemods against their fixtures. */
import { createCodemod } from "./codemod.ts";
import type { FixtureOptions, FixtureResult } from "./contract/api-types.ts";
import { FileFailedError } from "./contract/job-failure.ts";
import { StramodError } from "./contract/stramod-error.ts";
import { findSuites, runFileFixture, runFolderFixture, type Suite } from "./fixtures/index.ts";
import { codemodName, readRules, type UnsavedFiles } from "./rule-files/lookup.ts";

/** @throws StramodError if a path is wrong or some rules have static errors; nothing has run then */
export async function runFixtures(
  paths: readonly string[],
  options: FixtureOptions,
  unsaved?: UnsavedFiles,
): Promise<FixtureResult[]> {
  const suites = findSuites(paths).map((suite) => ({
    ...suite,
    codemod: createCodemod(readRules(suite.rules, unsaved), options, { unsaved }),
  }));
  const results: FixtureResult[] = [];
  function add(result: FixtureResult): void {
    results.push(result);
    options.onResult?.(result);
  }
  for (const suite of suites) {
    if (suite.fixtures.length === 0) add(withoutFixtures(suite));
    for (const fixture of suite.fixtures) {
      const runFixture = fixture.isFolder ? runFolderFixture : runFileFixture;
      try {
        add({ path: fixture.before, ...(await runFixture(suite.codemod, fixture, options)) });
      } catch (error) {
        if (!(error instanceof FileFailedError || error instanceof StramodError)) throw error;
        add({ path: fixture.before, status: "failed", message: error.message });
      }
    }
  }
  return results;
}

function withoutFixtures({ rules }: Suite): FixtureResult {
  const name = codemodName(rules);
  const message = `no fixtures found; put ${name}.before.js and ${name}.after.js beside it`;
  return { path: rules, status: "failed", message };
}
