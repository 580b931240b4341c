/** `rename-member` beside the `findRenameLocations` of TypeScript 6's language service. */
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { applyEdits } from "../../src/javascript/text/edits.ts";
import { Random } from "../fuzz/random.ts";
import { newErrors, without } from "../projects/commands.ts";
import { restore } from "../projects/packages.ts";
import { apply, typeErrors } from "./tools.ts";

const NEW_NAME = "renamedMember";

interface Member {
  readonly file: string;
  readonly type: string;
  readonly name: string;
  readonly offset: number;
}

function serviceFor(folder: string): ts.LanguageService {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    join(folder, "tsconfig.json"),
    {},
    host,
  )!;
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getProjectVersion: () => "1",
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
}

/** Those of the top-level classes and interfaces. */
function membersIn(program: ts.Program): Member[] {
  return program.getRootFileNames().flatMap((file) =>
    program.getSourceFile(file)!.statements.flatMap((owner) => {
      if (!(ts.isClassDeclaration(owner) || ts.isInterfaceDeclaration(owner)) || !owner.name)
        return [];
      return [...owner.members]
        .flatMap((member): readonly ts.NamedDeclaration[] =>
          ts.isConstructorDeclaration(member)
            ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
            : [member],
        )
        .flatMap(({ name }) =>
          name && ts.isIdentifier(name)
            ? { file, type: owner.name!.text, name: name.text, offset: name.getStart() }
            : [],
        );
    }),
  );
}

/** The numbers of the lines that have the new name, once for each time that they do. */
function linesWithNewName(path: string, text: string): string[] {
  return text.split("\n").flatMap((line, index) =>
    line
      .split(NEW_NAME)
      .slice(1)
      .map(() => `${path}:${index + 1}`),
  );
}

function theirPlaces(
  service: ts.LanguageService,
  folder: string,
  { file, offset }: Member,
): string[] {
  const found = service.findRenameLocations(file, offset, false, false, {
    providePrefixAndSuffixTextForRename: true,
  });
  return [...new Set(found?.map(({ fileName }) => fileName))].flatMap((path) => {
    const edits = found!
      .filter(({ fileName }) => fileName === path)
      .map(({ textSpan: { start, length } }) => ({ start, end: start + length, text: NEW_NAME }))
      .sort((a, b) => a.start - b.start);
    return linesWithNewName(
      relative(folder, path),
      applyEdits(service.getProgram()!.getSourceFile(path)!.text, edits),
    );
  });
}

/** Gives the number of faults. */
export function checkRenames(
  folder: string,
  old: readonly string[],
  count: number,
  seed: number,
): number {
  const service = serviceFor(folder);
  const random = new Random(seed);
  const members = membersIn(service.getProgram()!);
  const tally = {
    same: 0,
    "with more places": 0,
    "with fewer": 0,
    refused: 0,
    "with new errors": 0,
  };
  for (let index = 0; index < count; index++) {
    const [member] = members.splice(random.below(members.length), 1);
    const args = {
      module: relative(folder, member.file),
      type: member.type,
      from: member.name,
      to: NEW_NAME,
    };
    const title = `${args.module} ${member.type}.${member.name}`;
    const theirs = theirPlaces(service, folder, member);
    const results = apply(folder, [
      "rename-member",
      ...Object.entries(args).flatMap(([key, value]) => ["--arg", `${key}=${value}`]),
    ]);
    const [refusal] = results.flatMap(({ errors }) => errors);
    if (refusal !== undefined) {
      console.log(
        `${title}: refused: ${refusal.message.slice(0, 200)}; TypeScript has ${theirs.length} places`,
      );
      tally.refused++;
      continue;
    }
    const ours = results
      .filter(({ status }) => status === "changed")
      .flatMap(({ path }) => linesWithNewName(path, readFileSync(join(folder, path), "utf8")));
    const [more, fewer] = [without(ours, theirs), without(theirs, ours)];
    const errors = newErrors(old, typeErrors(folder));
    restore(folder);
    const reports = results.flatMap(({ reports }) => reports).length;
    const lineAt = (place: string): string => {
      const [path, line] = place.split(":");
      return `${place}: ${readFileSync(join(folder, path), "utf8").split("\n")[Number(line) - 1].trim()}`;
    };
    console.log(
      `${title}: ${ours.length} places, ${more.length} more, ${fewer.length} fewer, ${reports} reports, ${errors.length} new errors`,
    );
    for (const place of more.slice(0, 3)) console.log(`  only ours: ${lineAt(place)}`);
    for (const place of fewer.slice(0, 3)) console.log(`  only TypeScript's: ${lineAt(place)}`);
    for (const error of errors.slice(0, 3)) console.log(`  ${error}`);
    if (more.length + fewer.length === 0) tally.same++;
    if (more.length > 0) tally["with more places"]++;
    if (fewer.length > 0) tally["with fewer"]++;
    if (errors.length > 0) tally["with new errors"]++;
  }
  console.log(
    `rename-member: ${Object.entries(tally)
      .map(([what, number]) => `${number} ${what}`)
      .join(", ")}`,
  );
  return tally["with fewer"] + tally["with new errors"];
}
