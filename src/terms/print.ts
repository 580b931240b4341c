import { quote } from "./quoting.ts";
import {
  annosOf,
  Appl,
  Blob,
  Cons,
  type Constructor,
  type List,
  NIL,
  PLACEHOLDER,
  Real,
  type Term,
  unwrapLeaf,
} from "./term.ts";

/** The children of one term, or its annotations, while they are being written. */
export class Group {
  private index = 0;

  constructor(
    readonly open: string,
    readonly close: string,
    private parts: readonly Term[] | List,
    /** To be written after the closing bracket. */
    readonly annos: List,
  ) {}

  /** Whether {@link next} has given a part yet. */
  get started(): boolean {
    return this.index > 0;
  }

  next(): Term | undefined {
    const { parts } = this;
    if (parts instanceof Cons) {
      this.index++;
      this.parts = parts.tail;
      return parts.head;
    }
    return Array.isArray(parts) && this.index < parts.length ? parts[this.index++] : undefined;
  }
}

export function nameOf(ctor: Constructor): string {
  return ctor.quoted ? quote(ctor.name) : ctor.name;
}

/** A string longer than `limit` may be cut off there. */
export function groupOf(term: Term, limit = Infinity): Group {
  const annos = annosOf(term);
  const bare = unwrapLeaf(term);
  if (typeof bare === "string") return new Group(quote(bare.slice(0, limit)), "", NIL, annos);
  if (typeof bare === "number") return new Group(String(bare), "", NIL, annos);
  if (bare instanceof Real) return new Group(printReal(bare.value), "", NIL, annos);
  if (bare instanceof Blob) return new Group("<", ">", [bare.shown()], annos);
  if (!(bare instanceof Appl)) return new Group("[", "]", bare, annos);
  if (bare.ctor === PLACEHOLDER) return new Group("<", ">", bare.args, annos);
  return new Group(`${nameOf(bare.ctor)}(`, ")", bare.args, annos);
}

export function annotationGroup(annos: List): Group {
  return new Group("{", "}", annos, NIL);
}

function printReal(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (Object.is(value, -0)) return "-0.0";
  const magnitude = Math.abs(value);
  if (value === 0 || (magnitude >= 1e-3 && magnitude < 1e7)) return withFraction(String(value));
  const [digits, exponent] = value.toExponential().split("e");
  return `${withFraction(digits)}E${Number(exponent)}`;
}

function withFraction(digits: string): string {
  return digits.includes(".") ? digits : `${digits}.0`;
}

/** The text without layout. Gives up, with a text longer than `limit`, once it is past that. */
export function printUpTo(term: Term, limit: number, comma = ","): string {
  const groups = [groupOf(term, limit)];
  let text = groups[0].open;
  while (groups.length > 0 && text.length <= limit) {
    const group = groups[groups.length - 1];
    const separator = group.started ? comma : "";
    const part = group.next();
    let inner: Group | undefined;
    if (part === undefined) {
      text += groups.pop()!.close;
      if (group.annos instanceof Cons) inner = annotationGroup(group.annos);
    } else {
      text += separator;
      inner = groupOf(part, limit);
    }
    if (inner !== undefined) {
      text += inner.open;
      groups.push(inner);
    }
  }
  return text;
}

/** Canonical ATerm text. */
export function printTerm(term: Term): string {
  return printUpTo(term, Infinity);
}

/** Canonical text of at most `maxLength` characters, the last being `…` if it was cut off. */
export function abbreviate(term: Term, maxLength: number): string {
  const text = printUpTo(term, maxLength);
  if (text.length <= maxLength) return text;
  return `${text.slice(0, Math.max(0, maxLength - 1)).replace(/[\ud800-\udbff]$/, "")}…`;
}
