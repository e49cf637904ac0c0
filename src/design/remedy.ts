// A remedy is data, so that it can be cut down to the keys that help this design.
import { inWords } from "../lists.ts";

/** Any one of the keys of `increase` or `reduce` helps; those of `set` are set together. */
export type Move =
  | { readonly verb: "increase" | "reduce"; readonly keys: readonly string[] }
  | { readonly verb: "set"; readonly keys: readonly string[]; readonly value: string };

/** Moves are alternatives. Sentences stand before or after them. */
export type Remedy = readonly (Move | string)[];

/** `false` stands for a key that does not apply. */
type Keys = readonly (string | false)[];

function present(keys: Keys): string[] {
  return keys.filter((key) => key !== false);
}

export function increase(...keys: Keys): Move {
  return { verb: "increase", keys: present(keys) };
}

export function reduce(...keys: Keys): Move {
  return { verb: "reduce", keys: present(keys) };
}

export function setTo(value: string | number | boolean, ...keys: Keys): Move {
  return { verb: "set", keys: present(keys), value: String(value) };
}

function clause(move: Move): string {
  return move.verb === "set"
    ? `set ${inWords(move.keys, "and")} to ${move.value}`
    : `${move.verb} ${inWords(move.keys, "or")}`;
}

/** `helpful` picks the keys of a move that are worth naming. */
export function remedyText(remedy: Remedy, helpful: (move: Move) => readonly string[] = ({ keys }) => keys): string {
  const moves = remedy.filter((step) => typeof step !== "string");
  const clauses = moves.map((move) => ({ ...move, keys: helpful(move) })).filter(({ keys }) => keys.length > 0);
  const advice = clauses.map(clause).join(", or ");
  const sentences = remedy.flatMap((step) => {
    if (typeof step === "string") return step;
    return step === moves[0] && advice ? `${advice.charAt(0).toUpperCase()}${advice.slice(1)}.` : [];
  });
  return sentences.join(" ") || "No single key eases this; look at the place in patchfab studio.";
}
