/**
 * `npx tsx scripts/check-neovim.ts [BIN]` tries `stramod lsp` with Neovim as its client, set up by the
 * lines in docs/editors.md. BIN is the command of an installed stramod, in place of this checkout's.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const inRepository = (path: string): string =>
  fileURLToPath(new URL(`../${path}`, import.meta.url));

const FILES = {
  "init.lua": /^```lua\n([^]*?)^```/m.exec(
    readFileSync(inRepository("docs/editors.md"), "utf8"),
  )![1],
  "helpers.str": "/** Tests for a plain number. */\nis-figure = ?NumericLiteral(_)\n",
  "pow.str": "imports helpers\nPow: |[ Math.pow($a, $b) ]| -> |[ $a ** $b ]| where <is-figrue> b\n",
  "pow.before.js": "Math.pow(x, 2);\n",
  "pow.after.js": "x ** 2;\n",
};

const work = mkdtempSync(join(tmpdir(), "stramod-neovim-"));
try {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(work, name), text);
  mkdirSync(join(work, "bin"));
  symlinkSync(
    resolve(process.argv[2] ?? inRepository("bin/stramod.js")),
    join(work, "bin/stramod"),
  );
  const script = `luafile ${inRepository("scripts/neovim-session.lua")}`;
  const { status, error } = spawnSync(
    "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", script],
    {
      cwd: work,
      env: {
        ...process.env,
        PATH: join(work, "bin") + delimiter + process.env.PATH,
        XDG_CACHE_HOME: work,
        XDG_STATE_HOME: work,
      },
      stdio: ["ignore", "inherit", "inherit"],
      timeout: 300_000,
    },
  );
  if (error) console.error(`nvim did not run to its end: ${error.message}`);
  process.exitCode = status ?? 1;
} finally {
  rmSync(work, { recursive: true });
}
