/** Where in a file the traversals of a pass have something to do. */
import type { SourceFile } from "../../javascript/source/source-file.ts";
import { holdsOffset } from "../../javascript/text/seeking.ts";
import { remembered } from "../../javascript/tree/memo.ts";
import { originOf, sourceSpanOf } from "../../javascript/tree/origin.ts";
import { ALWAYS, type Need } from "../../rules/clues/index.ts";
import type { Pruning } from "../../rules/session/passes.ts";
import { type ClueTest, ScannedText } from "./clue-test.ts";
import { type Condition, Conditions } from "./conditions.ts";
import type { PassNeeds } from "./pass-needs.ts";

/** Sorted offsets, one of which lies in each node that meets a condition. */
type Anchors = readonly number[] | typeof EVERYWHERE;

const EVERYWHERE = "everywhere";
const NOWHERE: readonly number[] = [];

function sizeOf(anchors: Anchors): number {
  return anchors === EVERYWHERE ? Infinity : anchors.length;
}

class AnchorSearch {
  private readonly known: (Anchors | undefined)[] = [];

  constructor(private readonly ofClue: (test: ClueTest) => Anchors) {}

  of(condition: Condition): Anchors {
    const { id, test, isAll, parts } = condition;
    return (this.known[id] ??= test
      ? this.ofClue(test)
      : isAll
        ? this.fewestOf(parts)
        : this.unionOf(parts));
  }

  private fewestOf(parts: readonly Condition[]): Anchors {
    let fewest: Anchors = EVERYWHERE;
    for (const part of parts) {
      const anchors = this.of(part);
      if (sizeOf(anchors) < sizeOf(fewest)) fewest = anchors;
      if (sizeOf(fewest) === 0) break;
    }
    return fewest;
  }

  private unionOf(parts: readonly Condition[]): Anchors {
    const found = new Set<readonly number[]>();
    for (const part of parts) {
      const anchors = this.of(part);
      if (anchors === EVERYWHERE) return anchors;
      if (anchors.length > 0) found.add(anchors);
    }
    if (found.size <= 1) return [...found].at(0) ?? NOWHERE;
    return [...new Set([...found].flat())].sort((a, b) => a - b);
  }
}

/** For all the files of a run. */
export class Pruner {
  private readonly conditions = new Conditions();
  private readonly byPass = new Map<string, PassNeeds>();

  constructor(private readonly needsOf: (pass: string, isAsRead: boolean) => PassNeeds) {}

  for(source: SourceFile, absentClues: readonly string[] = []): Pruning {
    let file: ScannedText | undefined;
    const ofClue = (test: ClueTest, isAsRead: boolean): Anchors => {
      const { kind, within } = test.clue;
      // What the rules have put into the file meets needs that its text does not.
      if (within !== "node" && !isAsRead) return EVERYWHERE;
      if (kind === "path") return test.isInPath(source.path) ? EVERYWHERE : NOWHERE;
      file ??= new ScannedText(source.text, source.path, source);
      if (test.mayBeInOtherFile(absentClues) || test.isEscapedIn(file)) return EVERYWHERE;
      if (!test.isInTextOf(file)) return NOWHERE;
      if (within === "node") return test.offsetsIn(file.code!);
      return kind === "text" || test.isInCodeOf(file) ? EVERYWHERE : NOWHERE;
    };
    const asRead = new AnchorSearch((test) => ofClue(test, true));
    const changed = new AnchorSearch((test) => ofClue(test, false));
    return (pass, traversal, isAsRead) => {
      const { traversals, others } = remembered(this.byPass, `${isAsRead} ${pass}`, () =>
        this.needsOf(pass, isAsRead),
      );
      const anchorsOf = (need: Need): Anchors =>
        (isAsRead ? asRead : changed).of(this.conditions.of(need));
      if (sizeOf(anchorsOf(others)) > 0) return undefined;
      const anchors = anchorsOf(traversals.get(traversal) ?? ALWAYS);
      if (anchors === EVERYWHERE) return undefined;
      if (anchors.length === 0 && isAsRead) return () => false;
      const own = originOf(source.program)!.file;
      return (term) => {
        const span = sourceSpanOf(term);
        return span?.file !== own || holdsOffset(span, anchors);
      };
    };
  }
}
