/** The names that JSX uses without writing them. */
import { fieldsOf } from "../signature/fields.ts";
import { hasSort } from "../signature/sorts.ts";
import type { Node } from "../signature/types.generated.ts";
import type { SourceFile } from "../source/source-file.ts";
import { mayHoldJsx } from "../text/dialect.ts";
import { declaredIdentifiers } from "../tree/declared-names.ts";
import { memoized } from "../tree/memo.ts";
import { nameTextOf } from "../tree/names.ts";
import { sourceSpanOf } from "../tree/origin.ts";
import { type Place, placesWhere } from "./place.ts";

function mayHaveJsx({ node }: Place): boolean {
  const origin = sourceSpanOf(node);
  if (origin === undefined) return true;
  const { file, start, end } = origin;
  return mayHoldJsx(file.path) && file.text.slice(start, end).includes("<");
}

export const hasJsx = memoized((scope: Place) =>
  placesWhere(scope, mayHaveJsx).some(
    ({ type }) => type === "JSXElement" || type === "JSXFragment",
  ),
);

/** What other libraries than React call their factory, in a build that stramod cannot see. */
const USUAL_FACTORIES = ["h", "jsx", "createElement", "preact", "Preact", "Inferno", "Nerv"];

/** Each name that a statement imports or requires, with its module. */
function loadedBy(statement: Node): { name: string; module?: string }[] {
  if (statement.type === "ImportDeclaration") {
    const module = statement.source.value;
    return statement.specifiers.map(({ local }) => ({ name: local.name, module }));
  }
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const call = fieldsOf(init).object ?? init;
    if (!hasSort(call, "CallExpression") || nameTextOf(call.callee) !== "require") return [];
    const module = nameTextOf(call.arguments[0]);
    return declaredIdentifiers(id).map(({ name }) => ({ name, module }));
  });
}

function likelyFactoriesOf({ program }: SourceFile): string[] {
  const loaded = (program as Node<"Program">).body.flatMap(loadedBy);
  if (loaded.some(({ name }) => name === "React")) return ["React"];
  const usual = loaded
    .filter(
      ({ name, module }) =>
        USUAL_FACTORIES.includes(name) || (name === "m" && module === "mithril"),
    )
    .map(({ name }) => name);
  return usual.length > 0 ? ["React", "Fragment", ...usual] : ["React"];
}

/**
 * `<a />` may compile to `React.createElement("a")` or `h("a")`. A pragma decides, then what is
 * `configured`, and without either the file's imports.
 */
export function jsxFactoriesOf(
  source: SourceFile,
  configured?: readonly string[],
): readonly string[] {
  const pragmas = source.comments
    .map(({ value }) => value)
    .filter((value) => value.includes("@jsx"))
    .join("\n");
  if (/@jsxRuntime\s+automatic|@jsxImportSource\s/.test(pragmas)) return [];
  const [factory, fragment] = [/@jsx\s+([\w$]+)/, /@jsxFrag\s+([\w$]+)/].map(
    (pragma) => pragma.exec(pragmas)?.[1],
  );
  const isClassic = factory !== undefined || /@jsxRuntime\s+classic/.test(pragmas);
  const known = isClassic && configured?.length === 0 ? undefined : configured;
  if (factory !== undefined && fragment !== undefined) return [factory, fragment];
  return [factory ?? [], fragment ?? [], known ?? likelyFactoriesOf(source)].flat();
}
