// The seeded designs: sized, and solved as they are assembled. One that misses is tuned, and solved again.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cellCount, meshOf } from "../../dist/analysis/full-wave/mesh.js";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { figuresOf } from "../../dist/analysis/full-wave/solve-figures.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { COUNT, loadText, recordPath, SEED, seededDesigns } from "./seeded-designs.mjs";
import { designAt, STORE, solved, writeRecord } from "./solving.mjs";

/** A larger model is solved on the coarse mesh. One in a box rings for far longer. */
const MOST_CELLS = { open: 6e6, boxed: 3e6 };

export const names = Array.from({ length: COUNT }, (_, index) => String(index + 1));

/** In dB. A design that misses it is tuned. */
const AIM = -15;

async function assembled(label, antenna, quality) {
  const result = await solved(label, sceneOf(antenna, "assembled"), quality);
  const { key, converged, s11, bestMatch, radiation } = figuresOf(antenna, result);
  return { key, converged, s11, bestMatch, radiation, gain: result.farField.gain };
}

/** By the command, as a user would run it. */
async function tuned(number, written, quality) {
  const folder = mkdtempSync(join(tmpdir(), "patchfab-seeded-"));
  const given = join(folder, "given.yaml");
  const out = join(folder, "tuned.yaml");
  writeFileSync(given, JSON.stringify(written));
  const command = [
    join(ROOT, "dist/bin/patchfab.js"),
    "tune",
    given,
    "--quality",
    quality,
    "--results",
    STORE,
    "--out",
    out,
  ];
  spawnSync(process.execPath, command, { stdio: "inherit" });
  const design = designAt(out);
  rmSync(folder, { recursive: true });
  const { key, converged, s11 } = await assembled(`${number}, tuned`, compile(design), quality);
  return { design: resolvedYaml(design), key, converged, s11 };
}

export async function renew(number) {
  const written = seededDesigns(SEED, COUNT)[number - 1];
  const antenna = compile(loadText(JSON.stringify(written), cachingSizer()).design);
  const cells = cellCount(meshOf(sceneOf(antenna, "assembled"), "normal"));
  const quality = cells > MOST_CELLS[antenna.fixture.enabled ? "boxed" : "open"] ? "coarse" : "normal";
  const untuned = await assembled(number, antenna, quality);
  writeRecord(recordPath(number), {
    written,
    quality,
    ...untuned,
    ...(untuned.s11.worst > AIM && { tuned: await tuned(number, written, quality) }),
  });
}
