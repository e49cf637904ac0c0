// The product's own choices pass its own rules. RUNS=500 gives the figure of docs/validation.md.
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
const count = fc.constantFrom(1, 1, 2, 2, 3, 4, 4, 6, 8);

/** From 0.4 to 81 GHz, evenly on a logarithmic scale, and no more than about 600 mm of array. */
const ordinary = fc.integer({ min: 0, max: 1000 }).chain((step) => {
  const frequency = Number((0.4 * (81 / 0.4) ** (step / 1000)).toPrecision(3));
  const fitting = count.map((wanted) => Math.max(1, Math.min(wanted, Math.floor(600 / wavelength(frequency)))));
  return fc.record({
    frequency: fc.constant(frequency),
    columns: fitting,
    rows: fitting,
    feed: fc.constantFrom("aperture", "inset", "edge"),
    material: fc.constantFrom("auto", "auto", "auto", ...LAMINATES),
    profile: fc.constantFrom(...FABS),
    connector: fc.constantFrom("auto", ...Object.keys(CONNECTORS).filter((name) => CONNECTORS[name] >= frequency)),
  });
});

const textOf = ({ frequency, columns, rows, feed, material, profile, connector }) =>
  JSON.stringify({
    frequency,
    array: { columns, rows },
    element: { feed },
    patch_board: { material },
    ...(feed === "aperture" && { feed_board: { material } }),
    rules: { profile },
    launcher: { connector },
  });

const PHYSICAL_CAUSE = /too thick for|that the fab can etch|narrower than rules\.min_trace|larger than any fab's panel/;

test("ordinary designs build, or name a physical cause", { timeout: 3_600_000 }, async () => {
  const designs = fc.sample(fc.noBias(ordinary), {
    seed: Number(process.env.SEED ?? 2006),
    numRuns: Number(process.env.RUNS ?? 60),
  });
  const refusals = [];
  for (const design of designs) {
    const text = textOf(design);
    try {
      const { findings, layout } = await inspect(withoutTrials(loadText(text)));
      const errors = findings.filter(({ severity }) => severity === "error");
      if (errors.length > 0) refusals.push(`${text} ${errors[0].message}`);
      const rules = findings.map(({ rule }) => rule);
      for (const rule of ["unused-key", "stale-tuning", "launch-short", "ground-contact", "off-frequency"])
        expect(errors.length > 0 ? [] : rules, text).not.toContain(rule);
      const vias = new Set(viasOf(layout.boards[0]).map(({ diameter }) => diameter / 1e6));
      const drilled = design.profile === "milling" ? [] : [0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6];
      expect(drilled, text).toEqual(expect.arrayContaining([...vias]));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(`${text} ${error.message}`);
    }
  }
  console.log([`${designs.length - refusals.length} of ${designs.length} build`, ...refusals].join("\n"));
  expect(refusals.filter((refusal) => !PHYSICAL_CAUSE.test(refusal))).toEqual([]);
  expect(refusals.length).toBeLessThanOrEqual(0.02 * designs.length);
});
