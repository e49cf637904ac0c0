// The model of an antenna. A design is compiled into it once, and all that is drawn, solved, checked or written reads this.
// Choices are objects here. Sizes keep the names of their keys, by which findings and searches refer to them.

import { InputError } from "../../base/errors.ts";
import { nm } from "../../base/geometry/point.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import type { Idle } from "../../schema/fields.ts";
import type { BoardId, BoardSizes, FixtureSizes, GroundSizes, Targets, Waiver } from "../../schema/schema.ts";
import type { Launcher } from "../launches/launcher.ts";
import { bareEnd, hasFlatContact } from "../launches/launcher.ts";
import type { PatchArray } from "../network/array.ts";
import type { Feed } from "../network/feed.ts";
import type { Subarray } from "../network/sites.ts";
import { FRINGE_REACH } from "../stack/foils.ts";
import type { Order } from "../stack/order.ts";
import type { Mounting, Plan } from "./plan.ts";

/** What ties each file to its design. */
export interface Identity {
  readonly name: string;
  readonly description: string;
  /** The name in ASCII, for file names and headers. */
  readonly stem: string;
  /** Of all of the design. */
  readonly hash: string;
  /** Of what shapes the antenna or its figures, without the name, the description and the waivers. */
  readonly shapeHash: string;
}

export interface Antenna extends PatchArray {
  readonly identity: Identity;
  /** In GHz. */
  readonly bandwidth: number;
  readonly form: Form;
  readonly launcher: Launcher;
  readonly ground: GroundSizes;
  readonly board: BoardSizes;
  readonly fixture: FixtureSizes;
  /** Of the radome's wall, which is the last of the stack's covers. */
  readonly radomeTolerance: Mm;
  /** For each board of the stack. */
  readonly orders: Readonly<Partial<Record<BoardId, Order>>>;
  readonly targets: Targets;
  readonly waivers: readonly Waiver[];
}

export type Junction = "bend" | "divider";

/** What the boards carry: an array with a network, elements that each stand on a port, or a test coupon. */
export interface Form {
  /** As a sentence names it. */
  readonly noun: string;
  /** The frame, feeds and launches. Without `subarrays`, the lattice says what each feed drives. */
  plan(antenna: Antenna, mounting: Mounting, subarrays?: readonly Subarray[]): Plan;
  /** Whether it has such a part, whose sizes the network's keys give. Throws `InputError` if it cannot be drawn. */
  hasJunction(antenna: Antenna, junction: Junction): boolean;
  /** False where the connector feeds the patch itself. */
  readonly hasLines: boolean;
  /** The keys that move its ports apart. */
  readonly portSpacingKeys: readonly string[];
  /** The keys that change nothing in it. */
  idleKeys(antenna: Antenna): Idle[];
  /** Left out if it has no elements. */
  readonly radiating?: RadiatingForm;
}

export interface RadiatingForm {
  /** The elements and their network, without the line to the board's edge. */
  feedAlone(antenna: Antenna): Feed;
  /** One element at the origin, fed along +x from `distance` before it. */
  elementAlone(antenna: Antenna, distance: Nm): Feed;
}

export function orderOf({ orders }: Antenna, { id }: { readonly id: BoardId }): Order {
  const order = orders[id];
  if (!order) throw new RangeError(`the antenna has no ${id}`);
  return order;
}

/** How its elements are drawn by themselves. Throws `InputError` for a coupon, with `remedy` for what was wanted of it. */
export function radiatingForm({ form }: Antenna, wanted = "elements", remedy = "write none"): RadiatingForm {
  if (form.radiating) return form.radiating;
  throw new InputError({ key: "coupon.kind", message: `a ${form.noun} has no ${wanted}; ${remedy}` });
}

/** The same antenna, with its plain line run out to the board's edge. A coaxial port behind the board stays. */
export function withoutConnector(antenna: Antenna): Antenna {
  const { launcher } = antenna;
  return launcher.upright && !hasFlatContact(launcher) ? antenna : { ...antenna, launcher: bareEnd(launcher) };
}

/** Nearer than this, an edge, a screw or ground is in a patch's fringing field, and detunes it. */
export function patchMargin({ element }: Antenna): Nm {
  return nm(FRINGE_REACH * element.basis.patchLaminate.thickness);
}
