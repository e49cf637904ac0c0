// What the chosen fab sells on a laminate.

import type { Mm } from "../lengths.ts";
import { leastBy } from "../lists.ts";
import { round } from "../numbers.ts";
import { plainName } from "./nearest.ts";
import type { Design, Laminate } from "./schema.ts";
import type { Offer } from "./schema-fab.ts";

type Stock = Pick<Laminate, "material" | "stock" | "stock_copper">;

/** Finishes that are flat and free of nickel, the least lossy first. */
export const RF_FINISHES: readonly Laminate["finish"][] = ["immersion-silver", "osp", "immersion-tin", "bare"];

function covers(listed: string, material: string): boolean {
  return listed === "any" || plainName(listed) === plainName(material);
}

export function sellsLaminate(laminates: readonly string[], material: string): boolean {
  return laminates.some((listed) => covers(listed, material));
}

export function offerFor(offers: readonly Offer[], material: string): Offer {
  return offers.find((offer) => covers(offer.material, material)) ?? { material };
}

/** The laminate's thicknesses without copper, thinnest first: those that the fab sells, or else all that are made. */
export function coresOnSale(laminate: Stock, offers: readonly Offer[]): number[] {
  const sold = offerFor(offers, laminate.material).thickness ?? laminate.stock;
  return sold
    .map((thickness) => round(thickness - laminate.stock_copper, 6))
    .filter((core) => core > 0)
    .sort((a, b) => a - b);
}

/** The core on sale that a thickness stands for. A finished board's core is known to 10 %, and a form rounds the others. */
export function soldCore(laminate: Laminate, offers: readonly Offer[]): number | undefined {
  const slack = laminate.stock_copper > 0 ? 0.1 : 0.02;
  const off = (core: number): number => Math.abs(laminate.thickness / core - 1);
  const near = coresOnSale(laminate, offers).filter((core) => off(core) <= slack);
  return near.length > 0 ? leastBy(near, off) : undefined;
}

/** The thickness on the order form, for a laminate that is sold as a finished board. */
export function finishedThickness(laminate: Laminate, offers: readonly Offer[]): number | undefined {
  const core = laminate.stock_copper > 0 ? soldCore(laminate, offers) : undefined;
  return core && round(core + laminate.stock_copper, 6);
}

/** The laminate's own values for this thickness, if they differ from the others'. */
export function specialCore(
  cores: Laminate["special_cores"],
  thickness: number,
): Laminate["special_cores"][number] | undefined {
  return cores.find((core) => Math.abs(core.thickness / thickness - 1) < 0.02);
}

export function smallestVia(rules: Design["rules"], { material }: Laminate): Mm {
  return Math.max(rules.min_drill, offerFor(rules.offers, material).min_drill ?? 0);
}
