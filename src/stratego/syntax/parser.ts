import {
  diagnosticAt,
  ParseError,
  type SourceText,
  StaticError,
} from "../diagnostics/diagnostic.ts";
import type { ConstructorDeclaration, Module, Strategy } from "./ast.ts";
import { definition, startsDefinition, startsModifier } from "./definitions.ts";
import { stringLiteral } from "./literals.ts";
import type { QuotationReader } from "./quotation-reader.ts";
import { changesContext, placeToResume, startsAfresh } from "./recovery.ts";
import { Scanner } from "./scanner.ts";
import { strategy } from "./strategies.ts";
import { term, variableName } from "./terms.ts";
import { anyType, parameterTypes, simpleType, termType, tupleOf, typeFactors } from "./types.ts";

/** Reads one item of a section into the module, or gives false if the section has ended. */
type ItemReader = (scanner: Scanner, module: Module) => boolean;

const MODULE_NAME = /[\w.'-]+(?:\/[\w.'-]+)*/y;
const SECTIONS = new Map<string | undefined, ItemReader>([
  ["imports", importName],
  ["signature", () => false],
  ["sorts", sort],
  ["constructors", constructorItem],
  ["overlays", overlay],
  ["strategies", definitionItem],
  ["rules", definitionItem],
]);

/** What could be read of a module. */
interface ModuleInProgress {
  readonly module: Module;
  readonly errors: ParseError[];
  /** The text of the items that have a syntax error. */
  readonly skipped: string[];
  /** False if the errors may have hidden an import, or made other items be misread. */
  isReliable: boolean;
}

/** Where reading had got to, so that it can go on after a syntax error. */
interface Progress {
  previousStart: number;
  itemStart: number;
  readItem: ItemReader;
}

/** @throws StaticError, with the syntax errors of all the definitions that have one */
export function parseModule(source: SourceText, host?: QuotationReader): Module {
  const { module, errors } = readModule(source, host);
  if (errors.length > 0) throw syntaxErrors(source, errors);
  return module;
}

/** Reads a module, leaving out the items that have a syntax error. */
export function readModule(source: SourceText, host?: QuotationReader): ModuleInProgress {
  const quotations: Scanner["quotations"] = new Map();
  const hasty = readModuleWith(source, { host, quotations, isHasty: true });
  return hasty.errors.length === 0
    ? hasty
    : readModuleWith(source, { host, quotations, isHasty: false });
}

/** A hasty reading stops at the first error. */
export function readModuleWith(
  { path, text }: SourceText,
  { host, quotations, isHasty }: Pick<Scanner, "host" | "quotations" | "isHasty">,
): ModuleInProgress {
  const module: Module = {
    imports: [],
    constructors: [],
    overlays: [],
    typeSignatures: [],
    definitions: [],
  };
  const reading: ModuleInProgress = { module, errors: [], skipped: [], isReliable: true };
  const progress: Progress = { previousStart: 0, itemStart: 0, readItem: definitionItem };
  for (let from = 0; from < text.length;) {
    const scanner = new Scanner(text, host, quotations);
    scanner.isStratego2 = path.endsWith(".str2");
    scanner.isHasty = isHasty;
    scanner.position = progress.previousStart = progress.itemStart = from;
    try {
      scanner.readAll(() => readItems(scanner, module, progress));
      break;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (isHasty) return { ...reading, errors: [error] };
      const { itemStart, previousStart, readItem } = progress;
      // What does not look like an item is the rest of the one before, which is then faulty too.
      const start = startsAfresh(text, itemStart) ? itemStart : previousStart;
      from = placeToResume(text, start, Math.max(error.at.end, itemStart + 1));
      if (module.definitions.at(-1)?.at.start === start) module.definitions.pop();
      reading.errors.push(error);
      reading.skipped.push(text.slice(start, from));
      reading.isReliable &&=
        readItem !== importName && !changesContext(text.slice(itemStart, from));
    }
  }
  return reading;
}

/** Reads a strategy given on its own. @throws StaticError */
export function parseStrategy(source: SourceText, host?: QuotationReader): Strategy {
  try {
    return new Scanner(source.text, host).readAll(strategy);
  } catch (error) {
    throw error instanceof ParseError ? syntaxErrors(source, [error]) : error;
  }
}

/** Whether a text starts as a module does, with definitions or a section, and not as a strategy. */
export function holdsDefinitions(text: string, host?: QuotationReader): boolean {
  const scanner = new Scanner(text, host);
  try {
    return startsSection(scanner) || scanner.word === "module" || startsClause(scanner);
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

function syntaxErrors(source: SourceText, errors: ParseError[]): StaticError {
  return new StaticError(errors.map(({ at, message }) => diagnosticAt(source, at, message)));
}

function readItems(scanner: Scanner, module: Module, progress: Progress): Module {
  if (scanner.position === 0) header(scanner);
  while (!scanner.atEnd) {
    if (scanner.start > progress.itemStart) progress.previousStart = progress.itemStart;
    progress.itemStart = scanner.start;
    scanner.forgetReadings();
    if (startsSection(scanner)) {
      const word = scanner.word!;
      scanner.eatWord(word);
      progress.readItem = SECTIONS.get(word)!;
    } else if (!progress.readItem(scanner, module)) {
      // A faulty `F : A -> ` looks like a rule, but only a whole one ends the constructors.
      if (progress.readItem === constructorItem) definition(scanner, module);
      // The word `strategies` is optional.
      progress.readItem = definitionItem;
    }
  }
  return module;
}

function header(scanner: Scanner): void {
  if (scanner.eatWord("module")) {
    if (scanner.read(MODULE_NAME) === undefined) scanner.fail("the module's name");
  } else if (scanner.word === "specification" && !startsDefinition(scanner)) {
    scanner.eatWord("specification");
  }
}

function startsSection(scanner: Scanner): boolean {
  const { word } = scanner;
  if (!SECTIONS.has(word)) return false;
  if (word === "imports") return !startsDefinition(scanner);
  // `rules(…)` is a strategy, and `rules/all` a module.
  const next = word === "rules" ? /[(/]/y : /\//y;
  return !scanner.looksAt(() => scanner.eatWord(word!) && scanner.peek(next) !== undefined);
}

function definitionItem(scanner: Scanner, module: Module): boolean {
  definition(scanner, module);
  return true;
}

function startsClause(scanner: Scanner): boolean {
  return startsModifier(scanner) || startsDefinition(scanner);
}

function importName(scanner: Scanner, module: Module): boolean {
  const { start } = scanner;
  if (startsClause(scanner)) return false;
  const name = scanner.read(MODULE_NAME) ?? scanner.fail("the name of a module");
  module.imports.push({ name, at: scanner.spanFrom(start) });
  return true;
}

function sort(scanner: Scanner): boolean {
  if (startsDefinition(scanner)) return false;
  simpleType(scanner);
  return true;
}

function constructorItem(scanner: Scanner, module: Module): boolean {
  const declared = scanner.attempt(constructorDeclaration);
  if (declared === undefined && startsClause(scanner)) return false;
  module.constructors.push(declared ?? constructorDeclaration(scanner));
  return true;
}

function constructorDeclaration(scanner: Scanner): ConstructorDeclaration {
  const { start } = scanner;
  if (scanner.word === "external" && !startsDefinition(scanner)) scanner.eatWord("external");
  const quotedName = stringLiteral(scanner);
  const name = quotedName ?? (scanner.sees(":") ? undefined : scanner.name("a constructor"));
  scanner.expect(":", ":");
  const factors = typeFactors(scanner);
  const [args, result] = scanner.eat("->") ? [factors, termType(scanner)] : [[], tupleOf(factors)];
  return { name, quoted: quotedName !== undefined, args, result, at: scanner.spanFrom(start) };
}

function overlay(scanner: Scanner, module: Module): boolean {
  const { start } = scanner;
  const name = scanner.name("an overlay");
  const isSignature = scanner.attempt(() => {
    if (scanner.eat("(")) parameterTypes(scanner);
    return scanner.eat("::") ? anyType(scanner) : undefined;
  });
  if (isSignature) return true;
  let parameters: string[] = [];
  if (scanner.eat("(")) {
    parameters = scanner.separated(variableName, ")");
    scanner.expect(")");
  }
  scanner.expect("=");
  scanner.inOverlay = true;
  const body = term(scanner);
  scanner.inOverlay = false;
  module.overlays.push({ name, parameters, body, at: scanner.spanFrom(start) });
  return true;
}
