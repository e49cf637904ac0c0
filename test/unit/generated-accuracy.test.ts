// The moment-method solver against the stored full-wave results, and the manual's tables of that.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { lineLaminate } from "../../src/antenna/compile/stack.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { expectWithinLimits, missesOf } from "../support/ceilings.ts";
import { expectBlocks, figureText, tableText } from "../support/manual-table.ts";
import { ROOT } from "../support/product.ts";
import { comparedReference, comparedTemplate, REFERENCES, shippedSolution } from "../support/references.ts";

/** Of each error's magnitude: in per cent, in |S11|, in dB, in degrees, in dB and in dB. */
const LIMITS = { resonance: 1, reflection: 0.08, gain: 1, squint: 1.5, sidelobe: 2, axialRatio: 1 };
const DIGITS = { resonance: 2, reflection: 3, gain: 1, squint: 1, sidelobe: 1, axialRatio: 1 };

const magnitudes = (errors) =>
  Object.fromEntries(Object.entries(errors).map(([name, error]) => [name, error && Math.abs(error)]));

/** A miss is bold. */
function errorText(errors, name) {
  const text = figureText(errors[name], DIGITS[name]);
  return missesOf(magnitudes(errors), LIMITS).includes(name) ? `**${text}**` : text;
}

async function thesisAsDrawn() {
  const { design, result } = await shippedSolution("thesis-8x2");
  const antenna = compile(design);
  const row = (name, solution) => {
    const { s11, bestMatch, radiation } = performanceOf(antenna, solution);
    const figures = [s11.worst, bestMatch.frequency, radiation.gain, Math.max(...radiation.xz.firstSidelobes)];
    return [name, ...figures.map((figure) => figureText(figure, 1))];
  };
  return tableText([
    ["`thesis-8x2`", "Worst S11 in band (dB)", "Best match (GHz)", "Gain (dBi)", "First sidelobe in xz (dB)"],
    row("Predicted", predicted(layOut(antenna))),
    row("Full-wave, as assembled", result),
  ]);
}

/** No like-for-like reference has a probe, a proximity feed, a bonded board or circular polarization. */
const TEMPLATES = [
  "bonded-24ghz-proximity",
  "bonded-28ghz-4x4",
  "circular-10ghz-2x2",
  "probe-10ghz-2x2",
  "probe-circular-2g4",
  "proximity-10ghz",
  "proximity-24ghz-2x2",
];

async function templatesTable() {
  const rows = [
    ["Template", "Resonance (%)", "Magnitude of S11", "Gain (dB)", "Squint (°)", "Sidelobe (dB)", "Axial ratio (dB)"],
  ];
  for (const name of TEMPLATES) {
    const { errors } = await comparedTemplate(name);
    rows.push([`\`${name}\``, ...Object.keys(LIMITS).map((figure) => errorText(errors, figure))]);
  }
  return tableText(rows);
}

describe("like for like", () => {
  const THICK_LAMINATE =
    "the patches lie on 0.094 λ0, the thickest laminate here; docs/causes.md splits the difference";
  const NEAR_MISS = "it misses by 0.02 or less; the cause is not known";
  /** The resonance is found in steps of 0.05 %, and its ceilings are one step over it. */
  const KNOWN_MISSES = {
    "aperture-4x1-79": { reason: NEAR_MISS, ceilings: { reflection: 0.086 } },
    "half-wave-stub": {
      reason: "it accepts under a tenth of the power, so its curve has hardly a dip to align",
      ceilings: { resonance: 1.3 },
    },
    "inset-2x2-5g8": { reason: NEAR_MISS, ceilings: { reflection: 0.103 } },
    "radar-24ghz-4x6": { reason: NEAR_MISS, ceilings: { reflection: 0.098 } },
    "radar-77ghz-column": { reason: NEAR_MISS, ceilings: { reflection: 0.086 } },
    "thesis-8x2": { reason: THICK_LAMINATE, ceilings: { resonance: 1.55, reflection: 0.103, sidelobe: 2.7 } },
    "thesis-element": { reason: THICK_LAMINATE, ceilings: { reflection: 0.118 } },
    "thesis-series-2": { reason: THICK_LAMINATE, ceilings: { resonance: 1.15 } },
    "thesis-t-2x2": { reason: THICK_LAMINATE, ceilings: { resonance: 1.4 } },
  };

  test.each(REFERENCES)("%s agrees with the FDTD engine", (name) => {
    const { converged, errors } = comparedReference(name);
    expect(converged).toBe(true);
    expectWithinLimits(magnitudes(errors), LIMITS, KNOWN_MISSES[name]);
  });

  const isBlind = (name) =>
    readFileSync(join(ROOT, `test/data/references/designs/${name}.yaml`), "utf8").includes(
      "after the solver was finished",
    );

  function metText() {
    const met = REFERENCES.filter((name) => missesOf(magnitudes(comparedReference(name).errors), LIMITS).length === 0);
    const [blindMet, blind] = [met, REFERENCES].map((names) => names.filter(isBlind).length);
    return `**${met.length} of the ${REFERENCES.length} designs meet every aim,** and ${blindMet} of the ${blind} that were chosen afterwards.`;
  }

  function row(name) {
    const { design, errors } = comparedReference(name);
    const { array, element, network, patch_board: patches } = design;
    const traits = [element.feed, element.air_gap > 0 && "air gap", network.topology !== "corporate" && "series"];
    return [
      `\`${name}\`${isBlind(name) ? " †" : ""}`,
      design.frequency,
      `${array.columns}×${array.rows} ${traits.filter(Boolean).join(", ")}`,
      [...new Set([lineLaminate(design).permittivity, patches.permittivity])].join(", "),
      ...["resonance", "reflection", "gain", "squint", "sidelobe"].map((figure) => errorText(errors, figure)),
    ];
  }

  test("the manual's table is current; npm run generate renews it", async () => {
    const head = [
      "Design",
      "GHz",
      "Kind",
      "εr",
      "Resonance (%)",
      "Magnitude of S11",
      "Gain (dB)",
      "Squint (°)",
      "Sidelobe (dB)",
    ];
    expect(REFERENCES.length).toBeGreaterThanOrEqual(24);
    await expectBlocks("docs/accuracy.md", {
      references: tableText([head, ...REFERENCES.map(row)]),
      "references met": metText(),
      "as drawn": await thesisAsDrawn(),
      "assembled templates": await templatesTable(),
    });
  });
});

describe("as assembled", () => {
  const LAUNCH = "the prediction leaves out the end launch, which reflects 0.1 over so thin a laminate";
  const KNOWN_MISSES = {
    "bonded-24ghz-proximity": { reason: LAUNCH, ceilings: { reflection: 0.086 } },
    "bonded-28ghz-4x4": { reason: LAUNCH, ceilings: { reflection: 0.107 } },
    "probe-circular-2g4": {
      reason: "the board is half a wavelength wide, which lowers the patch's Q",
      ceilings: { reflection: 0.098, axialRatio: 2 },
    },
  };

  test.each(TEMPLATES)("%s agrees with its full-wave result", async (name) => {
    const { converged, errors } = await comparedTemplate(name);
    expect(converged).toBe(true);
    expectWithinLimits(magnitudes(errors), LIMITS, KNOWN_MISSES[name]);
  });
});
