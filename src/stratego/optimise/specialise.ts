/**
 * Copies a definition for each set of strategy arguments that is known before the run. In
 * `topdown(R)` the copy calls `R` directly, where the engine can inline it, and makes no closure.
 */
import {
  call,
  type Core,
  type CoreOf,
  NO_PARAMETERS,
  type Parameter,
  plainCallee,
  Procedure,
  sequence,
} from "../core/core.ts";
import { freeIn, mapCore, nodesOf } from "../core/subnodes.ts";
import type { About } from "../runtime/call-stack.ts";
import { inlined } from "./inline.ts";

/** `f(s) = f(s; s)` would be copied for ever. */
const MAX_NESTING = 6;
/** Past this, making copies costs a large program more than it is likely to gain. */
const MAX_COPIES = 1000;

/** By position, the procedure that a strategy argument is known to be. */
type Known = readonly (Procedure | undefined)[];

/** Where some code stands. */
interface CallSite {
  readonly known: ReadonlyMap<Parameter, Procedure>;
  readonly nesting: number;
  readonly owner: About["owner"];
}

export class Specialiser {
  /** What each copy was made for. */
  readonly knownArguments = new Map<Procedure, Known>();
  private readonly copies = new Map<string, Procedure>();
  private readonly numbers = new Map<Procedure | undefined, number>();
  /** How many known arguments deep a procedure was made. */
  private readonly nestings = new Map<Procedure | undefined, number>();

  constructor(
    /** Whether a node only watches its body, for nobody in this program. */
    private readonly isIdle: (node: Core) => boolean,
  ) {}

  /** The optimised form of a procedure, less the parameters that are known. */
  instance(original: Procedure, given: Known): Procedure {
    const known = original.strategyParameters.map((_, index) => given[index]);
    const key = [original, ...known].map((each) => this.numberOf(each)).join();
    let copy = this.copies.get(key);
    if (copy === undefined) {
      const { about, strategyParameters, termParameters } = original;
      const site: CallSite = {
        known: new Map(known.flatMap((each, i) => (each ? [[strategyParameters[i], each]] : []))),
        nesting: Math.max(0, ...known.map((each) => this.nestings.get(each) ?? 0)),
        owner: about.owner,
      };
      const open = strategyParameters.filter((_, index) => known[index] === undefined);
      copy = new Procedure(about, { strategyParameters: open, termParameters }, () =>
        this.rewrite(original.body, site),
      );
      if (site.known.size > 0) this.knownArguments.set(copy, known);
      this.copies.set(key, copy);
      this.nestings.set(copy, site.nesting);
    }
    return copy;
  }

  private numberOf(procedure: Procedure | undefined): number {
    if (!this.numbers.has(procedure)) this.numbers.set(procedure, this.numbers.size);
    return this.numbers.get(procedure)!;
  }

  private rewrite(node: Core, site: CallSite): Core {
    const inner = (child: Core): Core => this.rewrite(child, site);
    switch (node.kind) {
      case "call":
        return this.rewriteCall(node, site);
      case "native": {
        const strategies = node.strategies.map((arg) => this.argument(arg, site));
        return strategies.length === 0 ? node : { ...node, strategies };
      }
      case "reference": {
        const overloads = new Map(node.overloads);
        for (const [arities, callee] of overloads) {
          if (callee.kind === "procedure") overloads.set(arities, this.instance(callee, []));
        }
        return { ...node, body: inner(node.body), overloads };
      }
      case "sequence":
        return sequence(...node.steps.map(inner));
      case "framed":
      case "traced":
        return this.isIdle(node) ? inner(node.body) : mapCore(node, inner);
      default:
        return mapCore(node, inner);
    }
  }

  private rewriteCall(node: CoreOf<"call">, site: CallSite): Core {
    const { callee, terms } = node;
    const body = callee.kind === "procedure" && inlined(callee, node, this.isIdle);
    if (body) return this.rewrite(body, site);
    const args = node.strategies.map((arg) => this.argument(arg, site));
    if (callee.kind !== "procedure") {
      const known = callee.kind === "parameter" ? site.known.get(callee) : undefined;
      return call(known ?? callee, args, terms);
    }
    const known = args.map((arg, index) => {
      const passed = plainCallee(arg);
      const isFit =
        passed?.kind === "procedure" &&
        (this.nestings.get(passed) ?? 0) < MAX_NESTING &&
        this.knownArguments.size < MAX_COPIES &&
        !isGivenArguments(callee, index);
      return isFit ? passed : undefined;
    });
    const open = args.filter((_, index) => known[index] === undefined);
    return call(this.instance(callee, known), open, terms);
  }

  /** An argument that uses nothing of its surroundings becomes a call of a procedure. */
  private argument(node: Core, site: CallSite): Core {
    const rewritten = this.rewrite(node, site);
    if (rewritten.kind === "reference" || plainCallee(rewritten)) return rewritten;
    const { occurrences, callees } = freeIn(rewritten);
    if (occurrences.length + callees.length > 0) return rewritten;
    const lifted = new Procedure({ owner: site.owner }, NO_PARAMETERS, () => rewritten);
    this.nestings.set(lifted, site.nesting + 1);
    return call(lifted);
  }
}

function isGivenArguments(procedure: Procedure, index: number): boolean {
  const parameter = procedure.strategyParameters[index];
  return nodesOf(procedure.body).some(
    (node) => node.kind === "call" && node.callee === parameter && !plainCallee(node),
  );
}
