// Seeded designs such as a newcomer writes: a frequency, a size, a feed and perhaps a laminate.
import { join } from "node:path";
import fc from "fast-check";
import { diskFiles } from "../../dist/app/disk/files.js";
import { ROOT } from "../../dist/base/installation.js";
import { wavelength } from "../../dist/base/rf/constants.js";
import { matchedBand } from "../../dist/base/rf/patch.js";
import { loadDesign } from "../../dist/resolve/load/load.js";

/** The sizing was developed on seeds 17 and 18. This is the next whose designs have a 4×4 and reach from under 2.5 to over 70 GHz. */
export const SEED = 24;
export const COUNT = 20;

/** Where the full-wave figures for a design are kept. The first is number 1. */
export const recordPath = (number) => join(ROOT, "test/data/seeded", `${String(number).padStart(2, "0")}.json`);

const KINDS = [
  ["aperture", "corporate"],
  ["inset", "corporate"],
  ["edge", "corporate"],
  ["gap", "corporate"],
  ["aperture", "series"],
  ["inset", "series"],
  ["edge", "series"],
];

/** In mm. The vias of a wider array's pour would take a hundred million cells. */
const WIDEST = 130;

const choices = fc.record({
  step: fc.integer({ min: 0, max: 1000 }),
  along: fc.constantFrom(1, 2, 2, 3, 4, 4),
  across: fc.constantFrom(1, 1, 2, 2, 4),
  material: fc.constantFrom("auto", "auto", "RO4350B", "RO4003C", "RO3003"),
  isTapered: fc.boolean(),
});

export function loadText(text, sizer) {
  return loadDesign(
    { ...diskFiles, read: (path) => (path === "/design.yaml" ? text : diskFiles.read(path)) },
    "/design.yaml",
    [],
    sizer,
  );
}

/** Half of what a patch on the usual core holds under -15 dB, and at most the 1 % that is the default. */
function allowedBand(design) {
  const { patch_board, frequency } = loadText(JSON.stringify({ ...design, bandwidth: 0.0001 })).design;
  const patchBand = matchedBand({ ...patch_board, lossTangent: patch_board.loss_tangent }, frequency);
  return Number(Math.min(patchBand / 2, frequency / 100).toPrecision(2));
}

/** The kinds take turns. Frequencies lie evenly on a logarithmic scale from 2 to 80 GHz. */
export function seededDesigns(seed, count) {
  return fc
    .sample(fc.noBias(choices), { seed, numRuns: count })
    .map(({ step, along, across, material, isTapered }, index) => {
      const [feed, topology] = KINDS[index % KINDS.length];
      const frequency = Number((2 * 40 ** (step / 1000)).toPrecision(3));
      const fitting = (count) => Math.min(count, Math.max(1, Math.floor(WIDEST / (0.8 * wavelength(frequency)))));
      const [columns, rows] = [across, topology === "series" ? Math.max(along, 3) : along].map(fitting);
      const taper = isTapered && (rows === 4 ? { taper_y: "chebyshev" } : columns === 4 && { taper_x: "chebyshev" });
      const design = {
        frequency,
        array: { columns, rows, polarization: "y", ...taper },
        patch_board: { material },
        element: { feed },
        network: { topology },
      };
      return { ...design, bandwidth: allowedBand(design) };
    });
}
