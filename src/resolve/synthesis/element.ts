import type { BasisKeys } from "../../antenna/compile/array.ts";
import { elementBasis } from "../../antenna/compile/array.ts";
import { elementKindOf } from "../../antenna/compile/stack.ts";
import { sizeElement } from "../../antenna/elements/element.ts";
import { InputError } from "../../base/errors.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { complete } from "./complete.ts";
import { designSchema } from "./schema.ts";

/** A design has the keys of its kind of element, and need not have the others'. */
const ANY_ELEMENT = designSchema.shape.element.partial();

export function resolveElement(keys: BasisKeys): Design["element"] {
  const kind = elementKindOf(keys);
  const basis = elementBasis(keys);
  const { shape } = basis;
  const misfit = shape.misfit?.(kind.name, basis);
  if (misfit) throw new InputError({ key: "element.shape", message: `${shape.name} ${misfit}` });
  return complete(
    "element",
    { ...sizeElement(kind, keys.element, basis), feed: kind.name, shape: shape.name },
    ANY_ELEMENT,
  );
}

/** Whether the computed line, or what it leaves of the patch, is finer than the fab can etch. It builds with a waiver. */
export function isTooFine(given: Pick<Given, "element" | "network">, design: BasisKeys): boolean {
  if (given.network.line_width === undefined && design.network.line_width < design.rules.min_trace) return true;
  return elementKindOf(design).isTooFine?.(given.element, elementBasis(design)) === true;
}

/** The largest reflection coefficient that the solver's other sizes can cancel. */
export const CANCELLABLE_REFLECTION = 0.2;

/** What the element reflects, by closed forms, because the fab cannot etch one of its sizes as fine as it should be. */
export function heldReflectionOf(design: BasisKeys & Pick<Design, "element">): number {
  const mismatch = elementKindOf(design).mismatch?.(design.element, elementBasis(design));
  return typeof mismatch?.cause === "object" ? mismatch.reflection : 0;
}
