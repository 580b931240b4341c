/**
 * Finds what has a name below a place. Most runs ask about a few names in a file, and the text shows
 * where those can be, so most of the file needs no places.
 */
import { memoized, remembered } from "../tree/memo.ts";
import { sourceSpanOf } from "../tree/origin.ts";
import { type Place, placesFrom, placesWhere } from "./place.ts";

type Index<Item> = ReadonlyMap<string, readonly Item[]>;

interface NameSearch<Item> {
  /** Everything below a place. */
  readonly all: (top: Place) => Index<Item>;
  /** What `all` has for one name. It gives the same array each time. */
  readonly named: (top: Place, name: string) => readonly Item[];
}

/** For more names than this, one walk over everything costs less than a search for each. */
const FEW_NAMES = 32;

const WORD_PART = /\w/;

/** A number, or `A.B`, may be the name of what is spelled `0x10`, `1e999` or `A . B`. */
function hasOneSpelling(name: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(name) && name !== "Infinity";
}

function maySpell({ node }: Place, name: string): boolean {
  const origin = sourceSpanOf(node);
  if (origin === undefined) return true;
  const text = origin.file.text.slice(origin.start, origin.end);
  for (let at = -1; (at = text.indexOf(name, at + 1)) >= 0;) {
    if (!WORD_PART.test(text.charAt(at - 1) + text.charAt(at + name.length))) return true;
  }
  // `\u0061` and, in JSX, `"&#97;"` are `a`.
  return text.includes("\\") || text.includes("&#");
}

/** `indexOf` gets places in pre-order. Each item must have a name that its place's text spells. */
export function searchByName<Item>(
  indexOf: (places: readonly Place[]) => Index<Item>,
): NameSearch<Item> {
  const all = memoized((top: Place) => indexOf(placesFrom(top)));
  const answersOf = memoized((_top: Place) => new Map<string, readonly Item[]>());
  const named = (top: Place, name: string): readonly Item[] => {
    const answers = answersOf(top);
    return remembered(answers, name, () => {
      const index =
        answers.size < FEW_NAMES && hasOneSpelling(name)
          ? indexOf(placesWhere(top, (place) => maySpell(place, name)))
          : all(top);
      return index.get(name) ?? [];
    });
  };
  return { all, named };
}
