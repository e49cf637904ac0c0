// The room that an element takes, measured on a drawing of one.

import {
  between,
  boundsOf,
  centreOf,
  EAST,
  type Mm,
  mm,
  type Nm,
  nm,
  type Point,
  point,
} from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import type { NetworkSizes } from "../../schema/schema.ts";
import type { ElementPort } from "../elements/element.ts";
import { bendReach } from "../parts/lines.ts";
import type { Part } from "../parts/part.ts";
import type { PatchArray } from "./array.ts";
import { obstaclesOf, patchesOf, ringsOn } from "./feed.ts";
import type { FeedLine } from "./line.ts";
import { linePort } from "./line.ts";

/** Seen with the line heading along +x, from the patch's centre. */
export interface ElementExtent {
  /** Where the line must arrive: this far before the centre, and this far to its left. */
  readonly entry: { readonly back: Nm; readonly aside: Nm };
  /** How far what other lines must keep clear of reaches back, without the element's own lead. */
  readonly behind: Mm;
  /** The length of that lead, such as a transformer. */
  readonly lead: Mm;
  readonly beyond: Mm;
  /** The farther side, from the line's axis. */
  readonly beside: Mm;
  /** From the centre to an open end; 0 if there is none. */
  readonly stub: Mm;
  readonly patch: { readonly length: Mm; readonly width: Mm };
  /** Whether the patch lies on the lines' own layer, or right over it. */
  readonly isAmongLines: boolean;
  /** The centre of each slot. */
  readonly slots: readonly Point[];
}

/** The patches' centres in a chain whose line arrives at the origin, heading along +x. */
export function chainCentres({ port, line }: PatchArray, amplitudes: readonly number[]): Point[] {
  return port.draw(linePort(line, point(0, 0), EAST), amplitudes).elements.map(({ centre }) => centre);
}

const extentAt = oncePer((port: ElementPort) => oncePer((line: FeedLine) => measured(port, line)));

export function measureElement({ port, line }: Pick<PatchArray, "port" | "line">): ElementExtent {
  return extentAt(port)(line);
}

function measured(port: ElementPort, line: FeedLine): ElementExtent {
  const entry = linePort(line, point(0, 0), EAST);
  const { parts, elements } = port.draw(entry, [1]);
  const element = item(elements, 0);
  const { centre, islands = [], slots = [], keepOuts = [] } = element;
  const outlinesOf = (...kinds: Part["kind"][]): Ring[] =>
    parts.filter(({ kind }) => kinds.includes(kind)).map(({ outline }) => outline);
  const obstacles = obstaclesOf(element, entry.layer);
  const body = boundsOf([centre, ...obstacles.flat(), ...outlinesOf("patch").flat()]);
  const all = boundsOf([...obstacles, ...parts.map(({ outline }) => outline)].flat());
  const patch = boundsOf(patchesOf([element]).flat());
  return {
    entry: { back: centre.x, aside: 0 - centre.y },
    behind: mm(centre.x - body.left),
    lead: mm(Math.max(0, body.left)),
    beyond: mm(Math.max(0, all.right - centre.x)),
    beside: mm(Math.max(all.top, -all.bottom)),
    stub: mm(boundsOf([centre, ...outlinesOf("stub").flat()]).right - centre.x),
    patch: { length: mm(patch.right - patch.left), width: mm(patch.top - patch.bottom) },
    isAmongLines: outlinesOf("patch").length + ringsOn(entry.layer, islands).length + keepOuts.length > 0,
    slots: slots.map(({ ring }) => between(centre, centreOf(boundsOf(ring)))),
  };
}

/** From a bend's corner to each of its ends. */
export function bendRoom({ mitre, line_width }: NetworkSizes): Mm {
  return mm(bendReach(nm(line_width), mitre));
}

/** The line between a taper's wide section and the next bend must be this long, or the notch beside it cannot be etched. */
export function leastNotch({ line, network, rules }: PatchArray): Nm {
  return nm(line.width / 2 + rules.min_gap - bendRoom(network));
}
