/**
 * What a strategy may do, by what a file must hold for that. To *act* is to do anything that shows:
 * to change the tree, report, print, ask for something, raise an error or never end. A file in which
 * the rules may act is not skipped, so all the rest is about runs in which nothing has acted yet.
 */
import { allOf, ALWAYS, anyOf, type Need, NEVER } from "../../rules/clues/index.ts";
import { type AbstractTerm, oneOf } from "./abstract-terms.ts";

export interface Behaviour {
  readonly acts: Need;
  readonly succeeds: Need;
  readonly fails: Need;
  /** For it to succeed with another term than its subject. */
  readonly changes: Need;
  readonly result: AbstractTerm;
}

/** A strategy, applied to a term. */
export type Applied = (subject: AbstractTerm) => Behaviour;

/** It gives its subject back, or fails. */
export function testing(subject: AbstractTerm, succeeds: Need, fails = ALWAYS): Behaviour {
  return { acts: NEVER, succeeds, fails, changes: NEVER, result: subject };
}

export function keeping(subject: AbstractTerm): Behaviour {
  return testing(subject, ALWAYS, NEVER);
}

export function failing(subject: AbstractTerm): Behaviour {
  return testing(subject, NEVER);
}

/** Anything may happen. */
export function acting(subject: AbstractTerm): Behaviour {
  return { ...testing(subject, NEVER, NEVER), acts: ALWAYS };
}

export function giving(subject: AbstractTerm, result: AbstractTerm): Behaviour {
  const changes = result.identity === subject.identity ? NEVER : ALWAYS;
  return { ...keeping(result), changes };
}

/** As under `where`. */
export function aside(subject: AbstractTerm, inner: Behaviour): Behaviour {
  const result = inner.result.identity === subject.identity ? inner.result : subject;
  return { ...inner, changes: NEVER, result };
}

/** For a place where any change ends up in the tree. */
export function inPlace(subject: AbstractTerm, inner: Behaviour): Behaviour {
  return { ...aside(subject, inner), acts: anyOf(inner.acts, inner.changes) };
}

/** `first; next` */
export function followed(subject: AbstractTerm, first: Behaviour, next: Applied): Behaviour {
  if (first.acts === ALWAYS) return acting(subject);
  if (first.succeeds === NEVER) return first;
  const second = next(first.result);
  const changes = anyOf(
    allOf(first.changes, second.succeeds),
    allOf(first.succeeds, second.changes),
  );
  return {
    acts: anyOf(first.acts, allOf(first.succeeds, second.acts)),
    succeeds: allOf(first.succeeds, second.succeeds),
    fails: anyOf(first.fails, allOf(first.succeeds, second.fails)),
    changes: second.result.identity === subject.identity ? NEVER : changes,
    result: second.result,
  };
}

export function inSequence(subject: AbstractTerm, steps: readonly Applied[]): Behaviour {
  return steps.reduce((sofar, step) => followed(subject, sofar, step), keeping(subject));
}

/** It happens only in a file that meets the need. */
export function provided(need: Need, inner: Behaviour): Behaviour {
  return {
    acts: allOf(need, inner.acts),
    succeeds: allOf(need, inner.succeeds),
    fails: allOf(need, inner.fails),
    changes: allOf(need, inner.changes),
    result: inner.result,
  };
}

/** Any one of them happens. */
export function someOf(subject: AbstractTerm, ways: readonly Behaviour[]): Behaviour {
  const choices = ways.map(({ result, succeeds }) => ({ term: result, need: succeeds }));
  return {
    acts: anyOf(...ways.map(({ acts }) => acts)),
    succeeds: anyOf(...ways.map(({ succeeds }) => succeeds)),
    fails: anyOf(...ways.map(({ fails }) => fails)),
    changes: anyOf(...ways.map(({ changes }) => changes)),
    result: oneOf(choices, subject),
  };
}
