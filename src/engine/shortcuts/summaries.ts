/** Keeps the behaviour of a definition without parameters, which a large rule file calls in many places. */
import { remembered } from "../../javascript/tree/memo.ts";
import type { Definition } from "../../stratego/syntax/ast.ts";
import { type AbstractTerm, descentOf } from "./abstract-terms.ts";
import type { Behaviour } from "./behaviour.ts";

interface Summary {
  readonly subject: AbstractTerm;
  readonly behaviour: Behaviour;
}

/** Whether the analysis knows the same of both. */
function isAlike(a: AbstractTerm, b: AbstractTerm): boolean {
  const [first, second]: Record<string, unknown>[] = [{ ...a.facts }, { ...b.facts }];
  return (
    a.foreign === b.foreign &&
    !a.mayBeNew === !b.mayBeNew &&
    !a.isInVisited === !b.isInVisited &&
    [...Object.keys(first), ...Object.keys(second)].every((key) => first[key] === second[key])
  );
}

/** What `term` is to `old`, the result is to `subject`. */
function rebased(term: AbstractTerm, old: AbstractTerm, subject: AbstractTerm): AbstractTerm {
  if (term === old) return subject;
  if (term.identity === old.identity) return { ...subject, facts: term.facts };
  const descent = descentOf(term, old);
  const [parts, items] = [term.facts?.parts, term.facts?.items].map((terms) =>
    terms?.map((each) => rebased(each, old, subject)),
  );
  return {
    ...term,
    identity: {},
    descent: descent && { ...descent, from: subject },
    facts: (parts ?? items) ? { ...term.facts, parts, items } : term.facts,
  };
}

export class Summaries {
  private readonly byDefinition = new Map<Definition, Summary[]>();

  find(definition: Definition, subject: AbstractTerm): Behaviour | undefined {
    const found = this.byDefinition.get(definition)?.find((each) => isAlike(each.subject, subject));
    return (
      found && {
        ...found.behaviour,
        result: rebased(found.behaviour.result, found.subject, subject),
      }
    );
  }

  add(definition: Definition, subject: AbstractTerm, behaviour: Behaviour): void {
    remembered(this.byDefinition, definition, () => []).push({ subject, behaviour });
  }
}
