// The one step from a resolved design to the model of its antenna.

import { sha256 } from "../../base/hash.ts";
import { oncePer } from "../../base/memo.ts";
import { designHash, fileStem } from "../../schema/derived.ts";
import type { Design } from "../../schema/schema.ts";
import { NOTHING_PLACED } from "../../schema/schema-outline.ts";
import { launcherOf } from "../launches/launcher.ts";
import type { Antenna, Identity } from "../layout/antenna.ts";
import { LINE_FED_ARRAY } from "../layout/array-form.ts";
import { couponForm } from "../layout/coupon-form.ts";
import { PROBE_ON_CONNECTOR } from "../layout/probe-form.ts";
import { compileArray } from "./array.ts";
import type { StackChoice } from "./stack.ts";
import { arrangementOf, constructionOf, couponKindOf, coveredStackOf, elementKindOf } from "./stack.ts";

/** Whether the element has no line, and stands on its connector. */
export function standsOnConnector(keys: StackChoice): boolean {
  return elementKindOf(keys).standsOnConnector === true && arrangementOf(keys) === elementKindOf(keys).arrangement;
}

/** The form, and what it leaves of the keys for the ground and the holes. */
function formOf(design: Design): Pick<Antenna, "form" | "ground" | "board"> {
  const { ground, board, coupon } = design;
  const kind = couponKindOf(design);
  if (kind)
    return {
      form: couponForm(kind, coupon),
      ground,
      board: { ...board, ...NOTHING_PLACED, holes: "ring", tuning_pads: "none" },
    };
  if (standsOnConnector(design)) return { form: PROBE_ON_CONNECTOR, ground: { ...ground, coplanar: false }, board };
  return { form: LINE_FED_ARRAY, ground, board };
}

/** The hashes wait until they are asked for: the sizing compiles thousands of designs, and stamps none. */
function identityOf(design: Design): Identity {
  const { name, description, waive, ...shaping } = design;
  return {
    name,
    description,
    get stem(): string {
      return fileStem(design);
    },
    get hash(): string {
      return designHash(design);
    },
    get shapeHash(): string {
      return sha256(JSON.stringify(shaping));
    },
  };
}

/** The same design gives the same object. */
export const compile = oncePer((design: Design): Antenna => {
  const array = compileArray(design, design.board.feed_edge);
  const { order } = constructionOf(design);
  return {
    ...array,
    stack: coveredStackOf(design),
    ...formOf(design),
    identity: identityOf(design),
    bandwidth: design.bandwidth,
    launcher: launcherOf(design.launcher),
    fixture: design.fixture,
    orders: Object.fromEntries(array.stack.boards.map((board) => [board.id, order(design, board)])),
    targets: design.targets,
    waivers: design.waive,
  };
});
