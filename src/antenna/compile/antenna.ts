// The one step from a resolved design to the model of its antenna.

import { sha256 } from "../../base/hash.ts";
import { oncePer } from "../../base/memo.ts";
import { designHash, fileStem } from "../../schema/derived.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { NOTHING_PLACED } from "../../schema/schema-outline.ts";
import { ASSUMED_FOR_RADOME } from "../../schema/schema-radome.ts";
import { LAUNCH_KINDS, launcherOf } from "../launches/launcher.ts";
import type { Antenna, Identity } from "../layout/antenna.ts";
import { LINE_FED_ARRAY } from "../layout/array-form.ts";
import type { Ported } from "../layout/back-port.ts";
import { portRoomOf } from "../layout/back-port.ts";
import { couponForm } from "../layout/coupon-form.ts";
import { LINES_FROM_PORTS, PROBES_ON_PORTS } from "../layout/standing-forms.ts";
import type { SecondGroup } from "../network/array.ts";
import { endsOnPads } from "../network/array.ts";
import { compileArray } from "./array.ts";
import { asSecondGroup, hasSecondGroup } from "./second-group.ts";
import type { StackChoice } from "./stack.ts";
import { arrangementOf, constructionOf, couponKindOf, coveredStackOf, elementKindOf } from "./stack.ts";

/** Whether the element has no line, and stands on its connector. */
export function standsOnConnector(keys: StackChoice): boolean {
  return elementKindOf(keys).standsOnConnector === true && arrangementOf(keys) === elementKindOf(keys).arrangement;
}

/** Whether each element has a port of its own, right behind it. */
export function hasPortBehindEach({ launcher, network }: Pick<Given, "launcher" | "network">): boolean {
  const isUpright = LAUNCH_KINDS.some(({ name, isUpright }) => name === launcher.style && isUpright);
  return isUpright && network.ports === "element" && !endsOnPads({ network });
}

/** With the room that those ports take. A probe's lies under its patch. */
export function withPortRoom<Array extends Ported>(keys: StackChoice, array: Array): Array {
  const room = portRoomOf(array);
  return { ...array, portRoom: standsOnConnector(keys) ? { ...room, run: 0, back: 0, aside: 0 } : room };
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
  if (standsOnConnector(design)) return { form: PROBES_ON_PORTS, ground: { ...ground, coplanar: false }, board };
  return { form: hasPortBehindEach(design) ? LINES_FROM_PORTS : LINE_FED_ARRAY, ground, board };
}

function compileSecondGroup(design: Design): SecondGroup {
  const { element, port, lattice } = compileArray(asSecondGroup(design), design.board.feed_edge);
  return { columns: (design.second_group.columns ?? []).map((number) => number - 1), element, port, y: lattice.y };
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
  const antenna = {
    ...array,
    stack: coveredStackOf(design),
    ...formOf(design),
    ...(hasSecondGroup(design) && { secondGroup: compileSecondGroup(design) }),
    identity: identityOf(design),
    bandwidth: design.bandwidth,
    launcher: launcherOf(design.launcher),
    fixture: design.fixture,
    radomeTolerance: design.radome.thickness_tolerance ?? ASSUMED_FOR_RADOME.thickness,
    orders: Object.fromEntries(array.stack.boards.map((board) => [board.id, order(design, board)])),
    targets: design.targets,
    waivers: design.waive,
  };
  return hasPortBehindEach(design) && !couponKindOf(design) ? withPortRoom(design, antenna) : antenna;
});
