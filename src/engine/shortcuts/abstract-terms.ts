/** What is known, before any file is read, of a term that a strategy will see in a file that is still untouched. */
import {
  allOf,
  ALWAYS,
  anyOf,
  computedNeed,
  type Given,
  inVisitedNode,
  memberNeed,
  moduleNeed,
  nameNeed,
  type Need,
  NEVER,
  nodeNameNeed,
} from "../../rules/clues/index.ts";
import { components } from "../../stratego/library/primitives/native.ts";
import { childrenOf, isList, NIL, type Term, tuple } from "../../terms/term.ts";

export interface AbstractTerm {
  /** Those that share it are the very same term. */
  readonly identity: object;
  /** For it to hold something that is not from the file, of which clues say nothing. */
  readonly foreign: Need;
  /** It may hold a node that has no place in the tree, so a question about it may be undecided. */
  readonly mayBeNew?: boolean;
  /** It is the node that a traversal visits, or lies in that. */
  readonly isInVisited?: boolean;
  readonly descent?: Descent;
  readonly facts?: Facts;
}

/**
 * How a term was reached from another. A loop ends if each round moves the same way. A step `across`
 * follows a name, as from a variable to its uses.
 */
export interface Descent {
  readonly from: AbstractTerm;
  readonly way: "down" | "up" | "across";
  /** If not, it may be as large as the other: a list of its children, say. */
  readonly moves: boolean;
}

interface Facts {
  readonly constant?: Term;
  /** Of a tuple. */
  readonly parts?: readonly AbstractTerm[];
  /** Of a list that was spelled out. */
  readonly items?: readonly AbstractTerm[];
  readonly sort?: string;
  readonly names?: readonly string[];
  readonly isString?: boolean;
  /** For it to have a name, where more is known of that than of any term's. */
  readonly nameNeed?: (name: string) => Need;
  readonly isPath?: boolean;
  /** If it is a string or has a name, that may have been put together from the file's literals. */
  readonly isComputed?: boolean;
  readonly hasElements?: boolean;
  /** For a list not to be empty. */
  readonly elements?: Need;
}

/** A longer constant list counts as one of which nothing is known. */
const MOST_ELEMENTS = 100;

export function abstractTerm(foreign: Need, more?: Partial<AbstractTerm>): AbstractTerm {
  return { identity: {}, foreign, ...more };
}

export function knowing(term: AbstractTerm, facts: Facts): AbstractTerm {
  return { ...term, facts: { ...term.facts, ...facts } };
}

export function constantTerm(constant: Term): AbstractTerm {
  const parts = components(constant)?.map(constantTerm);
  return abstractTerm(constant === NIL || parts?.length === 0 ? NEVER : ALWAYS, {
    facts: { constant, parts, isString: typeof constant === "string" },
  });
}

export function constantsOf(terms: readonly AbstractTerm[]): Term[] | undefined {
  const constants = terms.map(({ facts }) => facts?.constant);
  return constants.includes(undefined) ? undefined : (constants as Term[]);
}

/** A term that holds these, and nothing else that a clue could be about. */
export function holding(terms: readonly AbstractTerm[], facts?: Facts): AbstractTerm {
  const mayBeNew = terms.some((each) => each.mayBeNew);
  const isInVisited = terms.every((each) => each.isInVisited);
  return abstractTerm(anyOf(...terms.map(({ foreign }) => foreign)), {
    mayBeNew,
    isInVisited,
    facts,
  });
}

export function tupleOf(parts: readonly AbstractTerm[]): AbstractTerm {
  const constants = constantsOf(parts);
  return constants ? constantTerm(tuple(...constants)) : holding(parts, { parts });
}

export function reached(from: AbstractTerm, way: Descent["way"], moves: boolean): AbstractTerm {
  const descent = { from, way, moves };
  return way !== "down"
    ? abstractTerm(NEVER, { descent })
    : abstractTerm(from.foreign, {
        mayBeNew: from.mayBeNew,
        isInVisited: from.isInVisited,
        descent,
      });
}

export function partOf(term: AbstractTerm): AbstractTerm {
  return reached(term, "down", true);
}

/** Its children one by one, if they are known. */
export function knownChildren({ facts }: AbstractTerm): readonly AbstractTerm[] | undefined {
  const { constant, parts, items } = facts ?? {};
  if (constant === undefined || !isList(constant)) return parts ?? items;
  const elements = childrenOf(constant);
  return elements.length <= MOST_ELEMENTS ? elements.map(constantTerm) : undefined;
}

export function givenFor(input: AbstractTerm, given: Given): AbstractTerm {
  switch (given) {
    case "input":
      return input;
    case "part":
      return partOf(input);
    case "input or part": {
      const elements = input.facts?.elements;
      return { ...reached(input, "down", false), facts: elements && { elements } };
    }
    case "ancestor":
      return reached(input, "up", true);
    case "code":
      return reached(input, "across", true);
    case "name":
      return abstractTerm(input.foreign, { facts: { isString: true } });
    case "bare name": {
      const isModule = input.facts?.nameNeed === moduleNeed;
      return givenFor(input, isModule ? "own name" : "name");
    }
    case "own name": {
      const { isComputed, nameNeed } = input.facts ?? {};
      const { foreign, isInVisited } = input;
      return abstractTerm(foreign, {
        isInVisited,
        facts: { isString: true, isComputed, nameNeed },
      });
    }
    case "path":
      return abstractTerm(ALWAYS, { facts: { isString: true, isPath: true } });
    case "constant":
      return abstractTerm(ALWAYS, { mayBeNew: true, facts: { isComputed: true } });
    default:
      return abstractTerm(ALWAYS, { facts: { isString: given === "string" } });
  }
}

/** How `term` was reached from `from`, if always the same way. The very term has not moved at all. */
export function descentOf(term: AbstractTerm, from: AbstractTerm): Descent | undefined {
  let found: Descent | undefined;
  let turns = false;
  for (let each = term; each.identity !== from.identity; each = each.descent.from) {
    if (each.descent === undefined) return undefined;
    const { way, moves } = each.descent;
    if (way === "across") return { from, way, moves };
    turns ||= found !== undefined && found.way !== way;
    found = { from, way, moves: moves || !!found?.moves };
  }
  return turns ? undefined : found;
}

/** One of the terms, each of which is there only if its need is met. They were made of `subject`. */
export function oneOf(
  choices: readonly { term: AbstractTerm; need: Need }[],
  subject?: AbstractTerm,
): AbstractTerm {
  const possible = choices.filter(({ need }) => need !== NEVER);
  const terms = possible.map(({ term }) => term);
  const [first = abstractTerm(NEVER)] = terms;
  if (terms.every((term) => term === first)) return first;
  const isSame = terms.every(({ identity }) => identity === first.identity);
  if (isSame && first.identity === subject?.identity) return subject;
  const others = terms.filter(({ identity }) => identity !== subject?.identity);
  const descents = others.map((term) => subject && descentOf(term, subject));
  const [descent] = descents;
  const moves = others.length === terms.length && descents.every((each) => each?.moves);
  return {
    identity: isSame ? first.identity : {},
    foreign: anyOf(...possible.map(({ term, need }) => allOf(need, term.foreign))),
    mayBeNew: terms.some(({ mayBeNew }) => mayBeNew),
    isInVisited: terms.every(({ isInVisited }) => isInVisited),
    descent:
      descent && descents.every((each) => each?.way === descent.way)
        ? { ...descent, moves }
        : undefined,
    facts: terms.every(({ facts }) => facts?.isString) ? { isString: true } : undefined,
  };
}

/** A node spells its name, and some do so in a way of their own. */
export function asNode(term: AbstractTerm, sort?: string): AbstractTerm {
  const isString = sort === "StringLiteral" || sort === "TemplateLiteral";
  const isMember = sort === "MemberExpression" || sort === "OptionalMemberExpression";
  const usual = term.facts?.nameNeed ?? nodeNameNeed;
  const nameNeed = isString ? moduleNeed : isMember ? memberNeed : usual;
  return knowing(term, { sort: sort ?? term.facts?.sort, nameNeed });
}

/** For the term to hold what the clues are about. */
export function needIn({ foreign, isInVisited }: AbstractTerm, need: Need): Need {
  return anyOf(isInVisited ? inVisitedNode(need) : need, foreign);
}

/** For the term to be that string, or to have it as its name. */
export function needToBeNamed(term: AbstractTerm, name: string): Need {
  const { facts } = term;
  if (facts?.isComputed) return computedNeed(name);
  return needIn(term, (facts?.nameNeed ?? nameNeed)(name));
}
