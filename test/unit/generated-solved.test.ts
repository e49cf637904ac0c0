// What openEMS made of the templates, and the manual's tables of that. scripts/solve-templates.mjs renews the results.

import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { figuresOf } from "../../src/analysis/full-wave/solve-figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { groupLattice } from "../../src/antenna/network/lattice.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { AIMS, aimedFigures, aimText } from "../support/aims.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { ROOT } from "../support/product.ts";
import { shippedSolution } from "../support/references.ts";

/** S11 in dB and realized gain in dBi, of the bare models in Akgün (2006). */
const THESIS = {
  "thesis-8x2": "−13.2, 17.9",
  "thesis-t-2x2": "−22.6, 12.3",
  "thesis-t-4x2": "−18.7, 15.3",
  "thesis-y-1x2": "−18.2, 10.4",
  "thesis-y-2x2": "−18.2, 11.6",
  "thesis-y-4x2": "−13.2, 14.3",
  "thesis-y-8x2": "−7.7, 12.4 at broadside",
  "thesis-series-2": "−12.5, 7.7",
};

const REJECTED_SERIES = "it keeps the slots and the pitch with which the thesis rejected it";
const NEAR_MISS = "it misses by under a hundredth of the beamwidth";

/** docs/validation.md discusses them. */
const KNOWN_MISSES = {
  "patch-circle": { reason: "its band is narrow, and its dip lies 0.65 % low", ceilings: { match: -10.7 } },
  "patch-inset": { reason: "its published sizes put the dip 1.8 % high", ceilings: { match: -5.1 } },
  "probe-10ghz-2x2": { reason: "its band is narrow, and its dip lies 0.4 % high", ceilings: { match: -12.3 } },
  "radar-24ghz-4x6": { reason: "the cause is not known", ceilings: { match: -13.6 } },
  "radar-77ghz-3tx-4rx": { reason: NEAR_MISS, ceilings: { squint: 0.11 } },
  "thesis-parallel-series-8x2": { reason: REJECTED_SERIES, ceilings: { match: -3.3, squint: 0.3 } },
  "thesis-series-2": { reason: REJECTED_SERIES, ceilings: { match: -13.5, squint: 0.25 } },
  "thesis-y-8x2": { reason: "the thesis rejected it for its match", ceilings: { match: -11.8 } },
  "tilted-24ghz-4x4": { reason: NEAR_MISS, ceilings: { squint: 0.11 } },
};

const ANTENNAS = shippedFiles(diskFiles, "designs")
  .map(({ name }) => name)
  .filter((name) => !name.startsWith("coupon"));

async function solvedTemplate(name) {
  const { design, result } = await shippedSolution(name);
  expect(result?.converged, `${name} has a converged result for its present geometry`).toBe(true);
  const antenna = compile(design);
  const figures = figuresOf(antenna, result);
  return { design, figures, aimed: aimedFigures(groupLattice(antenna.lattice), figures) };
}

test.each(ANTENNAS)("%s ships with a result, which meets the aims", async (name) => {
  const { aimed } = await solvedTemplate(name);
  expectWithinLimits(aimed, AIMS, KNOWN_MISSES[name]);
});

test("every shipped result is a template's", async () => {
  const stored = readdirSync(join(ROOT, "templates/results"), { recursive: true })
    .filter((path) => path.endsWith(".json"))
    .map((path) => basename(path, ".json"));
  const used = [];
  for (const name of ANTENNAS) used.push((await solvedTemplate(name)).figures.key);
  expect(stored.filter((key) => !used.includes(key))).toEqual([]);
});

test("the manual's table is current; npm run generate renews it", async () => {
  const rows = [];
  for (const name of ANTENNAS) {
    const { figures, aimed } = await solvedTemplate(name);
    const { realizedGain, xz, yz } = figures.radiation;
    rows.push([
      `\`${name}\``,
      aimText(aimed, "match"),
      figureText(realizedGain, 1),
      [xz, yz].map(({ beamwidth }) => figureText(beamwidth, 1)).join(", "),
      aimText(aimed, "squint"),
      aimText(aimed, "sidelobe"),
      THESIS[name] ?? "",
    ]);
  }
  const head = [
    "Template",
    "Worst S11 in band (dB)",
    "Realized gain (dBi)",
    "Beamwidths in xz, yz (°)",
    "Squint (beamwidths)",
    "Taper's sidelobe (dB)",
    "Thesis, bare: S11, gain",
  ];
  await expectTable("docs/validation.md", "templates", [head, ...rows]);
});

test("the circular templates have their handedness, within 3 dB alone and 1.5 dB rotated", async () => {
  const rows = [];
  for (const [name, limit] of [
    ["probe-circular-2g4", 3],
    ["circular-10ghz-2x2", 1.5],
  ]) {
    const { design, figures } = await solvedTemplate(name);
    const { circular } = figures.radiation;
    expect(circular.hand).toBe(design.array.polarization);
    expect(circular.axialRatio).toBeLessThan(limit);
    const { patch_length, patch_width, corner_cut, probe_offset } = design.element;
    const levels = [circular.axialRatio, circular.worstAxialRatio, circular.rhcp, circular.lhcp].map((level) =>
      figureText(level, 1),
    );
    const sizes = [patch_length, patch_width, corner_cut, probe_offset].map((size) => figureText(size, 2));
    rows.push([`\`${name}\``, sizes.join(", "), ...levels]);
  }
  const head = [
    "Template",
    "Length, width, cut, probe (mm)",
    "Axial ratio (dB)",
    "Worst in band (dB)",
    "Right hand (dBic)",
    "Left hand (dBic)",
  ];
  await expectTable("docs/feeds.md", "circular templates", [head, ...rows]);
});
