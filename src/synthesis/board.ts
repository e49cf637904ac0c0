import { coresOnSale, offerFor, RF_FINISHES, specialCore } from "../design/offers.ts";
import type { BoardSection, Design, Given, Laminate } from "../design/schema.ts";
import { arrangementOf, lineSection } from "../elements/chosen.ts";
import type { Mm } from "../lengths.ts";
import { leastBy } from "../lists.ts";
import { wavelength } from "../rf/constants.ts";
import { FITTED } from "../rf/fitted.ts";
import { widthFor } from "../rf/microstrip.ts";
import { complete } from "./complete.ts";

export type BoardBasis = Pick<Given, "element" | "coupon"> & { readonly frequency: number };

/** On a thicker laminate the line is too wide to pass between a flange's screws. */
const THICKEST_FEED = 0.8;
/** The jaws of a connector that mounts on the board take no more. */
const THICKEST_SINGLE = 1.6;
/** In Ω: the arm of a divider that splits two to one, as three elements need. */
const NARROWEST_LINE = 58;
/** Plating a via adds 20 to 25 µm to the thinnest foil. */
export const PLATED_COPPER = 0.035;
/** Of 18 µm electrodeposited foil on a PTFE laminate, by a transcription of Rogers publication 92-243. */
const USUAL_ROUGHNESS = 0.002;

/** The thickest core that is best for a board, and the thickest that still serves. */
export function thicknessLimits(
  section: BoardSection,
  basis: BoardBasis,
  permittivity: number,
): { best: Mm; serves: Mm } {
  const lambda = wavelength(basis.frequency);
  // A thin laminate keeps lines from radiating; a thick one widens a patch's band.
  const [{ lines, patches }, thickest] = [arrangementOf(basis), FITTED.thickestCore.value];
  if (section === lines.section) {
    const best =
      section === patches?.section
        ? Math.min(thickest.shared * lambda, THICKEST_SINGLE)
        : Math.min(thickest.lines * lambda, THICKEST_FEED);
    return { best, serves: wavelength(basis.frequency, permittivity) / 8 };
  }
  const secondSurfaceWave = lambda / (4 * Math.sqrt(permittivity - 1));
  const best = Math.min(thickest.patches * lambda - (basis.element.air_gap ?? 0), 0.9 * secondSurfaceWave);
  return { best, serves: best };
}

export interface BoardChoices {
  /** False where the thickness is to come from all that are made, and not only from what the fab sells. */
  readonly heedsOffers: boolean;
  /** Whether the design gives this key itself, rather than through a data file. */
  readonly isGiven: (key: string) => boolean;
}

export function resolveBoard(
  section: BoardSection,
  given: Given & BoardBasis,
  rules: Pick<Design["rules"], "offers" | "min_trace">,
  { heedsOffers, isGiven }: BoardChoices,
): Laminate {
  const own = given[section];
  const { material = "", permittivity = 1, stock_copper = 0, special_cores = [] } = own;
  const stock = (own.stock ?? []).toSorted((a, b) => a - b);
  const hasLines = section === lineSection(given);
  const offer = offerFor(rules.offers, material);
  const usualCopper = hasLines ? PLATED_COPPER : 0.017;
  const copper = own.copper ?? leastBy(offer.copper ?? [usualCopper], (sold) => Math.abs(sold - usualCopper));

  const { best, serves } = thicknessLimits(section, given, permittivity);
  const canBeEtched = (thickness: number): boolean => {
    const substrate = { permittivity, thickness, copper };
    const width = widthFor(NARROWEST_LINE, { substrate, frequency: given.frequency, model: "kirschning-jansen" });
    return !hasLines || (width ?? 0) >= rules.min_trace;
  };
  const pick = (offers: typeof rules.offers): number | undefined => {
    const cores = coresOnSale({ material, stock, stock_copper }, offers);
    // A line too narrow to etch calls for a thicker core, up to where no line works at all.
    const bearable = cores.filter((core) => core <= 2 * serves);
    const etchable = bearable.filter(canBeEtched);
    return etchable.findLast((core) => core <= best) ?? etchable[0] ?? bearable.at(-1) ?? cores[0];
  };
  const sold = own.thickness ?? pick(heedsOffers ? rules.offers : []);
  const thickness = own.thickness ?? (sold !== undefined && sold <= serves ? sold : (pick([]) ?? sold));

  const special = specialCore(special_cores, thickness ?? 0);
  const ofCore = (key: "permittivity" | "nominal_permittivity"): number | undefined =>
    special && !isGiven(`${section}.${key}`) ? special[key] : own[key];
  const finishes = offer.finish ?? RF_FINISHES;
  return complete(section, {
    permittivity_tolerance: 0,
    roughness: USUAL_ROUGHNESS,
    stock,
    stock_copper,
    special_cores,
    source: "the design file",
    mask: "none",
    finish: [...RF_FINISHES, "enig" as const].find((finish) => finishes.includes(finish)) ?? finishes[0],
    ...own,
    thickness,
    copper,
    permittivity: ofCore("permittivity"),
    nominal_permittivity: ofCore("nominal_permittivity") ?? ofCore("permittivity") ?? permittivity,
  });
}
