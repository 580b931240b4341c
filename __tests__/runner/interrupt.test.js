import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

// In a process of its own, as jest has another `require`.
test("a module whose loading was cut off is loaded again", () => {
  const cwd = mkdtempSync(join(tmpdir(), "stramod-"));
  const source = fileURLToPath(new URL("../../src/runner/executor/interrupt.ts", import.meta.url));
  const script = `
    globalThis.isSlow = true;
    require("./interrupt.cjs").withinSeconds(0.2, () => require("./slow.cjs"), () => (isSlow = false));
    console.log(require("./slow.cjs").answer);`;
  try {
    buildSync({ entryPoints: [source], format: "cjs", outfile: join(cwd, "interrupt.cjs") });
    writeFileSync(join(cwd, "slow.cjs"), "while (isSlow); exports.answer = 42;");
    expect(execFileSync(process.execPath, ["-e", script], { cwd, encoding: "utf8" })).toMatch("42");
  } finally {
    rmSync(cwd, { recursive: true });
  }
});
