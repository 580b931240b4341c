/** Projects that have one of the real TypeScript packages installed. Their runs need `npm run build`. */
import { fileURLToPath } from "node:url";

/** The names of the packages. 7 is the quickest to start. */
export const COMPILERS = ["typescript-5.9", "typescript", "typescript-7.0", "typescript-7.1"];

export function tsconfig(compilerOptions = {}, rest = {}) {
  const usual = { strict: true, target: "es2022", lib: ["es5"], module: "preserve", types: [] };
  return { compilerOptions: { ...usual, skipLibCheck: true, ...compilerOptions }, ...rest };
}

export function installed(compiler = "typescript-7.1") {
  const link = fileURLToPath(new URL(`../../node_modules/${compiler}`, import.meta.url));
  return { "node_modules/typescript": { link } };
}

export function typed(files, compiler) {
  return { "tsconfig.json": tsconfig(), ...installed(compiler), ...files };
}
