// Runs before the build when npm prepares the package, to make `npm install -g GIT-URL` work.
// npm prepares a clone with an inner `npm install`, which inherits `--global`. So that installs no
// build tools, and turns the package's new folder into a link to the clone, which is then deleted.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { npm_config_global, npm_config_global_prefix, _PACOTE_NO_PREPARE_ } = process.env;

if (npm_config_global === "true" && !existsSync("node_modules")) {
  execSync("npm ci --ignore-scripts --include=dev --global=false --location=project");
}

// npm sets this variable only for the inner install; `npm link` wants its link.
if (npm_config_global === "true" && _PACOTE_NO_PREPARE_ !== undefined) {
  const lib = process.platform === "win32" ? "" : "lib";
  const folder = join(npm_config_global_prefix, lib, "node_modules", "stramod");
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && realpathSync(folder) === realpathSync(".")) {
    unlinkSync(folder);
    mkdirSync(folder);
  }
}
