/** Where the rules applied, for a linter to point at. */
import type { FileProcessor, Match, Outcome } from "./pass/outcome.ts";
import type { RunOptions } from "./pass/run-rules.ts";

/** The `matches` are the applications, in the order in which they were made. A `rule` is a `clauseKey`. */
export function processWithSites(
  processor: FileProcessor,
  path: string,
  text: string,
  options: RunOptions,
): Outcome {
  // A document has several programs, and each may be run more than once.
  const byProgram = new Map<unknown, Match[]>();
  const onApplied: RunOptions["onApplied"] = (applications, embedding) => {
    const sites = applications.map(({ clause, place }) => {
      const { start, end } = embedding?.code.spanInDocument(place) ?? place;
      return { start, end, rule: clause };
    });
    byProgram.set(embedding?.code, sites);
  };
  const listening: RunOptions = { ...options, onApplied };
  const outcome = processor.process(path, text, listening);
  return outcome.status === "done"
    ? { ...outcome, matches: [...byProgram.values()].flat() }
    : outcome;
}
