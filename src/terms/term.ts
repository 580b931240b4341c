/**
 * Stratego terms. Strings and integers are JavaScript's own; everything else is an object.
 * Terms are immutable, so code that changes nothing returns the object it was given.
 */
export type Term = Leaf | AnnotatedLeaf | Appl | List;
export type Leaf = string | number | Real | Blob;
export type List = Cons | Nil;

/** A name and an arity. Interned by {@link constructorOf}, so compare with `===`. */
export interface Constructor {
  readonly name: string;
  readonly arity: number;
  /** Written `"name"(…)`, which is another constructor than `name(…)`. */
  readonly quoted: boolean;
  /** Small and dense, for use as an array index. Differs between threads. */
  readonly id: number;
}

const constructors = new Map<string, Constructor>();

export function constructorOf(name: string, arity: number, quoted = false): Constructor {
  const key = `${quoted ? '"' : ""}${arity}/${name}`;
  let found = constructors.get(key);
  if (found === undefined) {
    found = { name, arity, quoted, id: constructors.size };
    constructors.set(key, found);
  }
  return found;
}

/** The empty list. {@link NIL} is the only one without annotations. */
export class Nil {
  readonly annos: List;

  constructor(annos?: List) {
    this.annos = annos ?? this;
  }
}

export const NIL = new Nil();

export class Cons {
  constructor(
    readonly head: Term,
    readonly tail: List,
    readonly annos: List = NIL,
  ) {}
}

/** A constructor application. A tuple is one whose constructor's name is empty. */
export class Appl {
  constructor(
    readonly ctor: Constructor,
    readonly args: readonly Term[],
    readonly annos: List = NIL,
    /**
     * The host language's link to where the term came from. It is no part of the term: equality
     * ignores it, and whatever rebuilds or annotates a term passes it on.
     */
    readonly origin: object | null = null,
  ) {}
}

export class Real {
  constructor(readonly value: number) {}
}

let blobCount = 0;

/** An opaque value, such as a table or a stream. Compared by identity unless it says otherwise. */
export abstract class Blob {
  readonly #serial = blobCount++;

  equals(other: Blob): boolean {
    return this === other;
  }

  /** The same for equal blobs. One that overrides `equals` should override this too, for speed. */
  hash(): number {
    return this.equals === Blob.prototype.equals ? this.#serial : 0;
  }

  /** What stands between `<` and `>` when it is printed. */
  shown(): Term {
    return "opaque";
  }
}

/** A leaf that has at least one annotation. */
export class AnnotatedLeaf {
  constructor(
    readonly leaf: Leaf,
    readonly annos: List,
  ) {}
}

export function appl(name: string, ...args: Term[]): Appl {
  return new Appl(constructorOf(name, args.length), args);
}

export function tuple(...args: Term[]): Appl {
  return appl("", ...args);
}

const PAIR = constructorOf("", 2);

/** As {@link tuple}, without looking the constructor up. */
export function pair(first: Term, second: Term): Appl {
  return new Appl(PAIR, [first, second]);
}

export function isPair(term: Term): term is Appl {
  return term instanceof Appl && term.ctor === PAIR;
}

export function isList(term: Term): term is List {
  return term instanceof Cons || term instanceof Nil;
}

export function listOf(elements: readonly Term[], tail: List = NIL): List {
  let list = tail;
  for (let index = elements.length - 1; index >= 0; index--) list = new Cons(elements[index], list);
  return list;
}

export function elementsOf(list: List): Term[] {
  const elements: Term[] = [];
  for (let rest = list; rest instanceof Cons; rest = rest.tail) elements.push(rest.head);
  return elements;
}

/** The arguments of an application or the elements of a list; other terms have no children. */
export function childrenOf(term: Term): readonly Term[] {
  if (term instanceof Appl) return term.args;
  return term instanceof Cons ? elementsOf(term) : [];
}

export function annosOf(term: Term): List {
  return typeof term === "object" && "annos" in term ? term.annos : NIL;
}

/** Replaces the annotations of the root. */
export function withAnnos(term: Term, given: List): Term {
  const annos = given instanceof Cons ? given : NIL;
  if (annosOf(term) === annos) return term;
  if (term instanceof Appl) return new Appl(term.ctor, term.args, annos, term.origin);
  if (term instanceof Cons) return new Cons(term.head, term.tail, annos);
  if (term instanceof Nil) return annos === NIL ? NIL : new Nil(annos);
  const leaf = term instanceof AnnotatedLeaf ? term.leaf : term;
  return annos === NIL ? leaf : new AnnotatedLeaf(leaf, annos);
}

/** Looks through the annotations of a leaf, so that `typeof` and `instanceof` tell its kind. */
export function unwrapLeaf(term: Term): Leaf | Appl | List {
  return term instanceof AnnotatedLeaf ? term.leaf : term;
}

export const SOME = constructorOf("Some", 1);
export const NONE = appl("None");

export function some(term: Term): Appl {
  return new Appl(SOME, [term]);
}

/** The constructor of `<t>`. No program can spell its name. */
export const PLACEHOLDER = constructorOf("<>", 1);
