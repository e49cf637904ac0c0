// A remedy is data, so that each of its moves can be tried before it is given as advice.
import { groupBy, inWords, item } from "../base/lists.ts";

interface Changes {
  readonly keys: readonly string[];
  /** A sentence that is given only with this move. */
  readonly rider?: string;
  /** Set where it asks less of the antenna, and does not improve it. */
  readonly isConcession?: boolean;
}

/** Any one of the keys may help. `values` are those to try, in order; left out, they are steps from the present one. */
export interface Step extends Changes {
  readonly verb: "increase" | "reduce";
  readonly values?: readonly number[];
}

/** The keys are set together, each to the value at its place. */
export interface Assignment extends Changes {
  readonly verb: "set";
  readonly values: readonly string[];
}

export type Move = Step | Assignment;

/** Moves are alternatives, the likeliest first. Sentences before them state the cause; those after them, what no key can do. */
export type Remedy = readonly (Move | string)[];

/** `false` stands for a key that does not apply. */
type Keys = readonly (string | false)[];

function present(keys: Keys): string[] {
  return keys.filter((key) => key !== false);
}

export function increase(...keys: Keys): Step {
  return { verb: "increase", keys: present(keys) };
}

export function reduce(...keys: Keys): Step {
  return { verb: "reduce", keys: present(keys) };
}

/** From the value that the key has now to the one that should serve. */
export function stepTo(key: string, now: number, wanted: number): Step {
  return { verb: wanted > now ? "increase" : "reduce", keys: [key], values: [wanted] };
}

type Value = string | number | boolean;

export function setAll(values: Readonly<Record<string, Value>>): Assignment {
  return { verb: "set", keys: Object.keys(values), values: Object.values(values).map(String) };
}

export function setTo(value: Value, ...keys: Keys): Assignment {
  return setAll(Object.fromEntries(present(keys).map((key) => [key, value])));
}

export function withRider<Kind extends Move>(move: Kind, rider: string): Kind {
  return { ...move, rider };
}

export function concession<Kind extends Move>(move: Kind): Kind {
  return { ...move, isConcession: true };
}

/** With the values to try, in order. */
export function among(values: readonly number[], step: Step): Step {
  return { ...step, values };
}

export function movesOf(remedy: Remedy): Move[] {
  return remedy.filter((step) => typeof step !== "string");
}

/** "increase a or b", or "set a and b to 1, and c to 2" */
export function clauseOf(move: Move): string {
  if (move.verb !== "set") return `${move.verb} ${inWords(move.keys, "or")}`;
  const byValue = groupBy([...move.keys.entries()], ([index]) => item(move.values, index));
  const parts = [...byValue].map(([value, entries]) => {
    const keys = entries.map(([, key]) => key);
    return `${inWords(keys, "and")} to ${value}`;
  });
  return `set ${inWords(parts, "and")}`;
}

export function asSentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

/** The remedy's sentences, with `advice` in the place of its moves. An "Or" needs a move before it. */
export function remedyText(remedy: Remedy, advice: readonly string[], offersMove: boolean): string {
  const first = remedy.findIndex((step) => typeof step !== "string");
  const sentences = (steps: Remedy): string[] => steps.filter((step) => typeof step === "string");
  if (first < 0) return sentences(remedy).join(" ");
  const after = sentences(remedy.slice(first)).map((sentence, index) =>
    index === 0 && !offersMove ? sentence.replace(/^Or (.)/, (_, letter: string) => letter.toUpperCase()) : sentence,
  );
  return [...sentences(remedy.slice(0, first)), ...advice, ...after].join(" ");
}
