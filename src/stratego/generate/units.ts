/**
 * Generates a program a few functions at a time, when one of them is first called. A small program is
 * one unit. A run reaches little of a large one, and V8 is slow to read code.
 */
import type { Procedure } from "../core/core.ts";
import type { Optimised } from "../optimise/index.ts";
import type { About } from "../runtime/call-stack.ts";
import type { Session } from "../runtime/session.ts";
import type { Parameterised } from "../runtime/strategy.ts";
import { writeFunction } from "./functions.ts";
import { type Linkage, RUNTIME, Writer } from "./writer.ts";

interface Unit {
  readonly functions: Parameterised[];
  setSession(session: Session | undefined): void;
}

export class Units implements Linkage {
  readonly functions: About[] = [];
  readonly made = new Map<Procedure, Parameterised>();
  readonly callers: Linkage["callers"] = new Map();
  private readonly units: Unit[] = [];
  private session: Session | undefined;

  constructor(private readonly program: Optimised) {}

  /** Makes all functions work in a session. */
  readonly enter = (session: Session): void => {
    this.session = session;
    for (const unit of this.units) unit.setSession(session);
  };

  readonly functionFor = (procedure: Procedure): Parameterised => {
    if (!this.made.has(procedure)) this.generate(procedure);
    return this.made.get(procedure)!;
  };

  private generate(first: Procedure): void {
    const out = new Writer(this.program.keepsFrames, this, first);
    for (const procedure of out.procedures.keys()) {
      const { strategyParameters, termParameters } = procedure;
      const body = this.program.bodyOf(procedure);
      out.line(writeFunction(out, procedure, { strategyParameters, termParameters, body }));
    }
    const text = [
      '"use strict";',
      `const { ${Object.keys(RUNTIME)} } = runtime;`,
      ...[...out.constants.values()].map((name, index) => `const ${name} = constants[${index}];`),
      `let ${["session", ...out.awaited.values()]};`,
      "function enter(next, result) { if (next !== session) enterAll(next); return result; }",
      ...out.lines,
      `return { functions: [${[...out.procedures.values()]}], setSession(next) { session = next; } };`,
    ].join("\n");
    const create = new Function("runtime", "constants", "enterAll", "functionFor", text);
    const unit: Unit = create(RUNTIME, [...out.constants.keys()], this.enter, this.functionFor);
    unit.setSession(this.session);
    this.units.push(unit);
    [...out.procedures.keys()].forEach((each, index) => this.made.set(each, unit.functions[index]));
  }
}
