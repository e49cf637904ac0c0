import type { Design } from "../design/schema.ts";
import { around, corners, nm } from "../geometry/point.ts";
import type { Ring } from "../geometry/region.ts";
import type { Feed } from "./feed.ts";
import type { Element } from "./model.ts";

/** A slot and a patch where each line of the feed network ends. */
export function elementsOf({ element }: Design, feed: Feed): Element[] {
  return feed.elements.map(({ port: { at, heading } }, index) => {
    const rectangle = (along: number, across: number): Ring =>
      corners(heading.x === 0 ? around(at, nm(across), nm(along)) : around(at, nm(along), nm(across)));
    return {
      centre: at,
      patch: rectangle(element.patch_length, element.patch_width),
      slot: rectangle(element.slot_width, element.slot_length),
      net: `PATCH${index + 1}`,
    };
  });
}
