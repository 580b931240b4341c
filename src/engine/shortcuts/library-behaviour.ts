/** What the strategies of the libraries do, as far as that is not read from their definitions. */
import { javascriptFactory } from "../../javascript/tree/factory.ts";
import {
  allOf,
  ALWAYS,
  anyOf,
  anywhereInProject,
  type ClueDeclaration,
  type Given,
  type Need,
  NEVER,
} from "../../rules/clues/index.ts";
import {
  contextualPrimitives,
  javascriptClues,
  javascriptLibrary,
} from "../../rules/library/index.ts";
import { fileContextOf } from "../../rules/session/file-context.ts";
import { standardLibrary } from "../../stratego/library/index.ts";
import { Session } from "../../stratego/runtime/session.ts";
import { FAILURE, type Result, RuntimeError } from "../../stratego/runtime/strategy.ts";
import { childrenOf, isList, NIL, type Term } from "../../terms/term.ts";
import {
  type AbstractTerm,
  abstractTerm,
  constantsOf,
  constantTerm,
  descentOf,
  givenFor,
  holding,
  knowing,
  knownChildren,
  needIn,
  needToBeNamed,
  partOf,
  reached,
  tupleOf,
} from "./abstract-terms.ts";
import {
  acting,
  type Applied,
  type Behaviour,
  failing,
  followed,
  giving,
  inPlace,
  keeping,
  provided,
  someOf,
  testing,
} from "./behaviour.ts";

type Combinator = (subject: AbstractTerm, strategy: Applied) => Behaviour;

function childWays(subject: AbstractTerm, strategy: Applied): Behaviour[] {
  return (knownChildren(subject) ?? [partOf(subject)]).map((child) =>
    provided(subject.facts?.elements ?? ALWAYS, strategy(child)),
  );
}

/** The strategy on each child in turn, as a way that things may go. */
export function onChildren(subject: AbstractTerm, strategy: Applied): Behaviour {
  return someOf(subject, childWays(subject, strategy));
}

/** To give a list other elements is no act, as it is for a node, which may refuse them. */
function rebuiltList(subject: AbstractTerm, ways: readonly Behaviour[]): Behaviour {
  const { acts, succeeds, changes, result } = someOf(subject, ways);
  const list =
    changes === NEVER ? subject : holding([subject, result], { elements: subject.facts?.elements });
  return { acts, succeeds, fails: ALWAYS, changes, result: list };
}

function anywhere(subject: AbstractTerm, strategy: Applied): Behaviour {
  return inPlace(subject, strategy(reached(subject, "down", false)));
}

/** `repeat(id)` never ends, but `repeat(parent)` does. */
const repeating: Combinator = (subject, strategy) => {
  const start = holding([subject]);
  const round = strategy(start);
  const descent = descentOf(round.result, start);
  if (start.isInVisited && round.succeeds !== NEVER && descent?.way === "up")
    return repeating({ ...subject, isInVisited: false }, strategy);
  if (
    round.succeeds === NEVER ||
    !descent?.moves ||
    descent.way === "across" ||
    (round.result.mayBeNew && !start.mayBeNew)
  )
    return { ...keeping(subject), acts: anyOf(round.acts, round.succeeds) };
  const moved = provided(round.succeeds, giving(subject, reached(subject, descent.way, true)));
  return { ...someOf(subject, [keeping(subject), moved]), acts: round.acts };
};

/** It gives a list of the results. */
function collecting(subject: AbstractTerm, { acts, succeeds, result }: Behaviour): Behaviour {
  const list = holding([result], { elements: succeeds });
  return { ...giving(subject, list), acts, fails: ALWAYS };
}

function firstResult(tried: Behaviour): Behaviour {
  return { ...tried, changes: tried.succeeds, fails: ALWAYS };
}

/** `comes-from` tries its strategy on the subject, and on any code in the project. */
export const tracing: Combinator = (subject, strategy) => {
  const { acts, succeeds, result } = strategy(holding([subject]));
  const found = abstractTerm(ALWAYS, {
    mayBeNew: true,
    facts: { isString: result.facts?.isString },
  });
  const tried = provided(anywhereInProject(succeeds), giving(subject, found));
  return { ...tried, acts: anywhereInProject(acts), fails: ALWAYS };
};

/** Those of the libraries that take one strategy. */
const COMBINATORS = new Map(
  Object.entries({
    "topdown bottomup downup oncetd oncebu sometd somebu manytd manybu": anywhere,
    alltd: (subject, s) => ({ ...anywhere(subject, s), succeeds: ALWAYS, fails: NEVER }),
    "innermost innermost' outermost reduce"(subject, s) {
      const { acts, succeeds } = anywhere(subject, s);
      return { ...keeping(subject), acts: anyOf(acts, succeeds) };
    },
    repeat: repeating,
    map(subject, s) {
      const ways = childWays(subject, s);
      const { items, hasElements } = subject.facts ?? {};
      const succeeds = (items ?? hasElements) ? allOf(...ways.map((way) => way.succeeds)) : ALWAYS;
      return { ...rebuiltList(subject, ways), succeeds };
    },
    fetch: (subject, s) => rebuiltList(subject, childWays(subject, s)),
    "filter child-results": (subject, s) => collecting(subject, onChildren(subject, s)),
    "collect-om collect-all postorder-collect": (subject, s) =>
      collecting(subject, s(reached(subject, "down", false))),
    "get-index0"(subject, s) {
      const tried = firstResult(onChildren(subject, s));
      return { ...tried, result: givenFor(subject, "other") };
    },
    "collect-one": (subject, s) => firstResult(s(reached(subject, "down", false))),
    "map-params": (subject, s) => ({ ...inPlace(subject, s(partOf(subject))), fails: ALWAYS }),
    "fetch-elem": (subject, s) => firstResult(onChildren(subject, s)),
  } satisfies Record<string, Combinator>).flatMap(([names, combinator]) =>
    names.split(" ").map((name): [string, Combinator] => [`${name}/1/0`, combinator]),
  ),
);

/** Those of its primitives that only compute, and fail on what they cannot take, by what they give. */
const FUNCTIONS: Partial<Record<Given, string>> = {
  input: `is-string/0/0 is-int/0/0 is-tuple/0/0 gt/0/0 geq/0/0
    string-starts-with/0/1 string-ends-with/0/1`,
  part: "last/0/0 Fst/0/0 Snd/0/0 Third/0/0",
  "input or part": `get-arguments/0/0 init/0/0 reverse/0/0 concat/0/0 nub/0/0 uniq/0/0 drop/0/1
    TupleToList/0/0`,
  string: `strcat/0/0 concat-strings/0/0 upper-case/0/0 lower-case/0/0 string-replace/0/2`,
  other: `length/0/0 inc/0/0 dec/0/0 string-length/0/0 string-to-int/0/0 separate-by/0/1
    explode-string/0/0 string-tokenize-keep-empty/0/1 split-around/0/1`,
};

const PROJECTIONS = ["Fst/0/0", "Snd/0/0", "Third/0/0"];

function standardDeclarations(): [string, ClueDeclaration][] {
  return Object.entries(FUNCTIONS).flatMap(([gives, keys]) =>
    keys
      .split(/\s+/)
      .map((key): [string, ClueDeclaration] => [
        key,
        { gives: gives as Given, arguments: "any", dependsOn: "input and arguments" },
      ]),
  );
}

const TAKES: Record<NonNullable<ClueDeclaration["takes"]>, (input: AbstractTerm) => boolean> = {
  Program: ({ facts }) => facts?.sort === "Program",
  string: ({ facts }) => facts?.isString === true,
  code: ({ foreign, mayBeNew }) => foreign === NEVER && !mayBeNew,
};

/** A strategy argument has no one result for a constant. */
class NotConstant extends Error {}

/** Whether a strategy of the library runs its argument just once, and so keeps what that binds. */
export function runsOnce(key: string): boolean {
  return key === "map-params/1/0";
}

export class LibraryBehaviour {
  private readonly declarations: ReadonlyMap<string, ClueDeclaration>;
  private readonly session = new Session({ programName: "", write() {} }, javascriptFactory);

  /** Without `args`, nothing is assumed of the primitives for JavaScript. */
  constructor(args?: Readonly<Record<string, string>>) {
    const forJavaScript = args ? Object.entries(javascriptClues) : [];
    this.declarations = new Map([...standardDeclarations(), ...forJavaScript]);
    fileContextOf(this.session).args = args ?? {};
  }

  /** Nothing if its definition has to tell. */
  of(
    key: string,
    subject: AbstractTerm,
    [strategy]: readonly Applied[],
    terms: readonly AbstractTerm[],
  ): Behaviour | undefined {
    const combinator = COMBINATORS.get(key);
    if (combinator !== undefined) {
      const isLoop = key === "map/1/0" || key === "filter/1/0" || key === "child-results/1/0";
      const folded = isLoop ? this.folded(key, subject, [], strategy) : undefined;
      return folded ?? combinator(subject, strategy);
    }
    const part = subject.facts?.parts?.[PROJECTIONS.indexOf(key)];
    if (part !== undefined) return giving(subject, part);
    const declaration = this.declarations.get(key);
    if (declaration === undefined) return undefined;
    // A list that has been collected is known only if it is empty.
    const needs = terms.flatMap(({ facts }) => facts?.elements ?? []);
    if (needs.length > 0 && declaration.arguments === "strings or lists") {
      const emptied = terms.map((term) => (term.facts?.elements ? constantTerm(NIL) : term));
      const ifEmpty = this.of(key, subject, [strategy], emptied)!;
      return { ...ifEmpty, acts: anyOf(ifEmpty.acts, ...needs) };
    }
    const { dependsOn } = declaration;
    const input = dependsOn === "arguments" ? constantTerm("") : subject;
    const folded = dependsOn && this.folded(key, input, terms);
    if (folded) return followed(subject, giving(subject, input), () => folded);
    return this.keepsPromise(key, declaration, subject, terms)
      ? declared(declaration, subject, strategy, terms)
      : acting(subject);
  }

  /** Runs the primitive itself, if all that it is given is constant. */
  private folded(
    key: string,
    subject: AbstractTerm,
    terms: readonly AbstractTerm[],
    strategy?: Applied,
  ): Behaviour | undefined {
    const constants = constantsOf([subject, ...terms]);
    if (constants === undefined) return undefined;
    const [input, ...args] = constants;
    const executable = (term: Term): Result => {
      const { acts, succeeds, fails, result } = strategy!(constantTerm(term));
      if (acts === NEVER && succeeds === NEVER) return FAILURE;
      if (acts === NEVER && fails === NEVER && result.facts?.constant !== undefined)
        return result.facts.constant;
      throw new NotConstant();
    };
    const run = javascriptLibrary.primitives[key] ?? standardLibrary.primitives[key];
    try {
      const result = run(this.session, input, ...((strategy ? [executable] : args) as never[]));
      if (result === FAILURE) return failing(subject);
      return result === input ? keeping(subject) : giving(subject, constantTerm(result));
    } catch (error) {
      if (error instanceof NotConstant) return undefined;
      if (error instanceof RuntimeError) return acting(subject);
      throw error;
    }
  }

  private keepsPromise(
    key: string,
    { takes, arguments: accepted }: ClueDeclaration,
    subject: AbstractTerm,
    terms: readonly AbstractTerm[],
  ): boolean {
    if (contextualPrimitives.has(key) && [subject, ...terms].some(({ mayBeNew }) => mayBeNew))
      return false;
    if (takes !== undefined && !TAKES[takes](subject)) return false;
    if (accepted === "any") return true;
    const isList = (term: AbstractTerm): boolean =>
      accepted === "strings or lists" && textsOf(term) !== undefined;
    if (!terms.every((term) => term.facts?.isString || isList(term))) return false;
    // A regular expression that is not valid is an error.
    if (accepted !== "regex") return true;
    return this.folded("matches/0/1", constantTerm(""), [terms[0]])?.acts === NEVER;
  }
}

function textsOf({ facts }: AbstractTerm): readonly string[] | undefined {
  const constant = facts?.constant;
  const terms = constant !== undefined && isList(constant) ? childrenOf(constant) : [constant];
  return terms.every((term) => typeof term === "string") ? terms : undefined;
}

function needOf(
  { names, inInput, inProgram, inPath, inFile }: ClueDeclaration,
  subject: AbstractTerm,
  args: readonly (readonly string[])[],
): Need {
  const { sort, isPath, names: known } = subject.facts ?? {};
  const ofIdentifier = sort === "Identifier" ? known : undefined;
  return allOf(
    names ? anyOf(...names(args).map((name) => needToBeNamed(subject, name))) : ALWAYS,
    inInput ? needIn(subject, inInput(args, ofIdentifier)) : ALWAYS,
    inProgram && sort === "Program" ? inProgram(args) : ALWAYS,
    inPath && isPath ? inPath(args) : ALWAYS,
    inFile ? inFile(args) : ALWAYS,
  );
}

function declared(
  declaration: ClueDeclaration,
  subject: AbstractTerm,
  strategy: Applied,
  terms: readonly AbstractTerm[],
): Behaviour {
  const { tries, asks, acts, neverFails } = declaration;
  if (tries !== undefined) {
    const tried = followed(subject, giving(subject, givenFor(subject, tries)), strategy);
    return { ...tried, fails: ALWAYS };
  }
  const texts = terms.map(textsOf);
  const args = texts.includes(undefined) ? undefined : (texts as string[][]);
  const need = args ? needOf(declaration, subject, args) : ALWAYS;
  if (acts) return { ...(neverFails ? keeping(subject) : failing(subject)), acts: need };
  const names = args && declaration.names?.(args);
  const input = names ? knowing(subject, { names }) : subject;
  const declaredResult = declaration.gives;
  const gives =
    typeof declaredResult !== "function" ? declaredResult : args ? declaredResult(args) : "other";
  const result =
    typeof gives === "string"
      ? givenFor(input, gives)
      : tupleOf(gives.map((each) => givenFor(input, each)));
  const test = testing(subject, need, neverFails ? NEVER : ALWAYS);
  const asked = asks ? strategy(givenFor(subject, asks)).acts : NEVER;
  return followed(subject, { ...test, acts: asked }, () => giving(subject, result));
}
