import { z } from "zod";
import type { Design, Given } from "../design/schema.ts";
import type { ArrayBasis } from "../elements/chosen.ts";
import { ELEMENT_KINDS, elementBasis, elementKindOf } from "../elements/chosen.ts";
import { groupBy, item } from "../lists.ts";
import { complete } from "./complete.ts";
import { designSchema } from "./schema.ts";

/** The chosen kind's sizes, and those that are listed though another kind would use them. */
export function resolveElement(design: ArrayBasis & Pick<Given, "element">): Design["element"] {
  const [kind, basis, given] = [elementKindOf(design), elementBasis(design), design.element];
  const own = kind.size(given, basis);
  const { patch_length, patch_width } = own;
  const others = [...groupBy(ELEMENT_KINDS, ({ keys }) => keys).values()]
    .map((kinds) => item(kinds, 0))
    .filter(({ keys }) => keys !== kind.keys);
  const idle = others.flatMap((other) =>
    Object.entries(other.idleSizes?.({ ...given, patch_length, patch_width }, basis) ?? {}),
  );
  const values = { ...Object.fromEntries(idle), ...own, ...given, feed: kind.name };
  const { shape } = designSchema.shape.element;
  return complete(
    "element",
    values,
    z.object(Object.fromEntries(Object.entries(shape).filter(([key]) => key in values))),
  );
}
