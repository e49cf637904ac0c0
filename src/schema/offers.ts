// What the chosen fab sells on a laminate.

import type { Mm } from "../base/lengths.ts";
import { leastBy } from "../base/lists.ts";
import { round } from "../base/numbers.ts";
import { plainName } from "./nearest.ts";
import type { Design, Laminate } from "./schema.ts";
import type { Offer } from "./schema-fab.ts";

type Stock = Pick<Laminate, "material" | "stock" | "stock_copper"> & Partial<Pick<Laminate, "copper">>;
type Purchase = Pick<Design, "stackup" | "rules">;

/** Finishes that are flat and free of nickel, the least lossy first. */
export const RF_FINISHES: readonly Laminate["finish"][] = ["immersion-silver", "osp", "immersion-tin", "bare"];

function covers(listed: string, material: string): boolean {
  return listed === "any" || plainName(listed) === plainName(material);
}

export function sellsLaminate(laminates: readonly string[], material: string): boolean {
  return laminates.some((listed) => covers(listed, material));
}

/** On a laminate that it does not list, a fab still has only the finishes that it lists. */
export function offerFor(offers: readonly Offer[], material: string): Offer {
  const listed = offers.find((offer) => covers(offer.material, material));
  if (listed) return listed;
  const areKnown = offers.length > 0 && offers.every(({ finish }) => finish !== undefined);
  return areKnown ? { material, finish: [...new Set(offers.flatMap(({ finish = [] }) => finish))] } : { material };
}

export function sellsStack({ stackup, rules }: Purchase): boolean {
  return stackup.sold_by.includes(rules.profile);
}

/** The service under which the chosen fab sells the bonded stack. */
export function serviceFor(design: Purchase): Design["stackup"]["services"][number] | undefined {
  const { stackup, rules } = design;
  const isSold = stackup.plies.length > 0 && sellsStack(design);
  return isSold ? stackup.services.find(({ profile }) => profile === rules.profile) : undefined;
}

/** How much of a sold thickness is copper. Heavier copper leaves a finished board a thinner core. */
function copperInStock({ stock_copper, copper = 0 }: Stock): Mm {
  return stock_copper > 0 ? Math.max(stock_copper, 2 * copper) : 0;
}

/** The laminate's thicknesses without copper, thinnest first: those that the fab sells, or else all that are made. */
export function coresOnSale(laminate: Stock, offers: readonly Offer[]): number[] {
  const sold = offerFor(offers, laminate.material).thickness ?? laminate.stock;
  return sold
    .map((thickness) => round(thickness - copperInStock(laminate), 6))
    .filter((core) => core > 0)
    .sort((a, b) => a - b);
}

/** As a share: how far an order form rounds a core's thickness. */
export const CORE_ROUNDING = 0.02;

/** The core on sale that a thickness stands for. That of a finished board is often given for its core, which is up to 10 % thinner. */
export function soldCore(laminate: Laminate, offers: readonly Offer[]): number | undefined {
  const slack = laminate.stock_copper > 0 ? 0.1 : CORE_ROUNDING;
  const off = (core: number): number => Math.abs(laminate.thickness / core - 1);
  const near = coresOnSale(laminate, offers).filter((core) => off(core) <= slack);
  return near.length > 0 ? leastBy(near, off) : undefined;
}

/** Whether the cores on sale are known, and the laminate's is none of them. */
export function lacksCore(laminate: Laminate, offers: readonly Offer[]): boolean {
  return coresOnSale(laminate, offers).length > 0 && soldCore(laminate, offers) === undefined;
}

/** The thickness on the order form, for a laminate that is sold as a finished board. */
export function finishedThickness(laminate: Laminate, offers: readonly Offer[]): number | undefined {
  const core = laminate.stock_copper > 0 ? soldCore(laminate, offers) : undefined;
  return core && round(core + copperInStock(laminate), 6);
}

/** The laminate's values for this thickness, if they differ from the others'. */
export function specialCore(
  cores: Laminate["special_cores"],
  thickness: number,
): Laminate["special_cores"][number] | undefined {
  return cores.find((core) => Math.abs(core.thickness / thickness - 1) < 0.02);
}

export function smallestVia(rules: Design["rules"], { material }: Laminate): Mm {
  return Math.max(rules.min_drill, offerFor(rules.offers, material).min_drill ?? 0);
}
