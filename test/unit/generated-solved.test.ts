// The manual's tables of what openEMS made of the sizing.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { COUNT, seededDesigns, recordPath, SEED } from "../../scripts/seeded/designs.mjs";
import { figuresOf } from "../../src/analysis/result/figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { groupLattice } from "../../src/antenna/network/lattice.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { solvedFor } from "../../src/app/disk/solved.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { ROOT, solved } from "../support/product.ts";

const marked = (text, isMissed) => (isMissed ? `**${text}**` : text);
const matchText = ({ worst }) => marked(figureText(worst, 1), worst > -15);

/** The planes in which there is more than one element. */
function beamsOf({ x, y }, radiation) {
  return [
    { ...radiation.xz, ...x },
    { ...radiation.yz, ...y },
  ].filter(({ count }) => count > 1);
}

function squintText(beams) {
  const shares = beams.map(({ squint, beamwidth, tilt = 0 }) => Math.abs(squint - tilt) / beamwidth);
  return shares.length > 0 ? marked(figureText(Math.max(...shares), 2), Math.max(...shares) > 0.1) : "";
}

/** Every taper here is for -20 dB. */
function taperText(beams) {
  const { highestSidelobe } = beams.find(({ taper }) => taper === "chebyshev") ?? {};
  return marked(figureText(highestSidelobe, 1), highestSidelobe > -18);
}

test("the table of ordinary designs is current", async () => {
  const rows = seededDesigns(SEED, COUNT).map((written, index) => {
    const { frequency, bandwidth, array, element, network } = written;
    const kind = `${array.columns}×${array.rows} ${element.feed}${network.topology === "series" ? ", series" : ""}`;
    const asked = [index + 1, frequency, figureText((100 * bandwidth) / frequency, 2), kind];
    if (!existsSync(recordPath(index + 1))) return [...asked, "not solved", "", "", "", ""];
    const record = JSON.parse(readFileSync(recordPath(index + 1), "utf8"));
    expect(record).toMatchObject({ written, converged: true });
    const { quality, s11, radiation } = record;
    const beams = beamsOf(
      { x: { count: array.columns, taper: array.taper_x }, y: { count: array.rows, taper: array.taper_y } },
      radiation,
    );
    return [...asked, quality, figureText(s11.centre, 1), matchText(s11), squintText(beams), taperText(beams)];
  });
  const head = [
    "No.",
    "GHz",
    "Band (%)",
    "Kind",
    "Mesh",
    "S11 at the centre (dB)",
    "Worst in band (dB)",
    "Squint (beamwidths)",
    "Taper's sidelobe (dB)",
  ];
  await expectTable("docs/sizing.md", "ordinary designs", [head, ...rows]);
});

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

test("every antenna template ships with a result for its present geometry; scripts/solve-templates.mjs renews those", async () => {
  const stored = readdirSync(join(ROOT, "templates/results"), { recursive: true }).map((path) => basename(path));
  const unused = new Set(stored.filter((name) => name.endsWith(".json")));
  const rows = [];
  for (const { name } of shippedFiles(diskFiles, "designs").filter((file) => !file.name.startsWith("coupon"))) {
    const { design } = solved(name);
    const result = await solvedFor(layOut(compile(design)));
    expect(result?.converged, name).toBe(true);
    unused.delete(`${result.key}.json`);
    const { s11, radiation, ports = [s11] } = figuresOf(compile(design), result);
    const beams = beamsOf(groupLattice(compile(design).lattice), radiation);
    const widths = [radiation.xz, radiation.yz].map(({ beamwidth }) => figureText(beamwidth, 1)).join(", ");
    rows.push([
      `\`${name}\``,
      matchText({ worst: Math.max(...ports.map(({ worst }) => worst)) }),
      figureText(radiation.realizedGain, 1),
      widths,
      squintText(beams),
      taperText(beams),
      THESIS[name] ?? "",
    ]);
  }
  expect([...unused]).toEqual([]);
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

test("the circular templates have their hand, within 3 dB alone and 1.5 dB rotated", async () => {
  const rows = [];
  for (const [name, limit] of [
    ["probe-circular-2g4", 3],
    ["circular-10ghz-2x2", 1.5],
  ]) {
    const { design } = solved(name);
    const { circular } = figuresOf(compile(design), await solvedFor(layOut(compile(design)))).radiation;
    expect(circular.hand).toBe(design.array.polarization);
    expect(circular.axialRatio).toBeLessThan(limit);
    const { patch_length, patch_width, corner_cut, probe_offset } = design.element;
    const figures = [circular.axialRatio, circular.worstAxialRatio, circular.rhcp, circular.lhcp].map((level) =>
      figureText(level, 1),
    );
    const sizes = [patch_length, patch_width, corner_cut, probe_offset].map((size) => figureText(size, 2));
    rows.push([`\`${name}\``, sizes.join(", "), ...figures]);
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
