import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { remembered } from "../../javascript/tree/memo.ts";
import type { Compiler, CompilerHost } from "../../project/types/index.ts";
import { unlessFailing } from "../contract/attempt.ts";
import { RunEndedError } from "../contract/job-failure.ts";
import { reasonOf } from "../contract/wording.ts";
import { ClassicCompiler, type ClassicModule } from "./classic.ts";
import { NativeCompiler } from "./native.ts";
import { readAsCompiler } from "./overlay-disk.ts";

const REMEDY =
  "install TypeScript 5.9, 6 or 7 in the project, as with `npm install --save-dev typescript`";

function manifestFrom(folder: string): string | undefined {
  return unlessFailing(() =>
    createRequire(join(folder, "package.json")).resolve("typescript/package.json"),
  );
}

/** Goes by what the package offers, since 7's own root exports only its version. */
function load(manifest: string, cwd: string): Compiler {
  const require = createRequire(manifest);
  const { version, exports } = require(manifest);
  const prefix = ["./", "./unstable/"].find((each) => exports?.[`${each}sync`] !== undefined);
  if (prefix !== undefined) {
    const part = (name: string): never =>
      require(`${require(manifest).name}/${prefix.slice(2)}${name}`) as never;
    return new NativeCompiler({ version, api: part("sync"), ast: part("ast") }, cwd);
  }
  const [major, minor] = String(version).split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 4)) throw new Error("it is too old");
  const ts: Partial<ClassicModule> = require(dirname(manifest));
  if (!ts.createProgram || !ts.matchFiles) throw new Error("it has no API that stramod knows");
  return new ClassicCompiler(ts as ClassicModule);
}

/** `cwd` is where TypeScript is looked for, if a file's own folder leads to none. */
export function compilerHost(cwd: string, whileBusy: CompilerHost["whileBusy"]): CompilerHost {
  const manifests = new Map<string, string | undefined>();
  const compilers = new Map<string, Compiler>();
  const giveUp = (message: string): never => {
    throw new RunEndedError(message);
  };
  const manifestFor = (folder: string): string | undefined =>
    remembered(manifests, folder, () => manifestFrom(folder) ?? manifestFrom(cwd));
  return {
    hasCompilerFor: (folder) => manifestFor(folder) !== undefined,
    read: readAsCompiler,
    whileBusy,
    giveUp,
    compilerFor(folder) {
      const manifest = manifestFor(folder);
      if (manifest === undefined)
        return giveUp(
          `this run needs types, and the package \`typescript\` is not found from ${folder}; ${REMEDY}`,
        );
      return remembered(compilers, manifest, () => {
        try {
          return load(manifest, cwd);
        } catch (error) {
          const version =
            unlessFailing(() => ` ${JSON.parse(readAsCompiler(manifest)!).version}`) ?? "";
          const reason = reasonOf(error).split("\n")[0];
          return giveUp(
            `this run needs types, and typescript${version} in ${dirname(manifest)} cannot be used: ${reason}; ${REMEDY}`,
          );
        }
      });
    },
  };
}
