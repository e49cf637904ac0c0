/** The item at an index that the caller knows to exist; a negative index counts from the end. */
export function item<T>(list: ArrayLike<T>, index: number): T {
  const found = list[index < 0 ? list.length + index : index];
  if (found === undefined) throw new RangeError(`no item ${index} in a list of ${list.length}`);
  return found;
}

/** The first member that passes a test, where the caller knows that one does. */
export function memberWhere<T>(list: readonly T[], passes: (member: T) => boolean): T {
  return item(list.filter(passes), 0);
}

export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

/** `count` values from `first` to `last`, both included. */
export function linspace(first: number, last: number, count: number): number[] {
  return count === 1
    ? [(first + last) / 2]
    : range(count).map((index) => first + ((last - first) * index) / (count - 1));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function leastBy<T>(list: readonly T[], score: (candidate: T) => number): T {
  let best = item(list, 0);
  let least = Infinity;
  for (const candidate of list) {
    const value = score(candidate);
    if (value < least) {
      best = candidate;
      least = value;
    }
  }
  return best;
}

export function groupBy<T, K>(list: readonly T[], keyOf: (member: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const member of list) {
    const key = keyOf(member);
    const group = groups.get(key);
    if (group) group.push(member);
    else groups.set(key, [member]);
  }
  return groups;
}

/** Each unordered pair once. */
export function pairs<T>(list: readonly T[]): [T, T][] {
  const all: [T, T][] = [];
  for (const [index, first] of list.entries()) for (const second of list.slice(index + 1)) all.push([first, second]);
  return all;
}

/** "a, b and c" */
export function inWords(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${item(words, -1)}`;
}

/** Whether two values of a design are the same. */
export function isSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

export function gapsBetween(places: readonly number[]): number[] {
  return places.slice(1).map((place, index) => place - item(places, index));
}

/** How many of the rising values lie under the limit, or also on it. */
export function countUnder(values: readonly number[], limit: number, isInclusive = false): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const value = item(values, middle);
    if (value < limit || (isInclusive && value === limit)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The multiples of `step` from `low` on, as many as the span to `high` has steps and one more. */
export function multiplesOver(low: number, high: number, step: number): number[] {
  return range((high - low) / step + 1).map((index) => (Math.ceil(low / step) + index) * step);
}
