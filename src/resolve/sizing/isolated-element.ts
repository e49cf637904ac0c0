// One element by itself, from whose sizes the searches in the array start.

import { resonantSize } from "../../antenna/elements/element.ts";
import type { Found } from "../../schema/knob.ts";
import { NO_CORRECTIONS } from "../../schema/schema.ts";
import { polarizationSizingOf } from "./polarization.ts";
import type { Given, Remember } from "./stage.ts";
import { elementInputs } from "./stage.ts";
import type { Task } from "./task.ts";
import { elementKnobs, taskOf } from "./task.ts";

/** The closed forms of the element depend on its array, so they are resolved again for an array of one. */
export function isolatedElementTask({ design, antenna }: Task, given: Given, isFree: Task["isFree"]): Task {
  const { polarization } = antenna;
  const array = polarization.feedAxis === "x" ? { polarization: polarization.name } : {};
  const network = {
    ...given.network,
    ...NO_CORRECTIONS,
    topology: "corporate",
    ports: "one",
    routing: "h-tree",
  } as const;
  return taskOf({ ...given, array, network }, { ...design, bandwidth: 0 }, isFree);
}

/** `isolated` is the task of one element, `coupling` its wanted coupling coefficient, and `upperBounds` limit some of the keys. */
export function sizeIsolatedElement(
  isolated: Task,
  given: Given,
  remember: Remember,
  coupling = 1,
  upperBounds: Found = {},
): Found {
  if (!isolated.isFree(resonantSize(isolated.antenna.element).key)) return {};
  const inputs = [elementInputs(isolated, given), elementKnobs(isolated), coupling, upperBounds];
  return remember("the element", inputs, () =>
    polarizationSizingOf(isolated.antenna).sizeElement(isolated, coupling, upperBounds),
  );
}
