// Which keys of the housing a design has no use for, and why.

import { housingOf } from "../../antenna/fixture/housing.ts";
import type { Pocket } from "../../antenna/fixture/model.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { isOnTray } from "../../schema/derived.ts";
import { type Idle, keysOf } from "../../schema/fields.ts";

export function housingUsage(layout: Layout): Idle[] {
  const { fixture } = layout.antenna;
  const isTray = isOnTray(fixture);
  const { parts } = housingOf(layout);
  const tray = parts.find(({ name }) => name === "tray");
  const housing =
    "kind cover rim tray_thickness seal tripod mount_holes material finish screw_grid mount_screw wall cavity_height cover_thickness thread_depth absorber_thickness tongue_screws";
  const has = (wanted: Pocket["name"]): boolean => tray?.pockets.some(({ name }) => name === wanted) === true;
  return [
    [keysOf("fixture", housing), !fixture.enabled, "no housing is made"],
    [
      keysOf("fixture", "corner_radius cutter_diameter"),
      !fixture.enabled && parts.every(({ pockets }) => pockets.length === 0),
      "no housing is made",
    ],
    [keysOf("fixture", "cover cover_thickness"), isTray, "a tray has no cover"],
    [["fixture.wall"], isTray, "fixture.rim sets a tray's rim"],
    [keysOf("fixture", "rim tray_thickness"), !isTray, "the housing is a box"],
    [
      keysOf("fixture", "cover_thickness absorber_thickness tongue_screws"),
      !isTray && !fixture.cover,
      "the cover is left off",
    ],
    [["fixture.cavity_height"], isTray && !has("pocket") && !has("channel"), "the tray has no pocket for lines"],
    [["fixture.absorber_thickness"], isTray && !has("pocket"), "the tray has no pocket for lines"],
    [["fixture.mount_screw"], isTray && fixture.rim === 0 && fixture.mount_holes.length === 0, "the tray has no rim"],
  ];
}
