// The product's defaults pass its rules. RUNS=500 gives the figure of docs/validation.md.
import fc from "fast-check";
import { expect, test } from "vitest";
import { viasOf } from "../../src/antenna/layout/model.ts";
import { InputError } from "../../src/base/errors.ts";
import { wavelength } from "../../src/base/rf/constants.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { loadText, withoutTrials } from "../support/product.ts";

const LAMINATES = ["FR-4", "RO4350B", "RO4003C", "RO3003", "RO3006", "RO3010", "RT/duroid 5880", "TLY-5", "MT77"];
const FABS = ["thesis", "jlcpcb", "pcbway", "oshpark", "aisler", "eurocircuits", "milling"];
/** With the highest frequency that each is rated for. */
const CONNECTORS = { auto: 81, sma: 17.9, "end-launch": 39.8, "generic-1.0mm-end-launch": 81 };
const SERIES_FEEDS = ["aperture", "inset", "edge"];
const FEEDS = [...SERIES_FEEDS, "gap", "probe", "proximity"];
const count = fc.constantFrom(1, 1, 2, 2, 3, 4, 4, 6, 8);

/** From 0.4 to 81 GHz, evenly on a logarithmic scale, and no more than about 600 mm of array. */
const choices = fc.integer({ min: 0, max: 1000 }).chain((step) => {
  const frequency = Number((0.4 * (81 / 0.4) ** (step / 1000)).toPrecision(3));
  const fitting = count.map((wanted) => Math.max(1, Math.min(wanted, Math.floor(600 / wavelength(frequency)))));
  return fc.record({
    frequency: fc.constant(frequency),
    columns: fitting,
    rows: fitting,
    feed: fc.constantFrom(...FEEDS),
    material: fc.constantFrom("auto", "auto", "auto", ...LAMINATES),
    profile: fc.constantFrom(...FABS),
    connector: fc.constantFrom("auto", ...Object.keys(CONNECTORS).filter((name) => CONNECTORS[name] >= frequency)),
    wantsSeries: fc.boolean(),
    polarization: fc.constantFrom("auto", "auto", "auto", "auto", "rhcp", "lhcp"),
    taper: fc.constantFrom("uniform", "uniform", "chebyshev", "taylor"),
  });
});

/** A chain or a taper lies along the longer side. Series feeds are only those that docs/limits.md allows. */
function designOf({ frequency, columns, rows, feed, material, profile, connector, wantsSeries, polarization, taper }) {
  const axis = columns >= rows ? "x" : "y";
  const length = Math.max(columns, rows);
  const isSeries = wantsSeries && length > 1 && SERIES_FEEDS.includes(feed) && polarization === "auto";
  return {
    frequency,
    array: {
      columns,
      rows,
      polarization: isSeries ? axis : polarization,
      ...(length > 2 && { [`taper_${axis}`]: taper }),
    },
    element: { feed },
    ...(isSeries && { network: { topology: "series" } }),
    patch_board: { material },
    ...(feed === "aperture" && { feed_board: { material } }),
    rules: { profile },
    launcher: { connector },
  };
}

const designs = fc
  .sample(fc.noBias(choices), { seed: Number(process.env.SEED ?? 2006), numRuns: Number(process.env.RUNS ?? 60) })
  .map(designOf);

test("the designs have every feed, each in series where it can be, both tapers and both circular polarizations", () => {
  const drawn = (traitOf) => [...new Set(designs.map(traitOf))];
  expect(drawn(({ element }) => element.feed).sort()).toEqual(FEEDS.toSorted());
  expect(drawn(({ element, network }) => network && element.feed)).toEqual(expect.arrayContaining(SERIES_FEEDS));
  expect(drawn(({ array }) => array.taper_x ?? array.taper_y)).toEqual(expect.arrayContaining(["chebyshev", "taylor"]));
  expect(drawn(({ array }) => array.polarization)).toEqual(expect.arrayContaining(["rhcp", "lhcp"]));
});

const PHYSICAL_CAUSE =
  /too thick for|that the fab can etch|narrower than rules\.min_trace|larger than any fab's panel|times as wide as the others/;

const VIA_DRILLS = [0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6];
/** The plated hole of the vertical SMA on which a single probe-fed patch stands. */
const PIN_HOLE = 1.5;

/** A mill plates no holes, so its boards have none, except that a probe needs one and is then warned of. */
function expectUsualVias({ element, array, rules }, { layout, findings }, text) {
  const diameters = [...new Set(viasOf(layout.boards[0]).map(({ diameter }) => diameter / 1e6))];
  const isProbe = element.feed === "probe";
  const allowed = isProbe && array.columns * array.rows === 1 ? [...VIA_DRILLS, PIN_HOLE] : VIA_DRILLS;
  expect(rules.profile === "milling" && !isProbe ? [] : allowed, text).toEqual(expect.arrayContaining(diameters));
  if (rules.profile === "milling" && isProbe)
    expect(findings, text).toContainEqual(
      expect.objectContaining({ rule: "fab-offer", message: expect.stringContaining("plated") }),
    );
}

/** Why the design does not build, if it does not. */
async function refusalOf(design) {
  const text = JSON.stringify(design);
  try {
    const inspection = await inspect(withoutTrials(loadText(text)));
    expectUsualVias(design, inspection, text);
    const error = inspection.findings.find(({ severity }) => severity === "error");
    if (error) return `${text} ${error.rule}: ${error.message}`;
    const rules = inspection.findings.map(({ rule }) => rule);
    for (const rule of ["unused-key", "stale-tuning", "launch-short", "ground-contact", "off-frequency"])
      expect(rules, text).not.toContain(rule);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${text} ${error.message}`;
  }
}

test("the designs build, or name a physical cause", { timeout: 3_600_000 }, async () => {
  const refusals = [];
  for (const design of designs) {
    const refusal = await refusalOf(design);
    if (refusal) refusals.push(refusal);
  }
  console.log([`${designs.length - refusals.length} of ${designs.length} build`, ...refusals].join("\n"));
  expect(refusals.filter((refusal) => !PHYSICAL_CAUSE.test(refusal))).toEqual([]);
  expect(refusals.length).toBeLessThanOrEqual(0.02 * designs.length);
});
