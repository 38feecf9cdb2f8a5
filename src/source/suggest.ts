// Finds the word that a misspelt one was meant to be.

/** A program may have a million names, and comparing with all would take minutes. */
const MAX_COMPARED = 2000;

/** The nearest candidate within a typo or two, if there is one. A change of case alone is the nearest. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  // Every one- or two-letter name is a single typo from many others.
  let allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  let best: string | undefined;
  let compared = 0;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    if (++compared > MAX_COMPARED) break;
    const typos = distance(word.toLowerCase(), candidate.toLowerCase());
    if (typos <= allowed) [best, allowed] = [candidate, typos - 1];
  }
  return best;
}

/** Looser than `nearest`, for a caller that can try whether the candidate fits: short words may have a typo too. */
export function isNear(word: string, candidate: string): boolean {
  const allowed = word.length < 6 ? 1 : 2;
  if (word === candidate || Math.abs(word.length - candidate.length) > allowed) return false;
  return distance(word.normalize("NFKC").toLowerCase(), candidate.toLowerCase()) <= allowed;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = nearest(word, candidates);
  return meant && `did you mean \`${meant}\`?`;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  const table: number[][] = [];
  const at = (i: number, j: number): number => table[i]?.[j] ?? Number.POSITIVE_INFINITY;
  for (let i = 0; i <= a.length; i++) {
    const row = [i];
    table.push(row);
    for (let j = 1; j <= b.length; j++) {
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : replace;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}
