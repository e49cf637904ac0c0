// An antenna's connector, or the bare end of its line.

import type { Mm } from "../../base/lengths.ts";
import { memberWhere } from "../../base/lists.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { defaultsOf } from "../../schema/declaration.ts";
import type { GroundSizes, LauncherSizes } from "../../schema/schema.ts";
import { linesFaceBeam } from "../stack/arrangements.ts";
import type { StackUp } from "../stack/stack.ts";
import type { Connector, LaunchKind } from "./kind.ts";
import * as KINDS from "./kinds.ts";

export { type PadPortSizes, TRANSITION_TUNING } from "./upright.ts";

export const LAUNCH_KINDS: readonly LaunchKind[] = Object.values(KINDS);

export type Launcher = Connector & {
  readonly kind: LaunchKind;
  /** With those of its kind. */
  readonly sizes: LauncherSizes;
  /** False where the line ends bare. */
  readonly hasConnector: boolean;
};

export function launchKindOf({ style }: Pick<LauncherSizes, "style">): LaunchKind {
  return memberWhere(LAUNCH_KINDS, ({ name }) => name === style);
}

export function launcherOf(sizes: LauncherSizes): Launcher {
  const kind = launchKindOf(sizes);
  return { ...kind.describe(sizes), kind, sizes, hasConnector: !kind.isBare };
}

/** The plain line, run out to the board's edge. */
export function bareEnd(launcher: Launcher): Launcher {
  const ending = { ...defaultsOf(KINDS.none.keys), style: KINDS.none.name, tip_width: 0, tip_length: 1, tip_gap: 0 };
  return launcherOf({ ...launcher.sizes, ...ending });
}

/** Whether the signal's contact lies flat on the board, so that no coaxial line of a solver can meet it. */
export function hasFlatContact({ face, upright }: Connector): boolean {
  return face !== undefined || upright?.tab !== undefined;
}

export function withoutSetback({ sizes }: Launcher): Launcher {
  const ending = { setback: 0 };
  return launcherOf({ ...sizes, ...ending });
}

/** With the plain line up to the connector, unless it ends in a solder pad. */
export function withoutTip({ sizes }: Launcher): Launcher {
  const ending = { tip_gap: 0, tip_width: 0 };
  return launcherOf({ ...sizes, ...ending });
}

/** Whether the connector needs ground beside the line, whether or not the rest of the board has it. */
export function needsGround({ grip, face }: Connector): boolean {
  return grip !== undefined || face?.hasGround === true;
}

/** Whether ground lies beside the line at each port, for the connector or to bring the plane to the surface. */
export function hasPortGround(antenna: { launcher: Launcher; ground: GroundSizes; stack: StackUp }): boolean {
  const { launcher, ground, stack } = antenna;
  if (launcher.upright) return !linesFaceBeam(stack);
  return needsGround(launcher) || (ground.at_ports && ground.vias);
}

/**
 * How wide the insulator, or a bead's bore, is at the copper; 0 if that is not known.
 *
 *      ╭───╮
 *     │  ●  │   The pin lies on the copper,
 *    ══╧═══╧══  which so meets the opening below its middle.
 */
export function openingWidth({ opening, sizes }: Launcher): Mm {
  return Math.sqrt(Math.max(0, opening.diameter ** 2 - sizes.pin_diameter ** 2));
}

/** The line's end at a connector, where its width differs. */
export interface Tip {
  readonly width: Mm;
  readonly length: Mm;
  /** The length of the taper from it to the plain line. */
  readonly taper: Mm;
  /** To the ground on each side; 0 for the pour's usual gap. */
  readonly gap: Mm;
}

export function tipOf({ tip, sizes }: Launcher, lineWidth: Mm): Tip | undefined {
  const { width, length } = tip;
  const taper = Math.max(lineWidth, Math.abs(width - lineWidth) / 2);
  return width > 0 ? { width, length, taper, gap: sizes.tip_gap } : undefined;
}

/** What the tip's bare copper should have, in ohms. */
export function tipImpedance({ tip }: Connector): number {
  return tip.isPad ? FITTED.padImpedance.value : SYSTEM_IMPEDANCE;
}
