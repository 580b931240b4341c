/** Real packages whose tarballs hold components and pages. */
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CORPUS_ROOT } from "../corpus.ts";
import { git } from "../projects/packages.ts";

const HOME = join(CORPUS_ROOT, "documents");

type Args = Readonly<Record<string, string>>;

export interface DocumentPackage {
  readonly tarball: string;
  /** The folder that is kept, and worked on. */
  readonly folder: string;
  readonly extension: string;
  /** For the codemods that need some, chosen so that they find something to do. */
  readonly args: Readonly<Record<string, Args>>;
}

export const DOCUMENT_PACKAGES: Readonly<Record<string, DocumentPackage>> = {
  "reka-ui": {
    tarball: "reka-ui@2.5.0",
    folder: "src",
    extension: "vue",
    args: {
      "move-export": { name: "useId", from: "src/shared/useId.ts", to: "src/shared/ids.ts" },
      "move-file": { from: "src/Accordion", to: "src/parts/Accordion" },
      "move-import": { name: "computed", from: "vue", to: "@vue/reactivity" },
      "remove-feature-flag": { flag: "props.disabled", value: "false" },
      "remove-unused-exports": { entry: "src/index.ts" },
      "rename-export": { module: "src/Primitive/Primitive.ts", from: "Primitive", to: "BasePart" },
      "rename-symbol": { from: "rootContext", to: "root" },
    },
  },
  carbon: {
    tarball: "carbon-components-svelte@0.89.7",
    folder: "src",
    extension: "svelte",
    args: {
      "move-export": {
        name: "breakpoints",
        from: "src/Breakpoint/breakpoints.js",
        to: "src/sizes.js",
      },
      "move-file": { from: "src/icons", to: "src/assets/icons" },
      "move-import": { name: "tick", from: "svelte", to: "svelte/timing" },
      "remove-feature-flag": { flag: "$$slots.labelText", value: "true" },
      "remove-unused-exports": { entry: "src/index.js" },
      "rename-export": {
        module: "src/Breakpoint/breakpoints.js",
        from: "breakpoints",
        to: "widths",
      },
      "rename-symbol": { from: "disabled", to: "isOff" },
    },
  },
  starlight: {
    tarball: "@astrojs/starlight@0.36.0",
    folder: ".",
    extension: "astro",
    args: {
      "move-export": { name: "PAGE_TITLE_ID", from: "constants.ts", to: "utils/ids.ts" },
      "move-file": { from: "user-components/Icon.astro", to: "icons/Icon.astro" },
      "move-import": { from: "virtual:starlight/user-config", to: "virtual:starlight/settings" },
      "remove-feature-flag": { flag: "import.meta.env.DEV", value: "false" },
      "remove-unused-exports": {},
      "rename-export": { module: "constants.ts", from: "PAGE_TITLE_ID", to: "TITLE_ID" },
      "rename-symbol": { from: "Icon", to: "Glyph" },
    },
  },
  fastify: {
    tarball: "fastify@5.6.1",
    folder: "docs",
    extension: "md",
    args: {
      "move-import": { from: "fastify-plugin", to: "@fastify/plugin" },
      "remove-feature-flag": { flag: "process.env.NODE_ENV", value: "true" },
      "rename-symbol": { from: "reply", to: "response" },
    },
  },
};

/** Vue's compiler reads the types of props from the packages that reka-ui imports. */
function installDependencies(): string {
  const folder = join(HOME, "dependencies");
  if (!fs.existsSync(join(folder, "node_modules"))) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
    const packages = ["reka-ui@2.5.0", "vue@3.5.17"];
    execFileSync("npm", ["install", "--silent", "--ignore-scripts", ...packages], { cwd: folder });
  }
  return join(folder, "node_modules");
}

function download(key: string): string {
  const target = join(HOME, key);
  if (fs.existsSync(target)) return target;
  const { tarball, folder } = DOCUMENT_PACKAGES[key];
  fs.mkdirSync(HOME, { recursive: true });
  const cwd = fs.mkdtempSync(join(HOME, "download-"));
  const file = execFileSync("npm", ["pack", "--silent", tarball], { cwd, encoding: "utf8" }).trim();
  const members = folder === "." ? [] : [`package/${folder}`, "package/package.json"];
  execFileSync("tar", ["-xzf", file, ...members], { cwd });
  fs.renameSync(join(cwd, "package"), target);
  fs.rmSync(cwd, { recursive: true });
  return target;
}

/** A repository in a temporary folder, with the package as its one commit. The caller removes it. */
export function checkOutDocuments(key: string): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), `stramod-${key}-`)));
  fs.cpSync(download(key), folder, { recursive: true });
  if (key === "reka-ui") {
    const compilerOptions = { moduleResolution: "bundler", paths: { "@/*": ["./src/*"] } };
    const config = { compilerOptions, include: ["src/**/*", "src/**/*.vue"] };
    fs.writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
    fs.symlinkSync(installDependencies(), join(folder, "node_modules"), "junction");
  }
  fs.writeFileSync(join(folder, ".gitignore"), "node_modules\n");
  git(folder, "init", "--quiet");
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--message", key);
  return folder;
}
