/** What each framework's own compiler makes of a file. Nothing here comes from stramod. */
import babelTraverse from "@babel/traverse";
import * as fs from "node:fs";
import { extname } from "node:path";
import * as astro from "@astrojs/compiler-rs";
import { parse } from "@babel/parser";
import * as vue from "@vue/compiler-sfc";
import MarkdownIt from "markdown-it";
import * as svelte from "svelte/compiler";
import ts from "typescript";

vue.registerTS(() => ts as never);

/** To be called for a file that has changed, since Vue keeps the types that it has read. */
export const forget = vue.invalidateTypeCache;

function compileVue(filename: string, text: string): string[] {
  const { descriptor, errors } = vue.parse(text, { filename });
  if (errors.length > 0) throw errors[0];
  const { script, scriptSetup, template } = descriptor;
  const access = {
    fileExists: ts.sys.fileExists,
    readFile: ts.sys.readFile,
    realpath: fs.realpathSync,
  };
  const options = { id: "a", inlineTemplate: true, fs: access };
  const code =
    script || scriptSetup
      ? [vue.compileScript(descriptor, options).content]
      : ["export default {}"];
  if (scriptSetup || !template) return code;
  const render = vue.compileTemplate({ id: "a", filename, source: template.content });
  if (render.errors.length > 0) throw new Error(String(render.errors[0]));
  return [...code, render.code];
}

function compileAstro(filename: string, text: string): string[] {
  const { code, diagnostics, scripts } = astro.transform(text, { filename });
  const fault = diagnostics.find(({ severity }) => severity === "error");
  if (fault) throw new Error(fault.text);
  return [code, ...scripts.flatMap((script) => ("code" in script && script.code) || [])];
}

export function parseOutput(code: string): ReturnType<typeof parse> {
  const options = {
    sourceType: "unambiguous",
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
  } as const;
  try {
    return parse(code, { ...options, plugins: ["typescript", "decorators-legacy"] });
  } catch {
    return parse(code, { ...options, plugins: ["typescript", "jsx"] });
  }
}

/** The variables that a program uses and does not declare. @throws if it declares one twice */
export function globalsOf(file: ReturnType<typeof parse>): string[] {
  let globals = {};
  babelTraverse.default(file, {
    Program(path) {
      ({ globals } = path.scope as unknown as { globals: object });
      path.stop();
    },
  });
  return Object.keys(globals);
}

/** A fence that does not parse counts as one that uses the name `UNPARSED`, so that one more is seen. */
function fencesOf(text: string): string[] {
  const isCode = /^(?:[cm]?[jt]s|[jt]sx|(?:java|type)script)\b/i;
  const fences = new MarkdownIt({ html: true })
    .parse(text, {})
    .filter(({ type, info }) => type === "fence" && isCode.test(info.trim()));
  return fences.map(({ content }, index) => {
    try {
      globalsOf(parseOutput(content));
      return content;
    } catch {
      return `UNPARSED${index}`;
    }
  });
}

/** The programs that a file compiles to. The first is the module. @throws if the compiler refuses it */
export function compiled(path: string, text: string): string[] {
  switch (extname(path)) {
    case ".vue":
      return compileVue(path, text);
    case ".svelte":
      return [svelte.compile(text, { filename: path }).js.code];
    case ".astro":
      return compileAstro(path, text);
    case ".md":
      return fencesOf(text);
    default:
      return [text];
  }
}
