import { InputError } from "../errors.ts";
import { decimal, round } from "../numbers.ts";
import { wavelength } from "../rf/constants.ts";
import { isOneBoard, isSeries } from "./kind.ts";
import { chooseRouting, resolveGround, resolveLines, resolveRouting } from "./resolve-antenna.ts";
import { resolveCoupon } from "./resolve-coupon.ts";
import { resolveElement } from "./resolve-element.ts";
import { resolveFixture } from "./resolve-fixture.ts";
import { type Design, designSchema, type Given, type Laminate, type Section } from "./schema.ts";

const KICAD_FILE_NAMES: Design["rules"]["file_names"] = {
  top_copper: "{name}-F_Cu.gbr",
  bottom_copper: "{name}-B_Cu.gbr",
  top_mask: "{name}-F_Mask.gbr",
  bottom_mask: "{name}-B_Mask.gbr",
  profile: "{name}-Edge_Cuts.gbr",
  plated: "{name}-PTH.drl",
  unplated: "{name}-NPTH.drl",
};

/** On a thicker laminate the line is too wide to pass between a flange's screws. */
const THICKEST_FEED = 0.8;

/** Checks a section, so that a missing or impossibly computed value is named. */
function complete<S extends Section>(section: S, values: object): Design[S] {
  const parsed = designSchema.shape[section].safeParse(values);
  if (parsed.success) return parsed.data as Design[S];
  const problems = parsed.error.issues.map((issue) => {
    const name = String(issue.path[0]);
    const value: unknown = Reflect.get(values, name);
    const message =
      value === undefined
        ? "is missing; give it here or in the data file"
        : `comes out as ${String(value)}, which cannot be made; give it yourself, or check the frequency and the laminates`;
    return { key: `${section}.${name}`, message };
  });
  throw new InputError(...problems);
}

function resolveBoard(section: "feed_board" | "patch_board", given: Partial<Laminate>, thickest: number): Laminate {
  const stock = (given.stock ?? []).toSorted((a, b) => a - b);
  return complete(section, {
    thickness: stock.findLast((thickness) => thickness <= thickest) ?? stock[0],
    copper: section === "feed_board" ? 0.035 : 0.017,
    permittivity_tolerance: 0,
    stock,
    source: "the design file",
    mask: "none",
    finish: "immersion-silver",
    ...given,
  });
}

/** Computes all that was left out. A given value is never changed. */
export function resolveDesign(given: Given & { frequency: number }): Design {
  const { frequency } = given;
  if ((given.bandwidth ?? 0) > 0.3 * frequency) {
    throw new InputError({
      key: "bandwidth",
      message: `${given.bandwidth} GHz is over 30 % of the frequency, which no patch covers; did you mean ${given.bandwidth} MHz?`,
    });
  }
  const lambda = wavelength(frequency);
  const isSingle = isOneBoard(given);
  if (isSingle && given.element.air_gap)
    throw new InputError({
      key: "element.air_gap",
      message: "needs two boards; remove it, or set element.feed to aperture",
    });
  const misplaced = (["feed_offset", "inset_depth", "match_length"] as const).find(
    (key) => !isSingle && given.element[key],
  );
  if (misplaced)
    throw new InputError({
      key: `element.${misplaced}`,
      message: "has no meaning for a slot; remove it, or set element.feed to inset or edge",
    });
  // A thin laminate keeps lines from radiating; a thick one widens a patch's band.
  const patch_board = resolveBoard(
    "patch_board",
    given.patch_board,
    isSingle ? 0.025 * lambda : 0.1 * lambda - (given.element.air_gap ?? 0),
  );
  const feed_board = isSingle
    ? patch_board
    : resolveBoard("feed_board", given.feed_board, Math.min(0.035 * lambda, THICKEST_FEED));
  const nominal = complete("array", {
    columns: 1,
    rows: 1,
    pitch_x: round(0.8 * lambda, 2),
    pitch_y: round(0.8 * lambda, 2),
    taper_x: given.array.weights_x?.length ? "given" : "uniform",
    taper_y: given.array.weights_y?.length ? "given" : "uniform",
    sidelobe_x: -20,
    sidelobe_y: -20,
    weights_x: [],
    weights_y: [],
    polarization: "x",
    ...given.array,
  });
  const rules = complete("rules", {
    source: "the design file",
    date: "undated",
    unconfirmed: [],
    laminates: [],
    min_via_pitch: 0,
    etch_compensation: 0,
    file_names: KICAD_FILE_NAMES,
    open_mask_files: false,
    max_phase_spread: isSeries(given.network) ? 45 : 2,
    max_misregistration: round(lambda / 80, 3),
    min_line_spacing: round(2 * feed_board.thickness, 3),
    ...given.rules,
  });
  const launcher = complete("launcher", {
    description: given.launcher.connector,
    source: "the design file",
    unconfirmed: [],
    ...given.launcher,
  });

  const sketch = { frequency, array: nominal, feed_board, patch_board, rules };
  const lines = resolveLines(given.network, sketch);
  const longStubbed = complete("element", resolveElement(given.element, sketch, lines));
  const { element, array, ...choice } = chooseRouting(given, { ...sketch, element: longStubbed }, lines);
  const basis = { ...sketch, array };
  const ground = complete("ground", resolveGround({ coplanar: !isSingle, ...given.ground }, basis, lines));
  const network = complete(
    "network",
    resolveRouting(given.network, { ...basis, element, ground }, { ...lines, ...choice }),
  );
  const fixture = complete(
    "fixture",
    resolveFixture(given.fixture, { ...basis, element, ground, launcher, coupon: given.coupon }),
  );
  return {
    format: 1,
    name: given.name ?? "antenna",
    description: given.description ?? `${array.columns}×${array.rows} patch array at ${decimal(frequency)} GHz`,
    frequency,
    bandwidth: given.bandwidth ?? round(frequency / 100, 4),
    array,
    feed_board,
    patch_board,
    element,
    network,
    coupon: complete("coupon", resolveCoupon(given.coupon, { launcher, network, fixture })),
    ground,
    launcher,
    fixture,
    rules,
    waive: given.waive ?? [],
    tuned: given.tuned ?? [],
  };
}
