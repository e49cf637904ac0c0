import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
import { nm, type Point, point } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { governedBy, type Route, viaCorner, waypoint } from "./route.ts";

function refuseUnsupported({ array, element, network }: Design): void {
  const demands: [key: string, met: boolean, remedy: string][] = [
    ["array.columns", Number.isInteger(Math.log2(array.columns)), "1, 2, 4, 8, 16, 32 or 64"],
    ["array.rows", array.rows <= 2, "1 or 2"],
    ["array.polarization", array.polarization === "x", "x"],
    ["element.feed", element.feed === "aperture", "aperture"],
    ["network.topology", network.topology === "corporate", "corporate"],
    ["network.divider", network.divider === "t", "t"],
  ];
  const unmet = demands.filter(([, met]) => !met);
  if (unmet.length > 0)
    throw new InputError(
      ...unmet.map(([key, , remedy]) => ({ key, message: `this version cannot lay that out; write ${remedy}` })),
    );
}

function centred(count: number, pitch: number): number[] {
  return range(count).map((index) => nm((index - (count - 1) / 2) * pitch));
}

/** Every slot is crossed toward +x. A mirrored tree would drive half of them backwards and null the beam. */
function toSlot(slot: Point, { network }: Design): Route {
  const corner = point(slot.x - nm(network.arm_offset), slot.y);
  return viaCorner(corner, "network.arm_offset", { way: [waypoint(slot, "")], end: { kind: "element" } });
}

function divide(at: Point, key: string, arms: [Route, Route]): Route {
  return {
    way: [waypoint(at, "")],
    end: { kind: "divider", arms: [governedBy(key, arms[0]), governedBy(key, arms[1])] },
  };
}

/**
 * One column, entered from below.
 *
 *   ┌──╪───      ╪ is a slot
 *   ├───────┐
 *   └──╪─── │    the riser
 */
function column(x: number, design: Design): Route {
  const { array, network } = design;
  const slots = centred(array.rows, array.pitch_y).map((y) => toSlot(point(x, y), design));
  if (slots.length === 1) return item(slots, 0);
  const divider = divide(point(x - nm(network.arm_offset), 0), "array.pitch_y", [item(slots, 0), item(slots, 1)]);
  return viaCorner(point(x + nm(network.riser_offset), 0), "array.pitch_x", divider);
}

/** The corporate feed's centre line. It is entered from below, heading +y. */
export function routeFeed(design: Design): Route {
  refuseUnsupported(design);
  const { array, network } = design;
  let branches = centred(array.columns, array.pitch_x).map((x) => column(x, design));
  let y = item(centred(array.rows, array.pitch_y), 0);
  for (let level = 0; branches.length > 1; level++) {
    const isInput = branches.length === 2;
    const key = level === 0 ? "bus_offset" : "level_spacing";
    y -= nm(network[key]);
    const entered = branches.map((branch) => viaCorner(point(item(branch.way, 0).x, y), `network.${key}`, branch));
    branches = range(branches.length / 2).map((pair) => {
      const [left, right] = [item(entered, 2 * pair), item(entered, 2 * pair + 1)];
      const x = (item(left.way, 0).x + item(right.way, 0).x) / 2 + (isInput ? nm(network.input_offset) : 0);
      return divide(point(x, y), isInput && network.input_offset !== 0 ? "network.input_offset" : "array.pitch_x", [
        left,
        right,
      ]);
    });
  }
  return item(branches, 0);
}
