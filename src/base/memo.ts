const MAX_ENTRIES = 4096;

/** A pure function that keeps its results, by a key made from the arguments. A design is resolved again for each trial of a remedy. */
export function memoized<Args extends readonly unknown[], Result>(
  keyOf: (...args: Args) => string,
  work: (...args: Args) => Result,
  maxEntries = MAX_ENTRIES,
): (...args: Args) => Result {
  const cache = new Map<string, { readonly result: Result }>();
  return (...args) => {
    const key = keyOf(...args);
    const entry = cache.get(key) ?? { result: work(...args) };
    if (cache.size >= maxEntries && !cache.has(key)) cache.clear();
    cache.set(key, entry);
    return entry.result;
  };
}

/** A pure function of one object, whose result is kept as long as that object. */
export function oncePer<Owner extends object, Result>(work: (owner: Owner) => Result): (owner: Owner) => Result {
  const cache = new WeakMap<Owner, Result>();
  return (owner) => {
    if (!cache.has(owner)) cache.set(owner, work(owner));
    return cache.get(owner) as Result;
  };
}

/** A value that is worked out when it is first asked for. */
export function once<Result>(work: () => Result): () => Result {
  return memoized(() => "", work);
}
