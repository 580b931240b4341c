import { basename } from "pathe";
import { javascriptHost } from "../../rules/host.ts";
import type {
  Meaning,
  ModuleIndex,
  TextPosition,
  TextRange,
  VisibleNames,
} from "../../rules/mentions/index.ts";
import { Scanner } from "../../stratego/syntax/scanner.ts";
import { demand } from "../contract/stramod-error.ts";
import { codemodName } from "../rule-files/index.ts";
import {
  type FileRange,
  fileRangeOf,
  isBound,
  pointedAt,
  type Usage,
  usagesOf,
} from "./navigation.ts";
import type { RuleWorkspace } from "./rule-workspace.ts";

/** These are not reserved, but in most places they would be read as keywords. */
const KEYWORDS = new Set(
  "if then else end switch case otherwise with rec imports proceed cast".split(" "),
);

function targetAt(workspace: RuleWorkspace, module: ModuleIndex, position: TextPosition): Meaning {
  const pointed = pointedAt(workspace, module, module.offsetAt(position));
  demand(pointed !== undefined, "there is no name here to rename");
  const { mention, meaning } = pointed;
  demand(mention.kind !== "module", "a module has the name of its file; rename that");
  demand(meaning !== undefined, `\`${mention.name}\` is not defined`);
  demand(
    !meaning.isBuiltIn,
    `\`${meaning.name}\` belongs to stramod's library, and cannot be renamed`,
  );
  for (const {
    module: { path },
    declaration,
  } of [{ module, declaration: undefined }, ...meaning.declared]) {
    demand(
      !workspace.isInstalled(path),
      `${basename(path)} came with stramod, so \`${meaning.name}\` cannot be renamed`,
    );
    demand(
      !declaration?.modifiers?.includes("external"),
      `\`${meaning.name}\` is external: the program that implements it knows it by this name`,
    );
  }
  return meaning;
}

/** The name that a rename would start from. @throws StramodError, with the reason why there is none */
export function renameableAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
): TextRange {
  const module = workspace.open(path);
  return module.rangeOf(targetAt(workspace, module, position).at);
}

function checkSpelling(name: string, usages: readonly Usage[]): void {
  const isName = new Scanner(name, undefined).identifier() === name && !KEYWORDS.has(name);
  demand(isName, `\`${name}\` is no name, or is a keyword`);
  const isQuoted = ({ module, at }: Usage): boolean =>
    module.quotations.some(({ start, end }) => start < at.start && at.end <= end);
  demand(
    /^\w+$/.test(name) || !usages.some(isQuoted),
    `\`${name}\` cannot be a hole in a quotation; use only letters, digits and \`_\``,
  );
}

function isTaken(
  name: string,
  target: Meaning,
  usages: readonly Usage[],
  programs: readonly VisibleNames[],
): boolean {
  const isVariable = target.kind === "variable";
  const isInClause = ({ module, at }: Usage): boolean => {
    const whole = module.itemAt(at.start)?.whole ?? at;
    return module.mentions.some(
      (other) =>
        other.name === name &&
        (other.kind === "variable") === isVariable &&
        (isBound(target) || isBound(other)) &&
        whole.start <= other.at.start &&
        other.at.end <= whole.end,
    );
  };
  if (usages.some(isInClause)) return true;
  if (target.kind === "local") return false;
  const arity = target.declared[0]?.declaration.arity ?? [0, 0];
  // A bare constructor in a term is written like a variable, and a congruence like a call.
  const kind = isVariable ? "variable" : "strategy";
  if (!isVariable && javascriptHost.constructorNamed(name)) return true;
  const probe = { kind, name, arity, isBare: isVariable, at: target.at } as const;
  return programs.some((names) => (names.meaningOf(probe)?.kind ?? "variable") !== "variable");
}

/** The ranges that get the new name. @throws StramodError if the rules would then mean something else */
export function renameAt(
  workspace: RuleWorkspace,
  path: string,
  position: TextPosition,
  given: string,
): { ranges: FileRange[]; name: string } {
  workspace.forgetListing();
  const module = workspace.open(path);
  const target = targetAt(workspace, module, position);
  const star = target.name.endsWith("*") ? "*" : "";
  const name = given.replace(/^\$+/, "").slice(0, star && given.endsWith("*") ? -1 : undefined);
  if (name + star === target.name) return { ranges: [], name };
  const { usages, programs } = usagesOf(workspace, module, target);
  checkSpelling(name, usages);
  demand(
    !isTaken(name + star, target, usages, programs),
    `\`${name}\` already has a meaning here; choose another name`,
  );
  for (const each of isBound(target) ? [] : new Set(programs.flatMap(({ modules }) => modules))) {
    const words = each.skipped.flatMap((text) => text.match(/\w(?:[\w']|-(?!>))*/g) ?? []);
    demand(
      !words.some((word) => word === target.name || word.endsWith(`-${target.name}`)),
      `${basename(each.path)} has \`${target.name}\` in a part that does not parse; mend that first`,
    );
  }
  const isEntry = ({ module: { path }, mention }: Usage): boolean =>
    !!mention.declares &&
    `${mention.arity}` === "0,0" &&
    ["main", codemodName(path)].includes(target.name);
  demand(
    target.kind !== "strategy" ||
      !usages.some(
        (each) => isEntry(each) && each.module.itemAt(each.at.start)?.form === "strategy",
      ),
    `\`${target.name}\` is what its file runs, because of that name`,
  );
  // A bundled codemod that calls a library strategy of this name goes on calling the library's.
  const own = usages.filter((each) => !workspace.isInstalled(each.module.path));
  return { ranges: own.map(fileRangeOf), name };
}
