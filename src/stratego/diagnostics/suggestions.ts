const MAX_SUGGESTIONS = 3;

/** The end of a message: `; did you mean …?` with the nearest candidates, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const limit = name.length <= 2 ? 0 : name.length <= 5 ? 1 : name.length <= 10 ? 2 : 3;
  const wanted = normalised(name);
  const near = [...new Set(candidates)]
    .filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) <= 4)
    .map((candidate) => ({ candidate, distance: editDistance(wanted, normalised(candidate)) }))
    .filter(({ distance }) => distance <= limit);
  const least = Math.min(...near.map(({ distance }) => distance));
  const best = near.filter(({ distance }) => distance === least).slice(0, MAX_SUGGESTIONS);
  if (best.length === 0) return "";
  return `; did you mean ${best.map(({ candidate }) => `\`${candidate}\``).join(" or ")}?`;
}

/** `1 argument`, `2 arguments`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A JavaScript programmer who writes `isString` means `is-string`. */
function normalised(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** Counts insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const substitution = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substitution);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
