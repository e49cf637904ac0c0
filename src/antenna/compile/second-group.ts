// The second group of columns, as a design of its own.

import { InputError } from "../../base/errors.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import { GROUP_ARRAY_KEYS, GROUP_ELEMENT_KEYS } from "../../schema/schema-second-group.ts";

type GroupKeys = Pick<Given, "array" | "element" | "second_group">;

export function hasSecondGroup({ second_group }: Partial<Pick<Given, "second_group">>): boolean {
  return (second_group?.columns ?? []).length > 0;
}

function split(values: object, keys: object): { own: object; shared: object } {
  const among = (isOwn: boolean): object =>
    Object.fromEntries(Object.entries(values).filter(([key]) => key in keys === isOwn));
  return { own: among(true), shared: among(false) };
}

/** With the second group's values in the place of the first's. Of those it inherits only the rows and the sidelobe level. */
export function asSecondGroup<Keys extends GroupKeys>(keys: Keys): Keys {
  const { array, element, second_group } = keys;
  const { rows, sidelobe_y } = withDefaults("array", array);
  return {
    ...keys,
    array: { ...split(array, GROUP_ARRAY_KEYS).shared, rows, sidelobe_y, ...split(second_group, GROUP_ARRAY_KEYS).own },
    element: { ...split(element, GROUP_ELEMENT_KEYS).shared, ...split(second_group, GROUP_ELEMENT_KEYS).own },
    second_group: {},
  };
}

/** The second group's values, from a design that stands for it. */
export function ownValues({ array, element }: Pick<Design, "array" | "element">): Design["second_group"] {
  return { ...split(array, GROUP_ARRAY_KEYS).own, ...split(element, GROUP_ELEMENT_KEYS).own };
}

/** The key by which the design knows one of those that stand for the second group. */
export function secondGroupKey(key: string): string {
  const [section, name = ""] = key.split(".");
  const isOwn = section === "array" ? name in GROUP_ARRAY_KEYS : section === "element" && name in GROUP_ELEMENT_KEYS;
  return isOwn ? `second_group.${name}` : key;
}

/** The same for each key that a text names. */
export function inSecondGroup(text: string): string {
  return text.replace(/\b(array|element)\.\w+/g, secondGroupKey);
}

/** Refusals of `work`, which takes the second group for the first, name the second group's keys. */
export function forSecondGroup<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ...error.problems.map((problem) => ({
        ...problem,
        key: problem.key && inSecondGroup(problem.key),
        message: inSecondGroup(problem.message),
      })),
    );
  }
}
