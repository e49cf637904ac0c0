import { arrangementOf, elementArrangement, elementKindOf } from "../../antenna/compile/stack.ts";
import { type LayerUse, linesFaceBeam, usesSection } from "../../antenna/stack/arrangements.ts";
import { laminateUnder, stackUp } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, leastBy } from "../../base/lists.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { widthFor } from "../../base/rf/microstrip.ts";
import { DETUNING, holdsBand, type LossySubstrate, matchedBand } from "../../base/rf/patch.ts";
import { permittivityTolerance, withAssumed } from "../../schema/assumed.ts";
import { coresOnSale, offerFor, RF_FINISHES, specialCore } from "../../schema/offers.ts";
import type { BoardSection, Design, Given, Laminate } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import type { Offer } from "../../schema/schema-fab.ts";
import { complete } from "./complete.ts";

export type BoardBasis = Pick<Given, "element" | "coupon" | "stackup"> & { readonly frequency: number };

/** On a thicker laminate the line is too wide to pass between a flange's screws. */
const THICKEST_FEED = 0.8;
/** The jaws of a connector that mounts on the board take no more. */
const THICKEST_SINGLE = 1.6;
/** In Ω: the arm of a divider that splits two to one, as three elements need. */
const NARROWEST_LINE = 58;
/** Plating a via adds 20 to 25 µm to the thinnest foil. */
export const PLATED_COPPER = 0.035;

/** The thickest core that is best for a board, that a wide band may call for, and that still serves. */
export function thicknessLimits(
  section: BoardSection,
  basis: BoardBasis,
  permittivity: number,
): { best: Mm; forBand: Mm; serves: Mm } {
  const lambda = wavelength(basis.frequency);
  // A thin laminate keeps lines from radiating; a thick one widens a patch's band.
  const arrangement = arrangementOf(basis);
  const thickest = FITTED.thickestCore.value;
  const { lines } = arrangement;
  if (section === lines.section) {
    const isShared = linesFaceBeam(arrangement);
    const best = isShared
      ? Math.min(thickest.shared * lambda, THICKEST_SINGLE)
      : Math.min(thickest.lines * lambda, THICKEST_FEED);
    const serves = wavelength(basis.frequency, permittivity) / 8;
    return { best, forBand: isShared ? Math.min(serves / 2, THICKEST_SINGLE) : best, serves };
  }
  const secondSurfaceWave = lambda / (4 * Math.sqrt(permittivity - 1));
  const serves = Math.min(
    thickest.patches * lambda - withDefaults("element", basis.element).air_gap,
    0.9 * secondSurfaceWave,
  );
  const best = elementKindOf(basis).takesThickCore
    ? serves
    : Math.min(serves, thickest.shared * lambda, THICKEST_SINGLE);
  return { best, forBand: best, serves };
}

/** In GHz. */
export function bandwidthOf({
  frequency,
  bandwidth,
}: Pick<Given, "bandwidth"> & { readonly frequency: number }): number {
  return bandwidth ?? frequency / 100;
}

export interface BoardChoices {
  /** False where the thickness is to come from all that are made, and not only from what the fab sells. */
  readonly heedsOffers: boolean;
  /** The keys that the design gives itself, rather than through a data file. */
  readonly givenKeys: readonly string[];
}

/** Version 0.1.0's `tune` wrote no `sized_for`, so such a design keeps the thickness and the pitch that version chose. */
export function hasUnrecordedTuning({ tuned = [], sized_for }: Given): boolean {
  return tuned.length > 0 && sized_for === undefined;
}

/** The cores that are thicker than this laminate and still serve. An array's lines would spoil its beam on the thickest. */
export function thickerCores(
  section: BoardSection,
  design: BoardBasis & Pick<Design, BoardSection | "rules"> & Pick<Given, "array">,
  { heedsOffers }: BoardChoices,
): Mm[] {
  const laminate = design[section];
  const { forBand, serves } = thicknessLimits(section, design, laminate.permittivity);
  const { columns, rows } = withDefaults("array", design.array);
  const cores = coresOnSale(laminate, heedsOffers ? design.rules.offers : []);
  return cores.filter((core) => core > laminate.thickness && core <= (columns * rows > 1 ? forBand : serves));
}

function usualFinish({ finish: sold = [...RF_FINISHES] }: Offer): Laminate["finish"] {
  return [...RF_FINISHES, "enig" as const].find((finish) => sold.includes(finish)) ?? item(sold, 0);
}

function resolveBoard(
  section: BoardSection,
  given: Given & BoardBasis,
  rules: Pick<Design["rules"], "offers" | "min_trace" | "etch_tolerance">,
  { heedsOffers, givenKeys }: BoardChoices,
): Laminate {
  const laminate = withDefaults(section, given[section]);
  const { material = "", permittivity = 1, stock_copper, special_cores } = laminate;
  const stock = (laminate.stock ?? []).toSorted((a, b) => a - b);
  const hasLines = section === arrangementOf(given).lines.section;
  const offer = offerFor(rules.offers, material);
  const usualCopper = hasLines ? PLATED_COPPER : 0.017;
  const copper = laminate.copper ?? leastBy(offer.copper ?? [usualCopper], (sold) => Math.abs(sold - usualCopper));

  const { best, forBand, serves } = thicknessLimits(section, given, permittivity);
  const canBeEtched = (thickness: number): boolean => {
    const substrate = { permittivity, thickness, copper };
    const width = widthFor(NARROWEST_LINE, { substrate, frequency: given.frequency, model: "kirschning-jansen" });
    return !hasLines || (width ?? 0) >= rules.min_trace;
  };
  const dielectric = { ...laminate, permittivity, loss_tangent: laminate.loss_tangent ?? 0 };
  const assumed = withAssumed(dielectric);
  const substrateOf = (thickness: Mm): LossySubstrate => ({
    permittivity,
    thickness,
    copper,
    lossTangent: dielectric.loss_tangent,
  });
  const coversBand = (thickness: Mm): boolean =>
    matchedBand(substrateOf(thickness), given.frequency) >= bandwidthOf(given) + DETUNING * given.frequency;
  // Over an air gap the laminate is there for its stiffness.
  const setsBand = section === arrangementOf(given).patches?.section && !given.element.air_gap;
  const tolerances = {
    etch: rules.etch_tolerance,
    permittivity: permittivityTolerance({ ...dielectric, ...assumed }).size,
  };
  const isEnough = (thickness: Mm): boolean =>
    setsBand && holdsBand(substrateOf(thickness), given.frequency, bandwidthOf(given), tolerances);
  const pick = (offers: typeof rules.offers): number | undefined => {
    const cores = coresOnSale({ material, stock, stock_copper, copper }, offers);
    // A line too narrow to etch calls for a thicker core, up to where no line works at all.
    const bearable = cores.filter((core) => core <= 2 * serves);
    const etchable = bearable.filter(canBeEtched);
    const usual = etchable.findLast((core) => core <= best) ?? etchable[0] ?? bearable.at(-1) ?? cores[0];
    const thicker = etchable.filter((core) => core >= (usual ?? 0) && core <= forBand);
    if (hasUnrecordedTuning(given)) return usual;
    // A thicker core than the band needs only adds to the surface wave. Lines radiate more on it too, which is accepted
    // for a band that was asked for.
    const thickest = given.bandwidth === undefined ? best : Math.max(best, forBand);
    const thinnest = etchable.filter((core) => core <= thickest).find(isEnough);
    return thinnest ?? thicker.find(coversBand) ?? thicker.at(-1) ?? usual;
  };
  const sold = laminate.thickness ?? pick(heedsOffers ? rules.offers : []);
  const thickness = laminate.thickness ?? (sold !== undefined && sold <= serves ? sold : (pick([]) ?? sold));

  const special = specialCore(special_cores, thickness ?? 0);
  const ofCore = (key: "permittivity" | "nominal_permittivity"): number | undefined =>
    special && !givenKeys.includes(`${section}.${key}`) ? special[key] : laminate[key];
  return complete(section, {
    stock,
    finish: usualFinish(offer),
    ...laminate,
    ...assumed,
    thickness,
    copper,
    permittivity: ofCore("permittivity"),
    nominal_permittivity: ofCore("nominal_permittivity") ?? ofCore("permittivity") ?? permittivity,
  });
}

export function resolveLaminates(
  given: Given & BoardBasis,
  rules: Pick<Design["rules"], "offers" | "min_trace" | "etch_tolerance">,
  choices: BoardChoices,
): Pick<Design, BoardSection> {
  const patch_board = resolveBoard("patch_board", given, rules, choices);
  const feed_board = usesSection(arrangementOf(given), "feed_board")
    ? resolveBoard("feed_board", given, rules, choices)
    : patch_board;
  return { feed_board, patch_board };
}

const OF_PLIES = "stackup.plies";

/** Of the values that only show a stack's plies, a resolved design keeps these, which better data may change. */
const REFINED = ["nominal_permittivity", "permittivity_tolerance", "roughness"] as const;

/** A resolved design lists both sections. One that a bonded stack has no core of shows what lies under the patches or the lines. */
export function laminatesOfPlies(
  given: Given,
  { feed_board, patch_board }: Pick<Design, BoardSection>,
  rules: Pick<Design["rules"], "offers">,
): Pick<Design, BoardSection> {
  const arrangement = elementArrangement(given);
  const stack = stackUp(arrangement, { feed_board, patch_board }, 0);
  const shown = (section: BoardSection, resolved: Laminate, { layer }: LayerUse): Laminate => {
    if (usesSection(arrangement, section)) return resolved;
    const pinned = given[section].source === OF_PLIES ? REFINED.filter((key) => key in given[section]) : [];
    const kept = Object.fromEntries(pinned.map((key) => [key, given[section][key]]));
    return { ...laminateUnder(stack, layer), ...kept, source: OF_PLIES };
  };
  const front = shown("patch_board", patch_board, arrangement.patches);
  const finish = given.patch_board.finish ?? usualFinish(offerFor(rules.offers, front.material));
  const back = shown("feed_board", feed_board, arrangement.lines);
  // A resolved design's unused section must come back as it was written, or the design's hash would change.
  const backFinish = usesSection(arrangement, "feed_board") ? back.finish : (given.feed_board.finish ?? finish);
  return { feed_board: { ...back, finish: backFinish }, patch_board: { ...front, finish } };
}
