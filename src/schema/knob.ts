import { groupBy, item, leastBy } from "../base/lists.ts";
import { clamp, round } from "../base/numbers.ts";

/** A size that a search may move. */
export interface Knob {
  readonly key: string;
  /** Its place, if the key holds a list. Then every member has a knob. */
  readonly index?: number;
  readonly start: number;
  /** A change that has a clear effect, well above the mesh's noise. */
  readonly step: number;
  readonly min: number;
  readonly max: number;
  /** It is moved only if the others cannot make the match. */
  readonly isReserve?: boolean;
  /** It sets the distance between elements in series. */
  readonly isSpacing?: boolean;
  /** It only cancels a reactance. */
  readonly isReactive?: boolean;
}

/** Sizes that a solver found, by key. */
export type Found = Readonly<Record<string, number | readonly number[]>>;

/** `step` and the two `limits` are shares of `start`. */
export function knobRound(key: string, start: number, step: number, limits: readonly [number, number]): Knob {
  return { key, start, step: step * start, min: limits[0] * start, max: limits[1] * start };
}

/** A knob for each member of the list, or else for the one size that the list would replace. */
export function listedOr(single: Knob, key: string, list: readonly number[]): Knob[] {
  const { start, step, min, max } = single;
  return list.length === 0
    ? [single]
    : list.map((member, index) => ({ ...knobRound(key, member, step / start, [min / start, max / start]), index }));
}

export function noLessThan(least: number, knob: Knob): Knob {
  return { ...knob, min: Math.max(knob.min, Math.min(least, knob.start)) };
}

/** `settings` has a number for each knob. */
export function foundAt(knobs: readonly Knob[], settings: readonly number[]): Found {
  const byKey = groupBy([...knobs.entries()], ([, { key }]) => key);
  return Object.fromEntries(
    [...byKey].map(([key, members]) => {
      const values = members.map(([place]) => item(settings, place));
      return [key, item(members, 0)[1].index === undefined ? item(values, 0) : values];
    }),
  );
}

/** The same sections, with the values of these dotted keys in them. */
export function withFound<Sections extends object>(sections: Sections, found: Found): Sections {
  const all = { ...sections };
  for (const [key, value] of Object.entries(found)) {
    const [section = "", name = ""] = key.split(".");
    Reflect.set(all, section, { ...(Reflect.get(all, section) as object), [name]: value });
  }
  return all;
}

export function inSection(section: string, values: object): Found {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [`${section}.${key}`, value]));
}

/** One knob for each list, that of its largest member. `spread` scales the others with it. */
export function ganged(knobs: readonly Knob[]): { knobs: Knob[]; spread(sizes: Found): Found } {
  const byKey = groupBy(knobs, ({ key }) => key);
  const leaders = new Map([...byKey].map(([key, members]) => [key, leastBy(members, ({ start }) => -start)]));
  const follow = ({ key, start, min, max }: Knob, sizes: Found): number => {
    const leader = leaders.get(key)?.start ?? start;
    return start === leader ? Number(sizes[key]) : round(clamp((start * Number(sizes[key])) / leader, min, max), 3);
  };
  return {
    knobs: [...leaders.values()].map((knob) => ({ ...knob, index: undefined })),
    spread: (sizes) =>
      foundAt(
        knobs,
        knobs.map((knob) => follow(knob, sizes)),
      ),
  };
}
