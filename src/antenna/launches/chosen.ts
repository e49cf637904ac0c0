// What follows from a design's choice of launch.

import type { Mm } from "../../base/lengths.ts";
import { memberWhere } from "../../base/lists.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import type { Design } from "../../schema/schema.ts";
import type { Connector, LaunchKind } from "./kind.ts";
import * as KINDS from "./kinds.ts";

export const LAUNCH_KINDS: readonly LaunchKind[] = Object.values(KINDS);

type Choice = Pick<Design, "launcher">;

export function launchKindOf({ launcher }: Choice): LaunchKind {
  return memberWhere(LAUNCH_KINDS, ({ name }) => name === launcher.style);
}

export function connectorOf(design: Choice): Connector {
  return launchKindOf(design).describe(design.launcher);
}

export function hasConnector({ launcher }: Choice): boolean {
  return launcher.style !== KINDS.none.name;
}

/** The same design, with its plain line run out to the board's edge. */
export function withoutConnector(design: Design): Design {
  const ending = { ...KINDS.none.defaults, style: KINDS.none.name, tip_width: 0, tip_length: 1, tip_gap: 0 };
  return { ...design, launcher: { ...design.launcher, ...ending } };
}

export function withoutSetback(design: Design): Design {
  const ending = { setback: 0 };
  return { ...design, launcher: { ...design.launcher, ...ending } };
}

/** Whether the connector needs ground beside the line, whether or not the rest of the board has it. */
export function needsGround({ grip, face }: Connector): boolean {
  return grip !== undefined || face?.hasGround === true;
}

/** Whether ground lies beside the line at each port, for the connector or to bring the plane to the surface. */
export function hasPortGround(design: Choice & Pick<Design, "ground">): boolean {
  const connector = connectorOf(design);
  return needsGround(connector) || (design.ground.at_ports && design.ground.vias && !connector.upright);
}

/**
 * How wide the insulator, or a bead's bore, is at the copper; 0 if that is not known.
 *
 *      ╭───╮
 *     │  ●  │   The pin lies on the copper,
 *    ══╧═══╧══  which so meets the opening below its middle.
 */
export function openingWidth(design: Choice): Mm {
  return Math.sqrt(Math.max(0, connectorOf(design).opening.diameter ** 2 - design.launcher.pin_diameter ** 2));
}

/** The line's end at a connector, where it has a width of its own. */
export interface Tip {
  readonly width: Mm;
  readonly length: Mm;
  /** The length of the taper from it to the plain line. */
  readonly taper: Mm;
  /** To the ground on each side; 0 for the pour's usual gap. */
  readonly gap: Mm;
}

export function tipOf(design: Choice, lineWidth: Mm): Tip | undefined {
  const { width, length } = connectorOf(design).tip;
  const taper = Math.max(lineWidth, Math.abs(width - lineWidth) / 2);
  return width > 0 ? { width, length, taper, gap: design.launcher.tip_gap } : undefined;
}

/** What the tip's bare copper should have, in ohms. */
export function tipImpedance({ tip }: Connector): number {
  return tip.isPad ? FITTED.padImpedance.value : SYSTEM_IMPEDANCE;
}
