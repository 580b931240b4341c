// Runs everyday commands in a scratch folder, then saves the bytecode of all that they compiled.
const { mkdirSync, renameSync, writeFileSync } = require("node:fs");
const { cachePath, roles, script } = require("../../dist/start.cjs");

const RULES = `
rules
  Pow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]|
  Log: |[ console.log($$$args) ]| -> |[ logger.info($$$args) ]| where <not(?[])> args
`;

const CODE = `
import lib, { first as one, second } from "./lib.js";
// A comment.
export class Shape extends lib.Base {
  static count = 0;
  async area({ side, ...rest }, scale = 1) {
    for (const part of [one, ...second]) if (!part?.size) continue;
    try { console.log(\`side \${side}\`, await rest.f(/a+/g), { side, n: null }); } catch (error) { throw new Error('no'); }
    return scale > 0 && this.ok ? Math.pow(-side, scale + 1) * 2.5 : 0;
  }
}
/** Another. */
export default function sum(items) { let total = 0; while (total < 3) total++; return items.map((x) => x[0]); }
`;

const TYPES = `
interface Box<T> { readonly value?: T | string[]; get(key: number): void }
export const View = (props: Box<number>): unknown => <a href="x" {...props}>text {props as any}</a>;
type Pair = [a: 1, b: () => keyof Box<"x">];
`;

async function warmUp(folder) {
  process.chdir(folder);
  mkdirSync("src");
  writeFileSync(".gitignore", "*.log\n");
  writeFileSync("rules.str", RULES);
  writeFileSync("src/a.js", CODE);
  writeFileSync("src/b.tsx", CODE + TYPES);
  for (const argv of [
    ["search", "Math.pow($a, $b)", "src/a.js"],
    ["apply", "rules.str", "src/**/*.js", "--dry-run"],
    ["apply", "rules.str", "src"],
  ]) {
    if ((await roles.cli(argv)) !== 0) throw new Error(`stramod ${argv.join(" ")} failed`);
  }
  writeFileSync(`${cachePath}.${process.pid}`, script.createCachedData());
  renameSync(`${cachePath}.${process.pid}`, cachePath);
}

warmUp(process.argv[2]);
