import { item, leastBy, range } from "../base/lists.ts";

function editDistance(first: string, second: string): number {
  let row = range(second.length + 1);
  for (let i = 0; i < first.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < second.length; j++) {
      next.push(Math.min(item(row, j + 1) + 1, item(next, j) + 1, item(row, j) + (first[i] === second[j] ? 0 : 1)));
    }
    row = next;
  }
  return item(row, -1);
}

/** The known word that a mistyped one most likely meant; none when more than a third of its letters would change. */
function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  const edits = (candidate: string): number => editDistance(typed, candidate.toLowerCase());
  // A key's section is no sign of what was meant: every key in it shares those letters.
  const reach = Math.ceil(typed.slice(typed.lastIndexOf(".") + 1).length / 3);
  const near = known.filter(
    (candidate) => edits(candidate) <= reach || (typed.length >= 4 && candidate.toLowerCase().includes(typed)),
  );
  return near.length > 0 ? leastBy(near, edits) : undefined;
}

/** Ends a sentence: with a suggestion if one is near, and else with a full stop. */
export function didYouMean(word: string, known: readonly string[], kind = ""): string {
  const meant = nearest(word, known);
  return meant === undefined ? "." : `; did you mean ${kind}${meant}?`;
}

/** Case, spaces, punctuation and trade-mark signs do not tell names apart. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}
