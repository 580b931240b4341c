/** What other files can know of a file. It holds no term, so the tree of the file can go. */
import { hasTrait, markupOf } from "../../javascript/scope/markup.ts";
import { fieldsOf } from "../../javascript/signature/fields.ts";
import type { Node } from "../../javascript/signature/types.generated.ts";
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { parseSource } from "../../javascript/source/source-file.ts";
import { declaredIdentifiers } from "../../javascript/tree/declared-names.ts";
import { addCommonJs, addWholeExport } from "./commonjs.ts";
import { parseAround, REFERENCE_WORDS } from "./glance.ts";
import { importedName, ModuleNames, ownExport, spelledName } from "./module-names.ts";
import { referenceAt, type References, referencesIn } from "./references.ts";

export type Outline = References & Readonly<ModuleNames>;

function addImports(node: Node<"ImportDeclaration">, names: ModuleNames): void {
  const reference = referenceAt(node.source, "import")!;
  for (const specifier of node.specifiers) {
    const whole = specifier.type === "ImportNamespaceSpecifier" ? "*" : "default";
    const name = spelledName(fieldsOf(specifier).imported) ?? whole;
    names.imports.set(specifier.local.name, importedName(specifier, reference, name));
  }
}

function addExports(
  node: Node<"ExportNamedDeclaration" | "DeclareExportDeclaration">,
  names: ModuleNames,
): void {
  for (const { name } of declaredIdentifiers(node.declaration))
    names.exports.set(name, { local: name });
  if (node.declaration !== undefined) addStatement(node.declaration, names);
  const reference = referenceAt(node.source, "import");
  for (const specifier of node.specifiers) {
    const whole = specifier.type === "ExportNamespaceSpecifier" ? "*" : "default";
    const local = spelledName(fieldsOf(specifier).local) ?? whole;
    const exported = reference ? importedName(specifier, reference, local) : { local };
    names.exports.set(spelledName(specifier.exported)!, exported);
  }
}

function addStatement(node: Node, names: ModuleNames): void {
  switch (node.type) {
    case "ImportDeclaration":
      return addImports(node, names);
    case "TSImportEqualsDeclaration": {
      const { moduleReference: target, id } = node;
      if (target.type !== "TSExternalModuleReference") return;
      const reference = referenceAt(target.expression, "require")!;
      names.imports.set(id.name, importedName(node, reference, "*"));
      return;
    }
    case "DeclareExportDeclaration":
      if (!node.default) return addExports(node, names);
      names.exports.set("default", { local: undefined });
      return;
    case "ExportNamedDeclaration":
      return addExports(node, names);
    case "ExportDefaultDeclaration":
      names.exports.set(
        "default",
        ownExport(node.declaration, declaredIdentifiers(node.declaration).at(0)?.name),
      );
      return;
    case "ExportAllDeclaration":
    case "DeclareExportAllDeclaration":
      names.stars.push(referenceAt(node.source, "import")!);
      return;
    case "TSExportAssignment":
      return addWholeExport(node.expression, names);
    default:
      return addCommonJs(node, names);
  }
}

export function outlineOf(source: SourceFile): Outline {
  const names = new ModuleNames();
  const { body } = source.program as Node<"Program">;
  const markup = source.dialect.hasMarkup ? markupOf(source.program as Node) : undefined;
  const instance = hasTrait(markup, "props")
    ? body.findLastIndex(({ type }) => type === "ScriptBoundary")
    : Infinity;
  for (const [index, statement] of body.entries())
    if (index < instance || statement.type !== "ExportNamedDeclaration")
      addStatement(statement, names);
  if (markup !== undefined) {
    // The compiler makes the default export, and a declaration file beside it may tell of more.
    names.exports.set("default", { local: undefined });
    names.mayHaveMore = true;
  }
  // A script may export from inside a wrapper, and a `.d.ts` file exports what it merely declares.
  const isModule = body.some(({ type }) => /^(?:Import|Export)/.test(type));
  if (isModule ? source.dialect.ambient : /\bexports\b/.test(source.text)) names.mayHaveMore = true;
  names.mayHaveMore ||= names.isCommonJs;
  return { ...names, ...referencesIn(source) };
}

/** Parses what an outline needs, and the bodies in which a global pattern matches. @throws SourceSyntaxError */
export function parseForOutline(
  path: string,
  text: string,
  words: readonly RegExp[] = [],
): SourceFile {
  const assignsObject = /\bexports?\s*=/.test(text);
  return assignsObject
    ? parseSource(path, text)
    : parseAround(path, text, [REFERENCE_WORDS, ...words]);
}
