// Whether the solids of the assembly overlap, measured by JSCAD on the bodies that go into the STEP file.

import { assemblyBodies, housingOf } from "../../antenna/fixture/housing.ts";
import { kindOfBody } from "../../antenna/fixture/solids.ts";
import { sharedVolume } from "../../antenna/solid/mesh.ts";
import { nearPairs } from "../../antenna/solid/near-pairs.ts";
import { groupBy } from "../../base/lists.ts";
import { increase } from "../../schema/remedy.ts";
import { atMost, type Check } from "./finding.ts";

/** In mm³. Less than this is the faceting of a curved face. */
const LEAST_VOLUME = 0.01;

/** The key that parts two kinds of body, in the order of the assembly. */
const PARTING_KEYS: readonly (readonly [pair: RegExp, key: string])[] = [
  [/^cover and | and absorber$/, "fixture.cavity_height"],
  [/^box and .* board$/, "fixture.board_clearance"],
  [/^radome and (board screw|dowel)$/, "radome.distance"],
  [/^box and patch$/, "fixture.window_margin"],
  [/^box and board screw$/, "fixture.screw_margin"],
  [/^box and pin$/, "launcher.air_gap_radius"],
  [/^(connector|flange screw) and flange screw$/, "launcher.screw_spacing"],
  [/ board and dowel$/, "fixture.dowel_hole"],
];

export const checkInterference: Check = ({ layout }) => {
  if (housingOf(layout).parts.length === 0) return [];
  const byKind = groupBy(nearPairs(assemblyBodies(layout)), ({ bodies }) => bodies.map(kindOfBody).join(" and "));
  return [...byKind].flatMap(([kinds, candidates]) => {
    const key = PARTING_KEYS.find(([pair]) => pair.test(kinds))?.[1];
    // The boards are modelled as the fab drills them, before their dowel holes are reamed.
    if (key === "fixture.dowel_hole" && layout.antenna.fixture.ream_dowel_holes) return [];
    // One of a row of screws speaks for the others.
    for (const { bodies, at } of candidates) {
      const found = atMost(sharedVolume(...bodies), LEAST_VOLUME, {
        rule: "interference",
        severity: "warning",
        board: "fixture",
        at,
        unit: "mm³",
        subject: `The overlap of the ${kinds}`,
        remedy: [key ? increase(key) : "Open fixture/assembly.step to see where they meet."],
      });
      if (found.length > 0) return found;
    }
    return [];
  });
};
