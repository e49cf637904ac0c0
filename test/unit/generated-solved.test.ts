// The full-wave results of the templates and the studies, and the manual's tables of them. `npm run figures` renews them.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { CASES, DATA, modelOf } from "../../scripts/figures/studies.mjs";
import { figuresOf } from "../../src/analysis/full-wave/solve-figures.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { groupLattice } from "../../src/antenna/network/lattice.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { AIMS, aimedFigures, aimText } from "../support/aims.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { expectBlocks, figureText, tableText } from "../support/manual-table.ts";
import { asTyped, ROOT } from "../support/product.ts";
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

/** docs/validation.md discusses them. */
const KNOWN_MISSES = {
  "patch-circle": { reason: "its band is narrow, and its dip lies 1.15 % low", ceilings: { match: -8.1 } },
  "patch-inset": { reason: "its published sizes put the dip 1.7 % high", ceilings: { match: -5.7 } },
  "probe-10ghz-2x2": { reason: "its band is narrow, and its dip lies 0.25 % high", ceilings: { match: -14.3 } },
  "radar-24ghz-4x6": { reason: "the cause is not known", ceilings: { match: -10.3, sidelobe: -17.9 } },
  "radar-77ghz-column": { reason: "the cause is not known; its launch reflects -21 dB", ceilings: { match: -13.6 } },
  "thesis-parallel-series-8x2": { reason: REJECTED_SERIES, ceilings: { match: -3.3, squint: 0.3 } },
  "thesis-series-2": { reason: REJECTED_SERIES, ceilings: { squint: 0.34 } },
  "thesis-y-8x2": { reason: "the thesis rejected it for its match", ceilings: { match: -11.8 } },
};

const ANTENNAS = shippedFiles(diskFiles, "designs")
  .map(({ name }) => name)
  .filter((name) => !name.startsWith("coupon"));

async function solvedTemplate(name) {
  const { design, result } = await shippedSolution(name);
  expect(result, `${name} has a result for its present geometry`).toMatchObject({
    converged: true,
    hasRealCopper: true,
    origin: { engine: "builtin" },
  });
  const antenna = compile(design);
  const figures = figuresOf(antenna, result);
  return { design, figures, aimed: aimedFigures(groupLattice(antenna.lattice), figures) };
}

test.each(ANTENNAS)("%s ships with a result, which meets the aims", async (name) => {
  const { aimed } = await solvedTemplate(name);
  expectWithinLimits(aimed, AIMS, KNOWN_MISSES[name]);
});

test("sixteen ports behind the board lose under 1 dB, with what the patches and their neighbours take", async () => {
  const { design, figures } = await solvedTemplate("ports-behind-28ghz-4x4");
  expect(layOut(compile(design)).launches).toHaveLength(16);
  expect(-10 * Math.log10(figures.radiation.efficiency)).toBeLessThan(1);
});

test("every shipped result is a template's", async () => {
  const stored = readdirSync(join(ROOT, "templates/results"), { recursive: true })
    .filter((path) => path.endsWith(".json"))
    .map((path) => basename(path, ".json"));
  const used = [];
  for (const name of ANTENNAS) used.push((await solvedTemplate(name)).figures.key);
  expect(stored.filter((key) => !used.includes(key))).toEqual([]);
});

const level = (value) => figureText(value, 1);
const studyOf = (name) => JSON.parse(readFileSync(join(DATA, `${name}.json`), "utf8"));

test.each(Object.keys(CASES))("the study %s has a converged result for its present geometry", (name) => {
  expect(studyOf(name)).toMatchObject({ key: resultKey(modelOf(name), "builtin"), converged: true });
});

function studyTable(table, head, cellsOf) {
  const names = Object.keys(CASES).filter((name) => CASES[name].table === table);
  return tableText([
    ["Design", "GHz", "Mesh", ...head],
    ...names.map((name) => [`\`${name}\``, studyOf(name).frequency, CASES[name].quality, ...cellsOf(studyOf(name))]),
  ]);
}

async function thesisRows() {
  const { s11, bandBelow15, radiation, ringDown } = (await solvedTemplate("thesis-8x2")).figures;
  const inPlanes = (text) => [radiation.xz, radiation.yz].map(text).join(", ");
  return [
    ["", "Aim", "Assembled", "Thesis, bare model", "Thesis, measured"],
    [
      "S11 at 36.7, 36.85, 37 GHz (dB)",
      "−17",
      [s11.low, s11.centre, s11.high].map(level).join(", "),
      "−13.2, −14.8, −16.3",
      "",
    ],
    ["Below −15 dB (MHz)", "800", figureText(1000 * (bandBelow15[1] - bandBelow15[0]), 0), "", "850"],
    ["Realized gain (dBi)", "17.5", level(radiation.realizedGain), "17.88", ""],
    ["Efficiency (%)", "", figureText(100 * radiation.efficiency, 0), "", ""],
    ["Beamwidths in xz, yz (°)", "", inPlanes(({ beamwidth }) => level(beamwidth)), "7.5, 33", "7.3, 33"],
    [
      "First sidelobes in xz, yz (dB)",
      "−11",
      inPlanes(({ firstSidelobes }) => level(Math.max(...firstSidelobes))),
      "−11.5, −15",
      "−10, −16",
    ],
    ["Squint in xz, yz (°)", "1", inPlanes(({ squint }) => figureText(squint, 2)), "", ""],
    [
      "Fall of the stored energy",
      "30 dB in 3 ns",
      `${figureText(ringDown.fall, 0)} dB in ${level(ringDown.time)} ns`,
      "",
      "",
    ],
  ];
}

async function publishedRows() {
  const resonance = async (name) => `${figureText((await solvedTemplate(name)).figures.bestMatch.frequency, 2)} GHz`;
  const { gain } = (await solvedTemplate("radar-77ghz-column")).figures.radiation;
  return [
    ["", "Ours, assembled", "Published"],
    ["`patch-edge-sheen`, resonance", await resonance("patch-edge-sheen"), "7.58 GHz, measured"],
    ["`patch-inset`, resonance", await resonance("patch-inset"), "9.84 GHz"],
    ["`radar-77ghz-column`, gain", `${level(gain)} dBi`, "17 dBi simulated, 15.9 measured"],
  ];
}

const RADOMES = Object.keys(CASES).filter((name) => CASES[name].table === "radomes");

test("the designs behind radomes hold -10 dB, and the manual's table of them is current", async () => {
  const rows = RADOMES.map((name) => {
    const { frequency, bestMatch, s11, gain } = studyOf(name);
    const { antenna, quality } = modelOf(name);
    expect(s11.worst, name).toBeLessThan(-10);
    const offset = 100 * (bestMatch.frequency / frequency - 1);
    const gains = [gain, predicted(layOut(antenna)).farField.gain];
    return [`\`${name}\``, quality, ...[offset, s11.worst, ...gains].map(level)];
  });
  const head = ["Design", "Mesh", "Dip's offset (%)", "Worst S11 in band (dB)", "Gain (dBi)", "Predicted gain (dBi)"];
  await expectBlocks("docs/radome.md", { radomes: tableText([head, ...rows]) });
});

test("each housed template holds -15 dB, loses under 0.5 dB to its housing, and is ready to order", async () => {
  const rows = [];
  for (const [name, study] of [
    ["housed-5g8-panel", "unhoused-5g8-panel"],
    ["housed-28ghz-4x4", "unhoused-28ghz-4x4"],
    ["thesis-8x2-end-launch", "unhoused-thesis"],
  ]) {
    const { s11, radiation } = (await solvedTemplate(name)).figures;
    const bare = studyOf(study);
    expect(s11.worst, name).toBeLessThan(-15);
    expect(bare.gain - radiation.gain, name).toBeLessThan(0.5);
    expect(asTyped(["check", name]).stdout).toMatch(/^Ready to order.*full-wave/m);
    rows.push([`\`${name}\``, ...[s11.worst, bare.s11.worst, radiation.gain, bare.gain].map(level)]);
  }
  const { s11, gain } = studyOf("sealed-5g8-panel");
  rows.splice(1, 0, ["The same with a seal", level(s11.worst), "", level(gain), ""]);
  const head = ["Template", "Worst S11 (dB)", "Without housing", "Gain (dBi)", "Without housing"];
  await expectBlocks("docs/fixture.md", { housings: tableText([head, ...rows]) });
});

test("the README's verdict is the command's", async () => {
  const [verdict] = /^(Not r|R)eady to order.*/m.exec(asTyped(["check", "thesis-8x2"]).stdout);
  await expectBlocks("README.md", { verdict: `> ${verdict}` });
});

test("the manual's tables are current; npm run generate renews them", async () => {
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
  await expectBlocks("docs/validation.md", {
    templates: tableText([head, ...rows]),
    thesis: tableText(await thesisRows()),
    published: tableText(await publishedRows()),
    launches: studyTable(
      "launches",
      ["S11 at the frequency (dB)", "The worse of 10 % below and above (dB)"],
      ({ s11, offCentre }) => [level(s11.centre), level(offCentre)],
    ),
    coupons: studyTable("coupons", ["Worst S11 in band (dB)", "To an output (dB)"], ({ s11, transmission }) => [
      level(s11.worst),
      [...new Set([Math.max, Math.min].map((pick) => level(pick(...transmission))))].join(" to "),
    ]),
  });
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
  await expectBlocks("docs/feeds.md", {
    "circular templates": tableText([head, ...rows]),
    probes: studyTable(
      "probes",
      ["Dip's offset (%)", "Worst S11 in band (dB)", "Axial ratio (dB)"],
      ({ frequency, bestMatch, s11, axialRatio }) => [
        figureText(100 * (bestMatch.frequency / frequency - 1), 1),
        level(s11.worst),
        level(axialRatio),
      ],
    ),
  });
});
