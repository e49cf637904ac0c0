// Where boards of single laminates and a bonded board are resolved differently.

import type { Construction } from "../../antenna/compile/construction.ts";
import { elementConstruction } from "../../antenna/compile/construction.ts";
import { arrangementOf } from "../../antenna/compile/stack.ts";
import { usesSection } from "../../antenna/stack/arrangements.ts";
import type { Laminates } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { isSame } from "../../base/lists.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { laminatesOfPlies } from "./board.ts";
import type { Stacked } from "./stackup.ts";
import { withBondedLayers } from "./stackup.ts";

interface StackChoices {
  /** The design with the numbers of its stack's layers. */
  withLayers<Keys extends Stacked>(given: Keys): Keys;
  /** The laminate that `material: auto` means, where the fab's offers have no say in it. */
  readonly laminate?: string;
  /** The two laminates as the resolved design lists them. */
  listedLaminates(given: Given, laminates: Laminates, rules: Pick<Design["rules"], "offers">): Laminates;
  /** Defaults that take the place of the computed ones. */
  readonly ground: Given["ground"];
  /** A line that is nearer than this to its ground plane needs the finer end launch. */
  readonly fineLaunchBelow?: (frequency: number) => Mm;
  /** Whether a resolved design's value is one that is never computed, so that the user must have asked for it. */
  isDeliberate(design: Design, key: string, writtenFor: (key: string) => unknown): boolean;
}

function isDeliberate(design: Design, key: string, writtenFor: (key: string) => unknown): boolean {
  if (key.startsWith("coupon.notch_")) return writtenFor(key) !== 0;
  if (key.startsWith("array.taper_")) return writtenFor(key) !== "uniform";
  const twin = key.replace(/^feed_board\./, "patch_board.");
  return !usesSection(arrangementOf(design), "feed_board") && !isSame(writtenFor(key), writtenFor(twin));
}

const CHOICES: Record<Construction["name"], StackChoices> = {
  laminates: {
    withLayers: (given) => given,
    listedLaminates: (_, laminates) => laminates,
    ground: {},
    isDeliberate,
  },
  bonded: {
    withLayers: withBondedLayers,
    // The bond ply of `two-cores` is made for it.
    laminate: "RO4003C",
    listedLaminates: laminatesOfPlies,
    // Only vias reach a buried plane, even if the user must rivet them.
    ground: { at_ports: true, vias: true },
    // The usual connector's insulator reaches past a plane within 0.4 mm, and above 30 GHz that inductance reflects over -20 dB.
    // Within 0.15 mm the line is narrower than its pin.
    fineLaunchBelow: (frequency) => (frequency > 30 ? 0.4 : 0.15),
    isDeliberate: () => false,
  },
};

export function stackChoicesFor({ name }: Pick<Construction, "name">): StackChoices {
  return CHOICES[name];
}

export function withLayers<Keys extends Stacked>(given: Keys): Keys {
  return stackChoicesFor(elementConstruction(given)).withLayers(given);
}
