import { item, leastBy, range } from "../lists.ts";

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

/** The known word that a mistyped one most likely meant. */
export function nearest(word: string, known: readonly string[]): string {
  return leastBy(known, (candidate) => editDistance(word.slice(0, 100).toLowerCase(), candidate.toLowerCase()));
}
