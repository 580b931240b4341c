/** Expands overlays, and tells bare constructor names from variables. */
import type { Span } from "../../terms/span.ts";
import type { ErrorSink } from "../diagnostics/error-list.ts";
import type { Definition, Overlay, Pattern, Strategy } from "../syntax/ast.ts";
import {
  mapDefinition,
  mapPattern,
  type Mappers,
  mapStrategy,
  type Use,
  visitDefinition,
  visiting,
} from "../syntax/walk.ts";
import type { Namespace } from "./context.ts";
import type { Signature } from "./signature.ts";
import { unknownConstructor } from "./unknown-names.ts";

export function expandDefinition(
  signature: Signature,
  definition: Definition,
  report: ErrorSink,
): Definition {
  let isPlain = true;
  visitDefinition(definition, {
    pattern(node) {
      if (node.kind === "construct") isPlain &&= !signature.overlay(node.name, node.args.length);
      else isPlain &&= node.kind !== "default" && !isBareConstructor(signature, node);
      return isPlain && node.kind !== "quotation";
    },
  });
  return isPlain ? definition : mapDefinition(definition, expander(signature, report, []));
}

/** Whether a variable is really a nullary constructor or overlay, written without `()`. */
export function isBareConstructor(signature: Signature, node: Pattern): boolean {
  return node.kind === "variable" && !node.marked && isNullary(signature, node.name);
}

/** Whether `name()` is a constructor or an overlay. */
export function isNullary(signature: Signature, name: string): boolean {
  return name === "Nil" || !!signature.shape(name, 0) || !!signature.overlay(name, 0);
}

/** The strategy that an overlay stands for as a congruence. */
export function overlayCongruence(
  signature: Signature,
  overlay: Overlay,
  args: Strategy[],
  at: Span,
  report: ErrorSink,
): Strategy {
  const holes = args.map((strategy): Pattern => ({ kind: "apply", strategy, at }));
  const use: Pattern = { kind: "construct", name: overlay.name, args: holes, at };
  return asCongruence(expander(signature, report, []).pattern(use, "match"));
}

/** Reports what is wrong with an overlay, whether or not it is used. */
export function checkOverlay(namespace: Namespace, overlay: Overlay, report: ErrorSink): void {
  const { signature } = namespace;
  const { name, parameters, at } = overlay;
  const args = parameters.map((): Pattern => ({ kind: "wildcard", at }));
  expander(signature, report, []).pattern({ kind: "construct", name, args, at }, "build");
  visiting({
    strategy: () => false,
    pattern(node) {
      if (node.kind === "wildcard") {
        report(node.at, "a wildcard in an overlay needs a term to build: write `_ term`");
      } else if (node.kind === "as") {
        report(node.at, `\`${node.name}@…\` cannot stand in an overlay`);
      } else if (node.kind === "construct") {
        const { length } = node.args;
        const isKnown = node.quoted
          ? signature.shape(node.name, length, true)
          : node.name === "" || signature.arities(node.name).includes(length);
        if (!isKnown) {
          const message = unknownConstructor(namespace, node.name, length, node.quoted ?? false);
          report(node.at, message, node.name);
        }
      }
    },
  }).pattern(overlay.body, "build");
}

/** `open` are the overlays whose bodies are being expanded. */
function expander(signature: Signature, report: ErrorSink, open: readonly Overlay[]): Mappers {
  const map: Mappers = {
    strategy: (node) => mapStrategy(node, map),
    pattern(node, use) {
      // A quotation has holes and the host's constructors, and nothing to expand.
      if (node.kind === "quotation") return node;
      if (node.kind === "default") {
        return use === "match" ? { kind: "wildcard", at: node.at } : map.pattern(node.term, use);
      }
      if (node.kind === "variable" && isBareConstructor(signature, node)) {
        return map.pattern({ kind: "construct", name: node.name, args: [], at: node.at }, use);
      }
      const expanded = mapPattern(node, use, map);
      if (node.kind === "annotated" && expanded.kind === "annotated") {
        const { term } = expanded;
        const isOverlays = term.kind === "annotated" && node.term.kind !== "annotated";
        return isOverlays ? { ...expanded, term: term.term } : expanded;
      }
      if (expanded.kind !== "construct" || expanded.quoted) return expanded;
      const overlay = signature.overlay(expanded.name, expanded.args.length);
      return overlay ? instance(overlay, expanded, use) : expanded;
    },
  };

  function instance(overlay: Overlay, used: Pattern & { kind: "construct" }, use: Use): Pattern {
    const { at, args } = used;
    if (open.includes(overlay)) {
      report(at, `the overlay \`${overlay.name}\` is defined in terms of itself`);
      return { kind: "construct", name: "", args, at };
    }
    // The overlay may be from another file, so all of it is placed where it is used.
    const placed = replacing((node) => {
      const isParameter = node.kind === "variable" && overlay.parameters.includes(node.name);
      return isParameter ? { ...node, marked: true, at } : undefined;
    }, at).pattern(overlay.body, use);
    const body = expander(signature, report, [...open, overlay]).pattern(placed, use);
    return replacing((node) => {
      if (node.kind !== "variable" && node.kind !== "run") return undefined;
      const arg = args[overlay.parameters.indexOf(node.name ?? "")];
      return arg && node.kind === "run" ? asRun(arg, report) : arg;
    }, at).pattern(body, use);
  }

  return map;
}

function replacing(replace: (node: Pattern) => Pattern | undefined, at: Span): Mappers {
  const map: Mappers = {
    strategy: (node) => ({ ...mapStrategy(node, map), at }),
    pattern(node, use) {
      const replacement = replace(node);
      if (replacement) return replacement;
      const mapped = { ...mapPattern(node, use, map), at };
      return mapped.kind === "list" ? withListsSpliced(mapped) : mapped;
    },
  };
  return map;
}

/** Marks a list that was given for a run, so that its elements take the run's place. */
const spliced = new WeakSet<Pattern>();

function asRun(arg: Pattern, report: ErrorSink): Pattern {
  const { at } = arg;
  if (arg.kind === "variable") return { kind: "run", name: arg.name, at };
  if (arg.kind === "wildcard") return { kind: "run", at };
  if (arg.kind === "list" && arg.tail === undefined) spliced.add((arg = { ...arg }));
  else report(at, "this stands for a run in an overlay, so it must be a variable, `_` or `[…]`");
  return arg;
}

function withListsSpliced(list: Pattern & { kind: "list" }): Pattern {
  const elements = list.elements.flatMap((each) =>
    each.kind === "list" && spliced.has(each) ? each.elements : [each],
  );
  return { ...list, elements };
}

function asCongruence(node: Pattern): Strategy {
  const { at } = node;
  switch (node.kind) {
    case "apply":
      return node.strategy;
    case "construct":
      return { ...node, kind: "congruence", args: node.args.map(asCongruence) };
    case "list": {
      if (node.elements.some(({ kind }) => kind === "run")) break;
      const elements = node.elements.map(asCongruence);
      return { kind: "listCongruence", elements, tail: node.tail && asCongruence(node.tail), at };
    }
    case "generic": {
      const [head, children] = [node.head, node.children].map(asCongruence);
      return { kind: "genericCongruence", head, children, at };
    }
    case "annotated": {
      const [term, annos] = [node.term, node.annos].map(asCongruence);
      return { kind: "annoCongruence", term, annos, at };
    }
    case "quotation":
    case "view":
      return asCongruence(node.term);
  }
  return { kind: "where", body: { kind: "match", pattern: node, at }, at };
}
