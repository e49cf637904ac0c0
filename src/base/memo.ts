const MOST_KEPT = 4096;

/** A pure function that keeps its results, by a key made from the arguments. A design is resolved again for each trial of a remedy. */
export function memoized<Args extends readonly unknown[], Result>(
  keyOf: (...args: Args) => string,
  work: (...args: Args) => Result,
  mostKept = MOST_KEPT,
): (...args: Args) => Result {
  const known = new Map<string, { readonly result: Result }>();
  return (...args) => {
    const key = keyOf(...args);
    const entry = known.get(key) ?? { result: work(...args) };
    if (known.size >= mostKept && !known.has(key)) known.clear();
    known.set(key, entry);
    return entry.result;
  };
}

/** A pure function of one object, whose result is kept as long as that object. */
export function oncePer<Owner extends object, Result>(work: (owner: Owner) => Result): (owner: Owner) => Result {
  const known = new WeakMap<Owner, Result>();
  return (owner) => {
    if (!known.has(owner)) known.set(owner, work(owner));
    return known.get(owner) as Result;
  };
}
