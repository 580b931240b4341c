import { Appl, listOf, type Term } from "../../terms/term.ts";
import type { CorePattern } from "../core/core.ts";
import type { Atom, Jump, Writer } from "./writer.ts";

export function writeBuild(out: Writer, pattern: CorePattern, fail: Jump): Atom {
  const ground = groundTerm(pattern);
  if (ground !== undefined) return out.constant(ground);
  const all = (parts: CorePattern[]): Atom[] => parts.map((part) => writeBuild(out, part, fail));
  switch (pattern.kind) {
    case "variable": {
      const name = out.nameOf(pattern.variable);
      return pattern.mark === "bound" ? name : out.succeed(name, fail);
    }
    case "construct": {
      const make = pattern.shape.isHosts ? "session.factory.build" : "new Appl";
      return out.hold(`${make}(${out.constant(pattern.shape.ctor)}, [${all(pattern.args)}])`);
    }
    case "list":
      return writeList(out, pattern, fail);
    case "generic":
      return out.succeed(`buildGeneric(session, ${all(pattern.parts)})`, fail);
    case "annotated": {
      const [term, annos] = all(pattern.parts);
      out.require(`isList(${annos})`, fail);
      return out.hold(`withAnnos(${term}, ${annos})`);
    }
    case "concatenation":
      return out.hold(`concatenate(${all(pattern.parts)})`);
    case "template": {
      const pieces = pattern.parts.map((part) =>
        typeof part === "string"
          ? out.constant(part)
          : `spliceText(${writeBuild(out, part.splice, fail)}, ${out.constant(part.indent)})`,
      );
      return out.hold(['""', ...pieces].join(" + "));
    }
    default:
      throw new Error(`a ${pattern.kind} pattern in a build should have been a static error`);
  }
}

function writeList(out: Writer, pattern: CorePattern & { kind: "list" }, fail: Jump): Atom {
  const { elements, tail } = pattern;
  const values = elements.map((each) =>
    writeBuild(out, each.kind === "run" ? each.of! : each, fail),
  );
  let list = tail ? writeBuild(out, tail, fail) : "NIL";
  if (tail && elements.length > 0) {
    out.require(`${list} instanceof Cons || ${list} instanceof Nil`, fail);
  }
  for (let index = elements.length - 1; index >= 0; index--) {
    const prepend = elements[index].kind === "run" ? "spliceRun" : "new Cons";
    list = out.hold(`${prepend}(${values[index]}, ${list})`);
  }
  return list;
}

const groundTerms = new WeakMap<CorePattern, Term | undefined>();

/** The term of a pattern that always builds the same, which is then built only once. */
function groundTerm(pattern: CorePattern): Term | undefined {
  if (pattern.kind === "constant") return pattern.value;
  if (groundTerms.has(pattern)) return groundTerms.get(pattern);
  let term: Term | undefined;
  if (pattern.kind === "construct" && !pattern.shape.isHosts) {
    const args = groundTermsOf(pattern.args);
    term = args && new Appl(pattern.shape.ctor, args);
  } else if (pattern.kind === "list" && pattern.tail === undefined) {
    const elements = groundTermsOf(pattern.elements);
    term = elements && listOf(elements);
  }
  groundTerms.set(pattern, term);
  return term;
}

function groundTermsOf(patterns: CorePattern[]): Term[] | undefined {
  const terms = patterns.map(groundTerm);
  return terms.every((term) => term !== undefined) ? terms : undefined;
}
