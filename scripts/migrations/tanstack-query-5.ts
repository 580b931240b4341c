/** An app's queries run under TanStack Query 4 before and 5 after, and its types are checked under both. */
import { jsdomPath } from "./support/browser.ts";
import { install } from "./support/packages.ts";
import { outputOf } from "./support/programs.ts";
import type { Trial } from "./support/trial.ts";
import {
  build,
  driver,
  expectTypes,
  projectOf,
  strictErrorsIn,
  upgrade,
} from "./support/upgrade.ts";

const REACT = [
  "react@18.3.1",
  "react-dom@18.3.1",
  "@types/react@18.3.12",
  "@types/react-dom@18.3.1",
];

function query(version: string): string {
  return install(`query-${parseInt(version)}`, [`@tanstack/react-query@${version}`, ...REACT]);
}

function states(folder: string): string {
  build(folder, "app.tsx");
  return outputOf(folder, driver("query"), jsdomPath());
}

export default function judge(trial: Trial): void {
  const [old, now] = [query("4.36.1"), query("5.90.5")];
  const folder = projectOf(trial, ["app.before"], old);
  expectTypes(trial, folder, "under 4");
  const before = states(folder);

  const errors = strictErrorsIn(projectOf(trial, ["app.before"], now)).length;
  trial.expect(errors > 0, `without the codemod, tsc finds ${errors} errors under 5`);

  upgrade(trial, folder, now);
  expectTypes(trial, folder, "under 5");
  const claim = `${before.trim().split("\n").length} states of the page and the cache are the same under 4 and 5`;
  trial.expectSame(before, states(folder), claim);
}
