// Seeded designs such as a newcomer writes: a frequency, a size, a feed and perhaps a laminate.
import { join } from "node:path";
import fc from "fast-check";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { patchSubstrate } from "../../dist/antenna/elements/element.js";
import { diskFiles } from "../../dist/app/disk/files.js";
import { ROOT } from "../../dist/base/installation.js";
import { wavelength } from "../../dist/base/rf/constants.js";
import { matchedBand } from "../../dist/base/rf/patch.js";
import { loadDesign } from "../../dist/resolve/load/load.js";

/** No model or constant was fitted on this seed. It is the first from 100 whose designs reach from under 2.5 to over 70 GHz. */
export const SEED = 101;
export const COUNT = 30;
/** Of the first so many, every other one is in a box, and every fourth has a cover. */
export const COMPARED = 16;

/** Where the full-wave figures for a design are kept. The first is number 1. */
export const recordPath = (number) => join(ROOT, "test/data/seeded", `${String(number).padStart(2, "0")}.json`);

const BOXED = [
  ["aperture", "corporate"],
  ["aperture", "corporate"],
  ["aperture", "series"],
];
const OPEN = [
  ["inset", "corporate"],
  ["edge", "series"],
  ["probe", "alone"],
  ["gap", "corporate"],
  ["proximity", "corporate"],
  ["inset", "series"],
  ["edge", "corporate"],
  ["probe", "corporate"],
];
/** By the design's index. */
const COVERS = {
  1: { patch_board: { mask: "both" } },
  5: { radome: { material: "ABS" } },
  8: { radome: { material: "polycarbonate" } },
  12: { patch_board: { mask: "top" } },
};

/** In mm. The vias of a wider array's pour would take a hundred million cells. */
const WIDEST = 130;
/** In GHz. No shipped vertical connector is rated for more. */
const HIGHEST_ON_CONNECTOR = 12;
/** In GHz. Below it the bead's pin is so fine beside the wavelength that a box takes a quarter of an hour to solve. */
const LOWEST_IN_BOX = 6;

const choices = fc.record({
  step: fc.integer({ min: 0, max: 1000 }),
  along: fc.constantFrom(1, 2, 2, 3, 4),
  across: fc.constantFrom(1, 1, 2),
  material: fc.constantFrom("auto", "auto", "RO4350B", "RO4003C", "RO3003"),
});

function kindOf(index) {
  if (index >= COMPARED) return OPEN[(index - COMPARED / 2) % OPEN.length];
  return index % 2 === 0 ? BOXED[(index / 2) % BOXED.length] : OPEN[(index - 1) / 2];
}

export function loadText(text, sizer) {
  return loadDesign(
    { ...diskFiles, read: (path) => (path === "/design.yaml" ? text : diskFiles.read(path)) },
    "/design.yaml",
    [],
    sizer,
  );
}

/** Half of what a patch holds under -15 dB on the core that the default band gets, and at most that 1 %. */
function allowedBand(design) {
  const { element, frequency } = compile(loadText(JSON.stringify(design)).design);
  return Number(Math.min(matchedBand(patchSubstrate(element), frequency) / 2, frequency / 100).toPrecision(2));
}

/** The kinds take turns. Frequencies lie evenly on a logarithmic scale from 2 to 80 GHz. */
export function seededDesigns(seed, count) {
  return fc.sample(fc.noBias(choices), { seed, numRuns: count }).map(({ step, along, across, material }, index) => {
    const [feed, kind] = kindOf(index);
    const highest = kind === "alone" ? HIGHEST_ON_CONNECTOR : 80;
    const lowest = feed === "aperture" ? LOWEST_IN_BOX : 2;
    const frequency = Number((lowest * (highest / lowest) ** (step / 1000)).toPrecision(3));
    const fitting = (count) => Math.min(count, Math.max(1, Math.floor(WIDEST / (0.8 * wavelength(frequency)))));
    const leastAlong = kind === "series" ? 3 : feed === "probe" ? 2 : 1;
    const [columns, rows] = kind === "alone" ? [1, 1] : [across, Math.max(along, leastAlong)].map(fitting);
    const design = {
      frequency,
      array: { columns, rows, polarization: "y" },
      ...COVERS[index],
      patch_board: { material, ...COVERS[index]?.patch_board },
      element: { feed },
      network: { topology: kind === "series" ? kind : "corporate" },
    };
    return { ...design, bandwidth: allowedBand(design) };
  });
}
