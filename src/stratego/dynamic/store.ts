import { childrenOf, isList, type Term, unwrapLeaf } from "../../terms/term.ts";
import type { Session } from "../runtime/session.ts";
import type { Executable, Result } from "../runtime/strategy.ts";
import { framesOf, innermostScope, RuleFrame, type RuleSet } from "./rule-scopes.ts";

/** The state that a break, a continue or a throw has saved for where it lands. */
export interface PendingJump {
  /** The construct that will pick it up: its target, or a `finally` clause on the way there. */
  readonly holder: object;
  readonly target: object;
  /** A number is that of a catch clause. */
  readonly landing: "break" | "continue" | number;
  readonly state: RuleFrame;
}

/** All that a session knows about one rule name. */
export class DynamicRule {
  top: RuleSet = new RuleFrame("scope", null);
  /** Oldest first. */
  jumps: PendingJump[] = [];

  beginScope(): void {
    this.top = new RuleFrame("scope", this.top);
  }

  /** Also drops the change sets that a failure has left open inside the scope. */
  endScope(): void {
    this.top = innermostScope(this.top)?.outer ?? null;
  }
}

class Store {
  readonly rules = new Map<string, DynamicRule>();
  /** How many scopes of all rules are open. A name that is first used inside them needs them too. */
  scopesOfAll = 0;
}

function createStore(): Store {
  return new Store();
}

/** Gives `undefined` if the name is no string. */
export function ruleNamed(session: Session, name: Term): DynamicRule | undefined {
  const text = unwrapLeaf(name);
  if (typeof text !== "string") return undefined;
  const store = session.state(createStore);
  let rule = store.rules.get(text);
  if (rule === undefined) {
    rule = new DynamicRule();
    for (let count = 0; count < store.scopesOfAll; count++) rule.beginScope();
    store.rules.set(text, rule);
  }
  return rule;
}

/** Each rule of a list of names once. The list may hold lists, as `/R, ~names\` gives. */
export function rulesNamed(session: Session, names: Term): DynamicRule[] | undefined {
  if (!isList(names)) return undefined;
  const rules: DynamicRule[] = [];
  for (const name of childrenOf(names)) {
    const found = isList(name) ? rulesNamed(session, name) : [ruleNamed(session, name)];
    for (const rule of found ?? [undefined]) {
      if (rule === undefined) return undefined;
      if (!rules.includes(rule)) rules.push(rule);
    }
  }
  return rules;
}

export function inScopeOfAll(session: Session, subject: Term, strategy: Executable): Result {
  const store = session.state(createStore);
  store.scopesOfAll++;
  for (const rule of store.rules.values()) rule.beginScope();
  const result = strategy(subject);
  for (const rule of store.rules.values()) rule.endScope();
  store.scopesOfAll--;
  return result;
}

/** Gives a function that ends the scopes and forks that have begun since, for when an error skipped their ends. */
export function scopeUnwinder(session: Session): () => void {
  const store = session.state(createStore);
  const { scopesOfAll } = store;
  const before = new Map(
    Array.from(store.rules.values(), (rule) => [rule, { top: rule.top, jumps: rule.jumps.length }]),
  );
  return () => {
    store.scopesOfAll = scopesOfAll;
    for (const rule of store.rules.values()) {
      const found = before.get(rule);
      rule.top = found ? found.top : (framesOf(rule.top).at(-1 - scopesOfAll) ?? null);
      rule.jumps.splice(found?.jumps ?? 0);
    }
  };
}
