import { distance } from "fastest-levenshtein";
import { leastBy } from "../base/lists.ts";

/** The known word that a mistyped one most likely meant; none when more than a third of its letters would change. */
function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  const edits = (candidate: string): number => distance(typed, candidate.toLowerCase());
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
