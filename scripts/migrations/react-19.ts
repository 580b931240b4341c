/** A small app is rendered under React 18 before and 19 after, and its types are checked under both. */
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

const FIXTURES = ["app.before.jsx", "types.before.tsx", "namespace.before.ts"];

function react(version: string, types: string, domTypes: string): string {
  const packages = [`react@${version}`, `react-dom@${version}`];
  const key = `react-${parseInt(version)}`;
  return install(key, [...packages, `@types/react@${types}`, `@types/react-dom@${domTypes}`]);
}

function rendered(folder: string): string {
  build(folder, "app.jsx", "types.tsx");
  return outputOf(folder, driver("react"), jsdomPath());
}

export default function judge(trial: Trial): void {
  const [old, now] = [react("18.3.1", "18.3.12", "18.3.1"), react("19.2.0", "19.2.2", "19.2.2")];
  const folder = projectOf(trial, FIXTURES, old);
  expectTypes(trial, folder, "under 18");
  const before = rendered(folder);

  const errors = strictErrorsIn(projectOf(trial, FIXTURES, now)).length;
  trial.expect(errors > 0, `without the codemod, tsc finds ${errors} errors under 19`);

  upgrade(trial, folder, now, ["react-19-prop-types", "react-19-legacy"]);
  expectTypes(trial, folder, "under 19");
  const claim = `${before.match(/<\w/g)?.length} elements are the same under 18 and 19`;
  trial.expectSame(before, rendered(folder), claim);
}
