// The seeded designs: sized, and solved as they are assembled.
import { cellCount, meshOf } from "../../dist/analysis/full-wave/mesh.js";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { figuresOf } from "../../dist/analysis/full-wave/solve-figures.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { COUNT, loadText, recordPath, SEED, seededDesigns } from "./seeded-designs.mjs";
import { solved, writeRecord } from "./solving.mjs";

/** A larger model is solved on the coarse mesh. One in a box rings for far longer. */
const MOST_CELLS = { open: 6e6, boxed: 3e6 };

export const names = Array.from({ length: COUNT }, (_, index) => String(index + 1));

export async function renew(number) {
  const written = seededDesigns(SEED, COUNT)[number - 1];
  const antenna = compile(loadText(JSON.stringify(written), cachingSizer()).design);
  const scene = sceneOf(antenna, "assembled");
  const quality =
    cellCount(meshOf(scene, "normal")) > MOST_CELLS[antenna.fixture.enabled ? "boxed" : "open"] ? "coarse" : "normal";
  const result = await solved(number, scene, quality);
  const { key, converged, s11, bestMatch, radiation } = figuresOf(antenna, result);
  writeRecord(recordPath(number), {
    written,
    quality,
    key,
    converged,
    s11,
    bestMatch,
    radiation,
    gain: result.farField.gain,
  });
}
