// Where the lines run between the elements, and the pitch that leaves them room.

import { compileArray } from "../../antenna/compile/array.ts";
import { groupShapeIn, topologyAskedBy, topologyOf } from "../../antenna/compile/lattice.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { portGroup, usualSpace } from "../../antenna/network/array.ts";
import { dividerSizes } from "../../antenna/network/dividers.ts";
import { bendRoom, measureElement } from "../../antenna/network/extent.ts";
import { isPruned, isTapered } from "../../antenna/network/lattice.ts";
import { hasRoom, pitchNeeded } from "../../antenna/network/room.ts";
import { teeStem } from "../../antenna/parts/dividers.ts";
import { InputError } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { AXES, perAxis } from "../../base/geometry/axis.ts";
import { mm, nm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, leastBy } from "../../base/lists.ts";
import { round, roundUpTo } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import type { Design, Given, GroundSizes, NetworkSizes } from "../../schema/schema.ts";
import { hasUnrecordedTuning } from "./board.ts";
import type { Basis, Lines } from "./lines.ts";
import { ROUTINGS } from "./schema.ts";

/** With an element and its lines, but no routing yet. */
type Sized = Basis & Pick<Design, "element"> & { readonly network: Lines };

/** A way to route what one port drives. */
export interface Routing {
  /** The value of `network.routing`. */
  readonly name: string;
  readonly group: PatchArray;
}

/** These stand in until the routing is chosen. */
const UNROUTED = { arm_offset: 0, hook_depth: 0, riser_offset: 0, bus_offset: 0, level_spacing: 0 };

function withSizes({ name, group }: Routing, sizes: Partial<NetworkSizes>): Routing {
  return { name, group: { ...group, network: { ...group.network, ...sizes } } };
}

/** From an element's centre back to the line that turns toward it, with `space` laminate thicknesses between them. */
function armOffset(group: PatchArray, space: number): Mm {
  const { behind, lead } = measureElement(group);
  const { width, laminate } = group.line;
  const edge = group.topology.armClearance?.(group) ?? behind;
  return roundUpTo(edge + Math.max(space * laminate.thickness, lead + width) + width / 2, 0.01);
}

/** The values of `network.routing` to try. */
function routingsFor(given: string | undefined, keys: Sized): string[] {
  const { name, routing: only, chosenBy } = topologyOf({ ...keys, network: { ...keys.network, routing: undefined } });
  const refusal = (message: string): InputError => new InputError({ key: "network.routing", message });
  if (given && only && given !== only)
    throw refusal(`${given} cannot feed ${name} patches; write ${only} or auto, or set ${chosenBy.key} to none`);
  const shape = groupShapeIn(keys);
  const misfit = topologyAskedBy("network.routing", given)?.misfit(shape);
  if (misfit) throw refusal(misfit);
  const fixed = given ?? only;
  return fixed
    ? [fixed]
    : ROUTINGS.filter((routing) => routing.misfit(shape) === undefined).map((routing) => routing.name);
}

/** The usual pitch, or a wider one if the lines need it. */
function freePitch(group: PatchArray, axis: Axis): Mm {
  const { lattice, network, rules, topology, line } = group;
  const isAlong = axis === group.port.axis;
  const inPhase = isAlong && topology.pitchInPhase?.(group);
  if (inPhase) return inPhase;
  const space = usualSpace(rules);
  // The measured cell is a full tree with ample room across. In a dense one a divider's wide sections pass the patches on
  // its layer, and most closely in a pruned one, where it is off centre.
  const overhang = rules.min_gap + (network.junction_width - line.width) / 2 - space;
  const offCentre = AXES.some((each) => isPruned(lattice[each])) ? line.width / 2 : 0;
  const margin = isAlong && measureElement(group).isAmongLines ? Math.max(overhang, offCentre) : 0;
  // A taper's phase corrections move the dividers along their lines.
  const forCorrections = isTapered(lattice[axis]) ? round(line.guidedWavelength / 24, 3) : 0;
  return Math.max(lattice[axis].pitch, round(pitchNeeded(group, space + margin)[axis] + forCorrections, 3));
}

/** The routing with the detour that leaves the most room, if it can have one. Only patches on the lines' layer need it. */
function withDetour(routing: Routing, space: Mm): Routing[] {
  const needed = ({ group }: Routing): Mm => pitchNeeded(group, space)[group.port.axis];
  const { group } = routing;
  const detours = measureElement(group).isAmongLines ? (group.topology.detours?.(group, needed(routing)) ?? []) : [];
  const trials = detours.map((sizes) => withSizes(routing, sizes));
  return trials.length > 0 ? [leastBy(trials, needed)] : [];
}

/** The first routing that leaves the lines room, or else the one that needs the least. */
function roomiest(given: Given, keys: Sized): Routing {
  const plain = routingsFor(given.network.routing, keys).flatMap((name) => {
    const group = portGroup(
      compileArray({ ...keys, network: { ...UNROUTED, ...keys.network, routing: name } }, "bottom"),
    );
    const arms = FITTED.armSpace.value.map((space) => given.network.arm_offset ?? armOffset(group, space));
    return [...new Set(arms)].map((arm_offset) => withSizes({ name, group }, { arm_offset }));
  });
  const mayDetour = given.network.hook_depth === undefined && !hasUnrecordedTuning(given);
  if (plain.length === 1 && !mayDetour) return item(plain, 0);
  const space = usualSpace(keys.rules);
  const fits = ({ group }: Routing): boolean => hasRoom(group, space);
  const tightest = (): Routing => {
    const all = [...plain, ...(mayDetour ? plain.flatMap((routing) => withDetour(routing, space)) : [])];
    return all.find(fits) ?? leastBy(all, ({ group }) => pitchNeeded(group, keys.rules.min_gap)[group.port.axis]);
  };
  return plain.find(fits) ?? tightest();
}

/** The axes that must have this one's pitch. Only on a square grid do two resonant modes couple alike to their neighbours. */
export function axesTiedTo(axis: Axis, { polarization, lattice }: PatchArray): readonly Axis[] {
  const { resonantAxes } = polarization;
  return resonantAxes.includes(axis) && resonantAxes.every((each) => lattice[each].count > 1) ? resonantAxes : [axis];
}

/** With each pitch that was left out as wide as the routing needs. */
export function chooseRouting(given: Given, keys: Sized): Routing {
  const { name, group } = roomiest(given, keys);
  const { lattice, topology, port } = group;
  const leastPitch = (axis: Axis): Mm => {
    const pitch = freePitch(group, axis);
    const hasOffsets = axis === port.axis && lattice[axis].count > 1;
    return (hasOffsets && topology.pitchPastOffsets?.(group, given.network, pitch)) || pitch;
  };
  const pitch = (axis: Axis): Mm =>
    given.array[`pitch_${axis}`] ?? Math.max(...axesTiedTo(axis, group).map(leastPitch));
  return { name, group: { ...group, lattice: perAxis((axis) => ({ ...lattice[axis], pitch: pitch(axis) })) } };
}

/** The least that the schema takes. */
const SHORTEST_LENGTH: Mm = 0.005;

/** The offsets of the risers and of the dividers outside the array. */
export function resolveOffsets(group: PatchArray, ground: GroundSizes): Partial<NetworkSizes> {
  const { lattice, network, rules, line, port } = group;
  const { width } = line;
  const viaRow = FITTED.viaRow.value * ground.via_pad;
  const stems = [true, false].map((isLast) => teeStem(nm(width), dividerSizes(network, { isLast })));
  const stem = mm(Math.max(...stems)) - width / 2;
  const { beyond, beside } = measureElement(group);
  // The connector lies in line with the risers. Counted from the next column, they and the box stay put when a stub is trimmed.
  const aside = FITTED.riserSpace.value * line.laminate.thickness;
  // An element without a stub may end before the divider does.
  const pastDivider = stem + width / 2 + bendRoom(network) + 0.001 - network.arm_offset;
  const nextArm =
    lattice[port.axis].count > 1
      ? lattice[port.axis].pitch - network.arm_offset
      : Math.max(beyond + aside + width / 2, pastDivider) + aside + width;
  const besideNext = nextArm - width - aside;
  const riser = round(
    besideNext - width / 2 - beyond >= rules.min_line_spacing ? besideNext : (beyond + nextArm - width / 2) / 2,
    3,
  );
  const busPast = (reach: Mm): Mm => roundUpTo(reach + ground.slot_clearance + viaRow + ground.gap + width / 2, 0.1);
  // A turned element's stub may end where the row of vias would stand. The bus moves only if it would come too near.
  const below = group.topology.reachBelow?.(group) ?? 0;
  const isBusClear = busPast(beside) - width / 2 - below >= rules.min_line_spacing;
  return {
    // Only a pitch that is far too small leaves the riser no place, and then the pitch is what must be refused.
    riser_offset: riser >= SHORTEST_LENGTH ? riser : round(beyond + aside + width / 2, 3),
    bus_offset: isBusClear ? busPast(beside) : busPast(Math.max(beside, below)),
    level_spacing: roundUpTo(Math.max(stem + 3 * width, width + 2 * ground.gap + viaRow), 0.1),
  };
}
