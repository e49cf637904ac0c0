// Tries `correct` on boards that are altered on purpose. The FDTD engine stands in for the fab and the analyser: it solves
// the altered board, and then the second run with the same alteration.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { slabsOf } from "../../dist/analysis/full-wave/scene.js";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { figuresOf } from "../../dist/analysis/full-wave/solve-figures.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { diskFiles } from "../../dist/app/disk/files.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { nm } from "../../dist/base/geometry/point.js";
import { intersect, offset, subtract } from "../../dist/base/geometry/region.js";
import { sha256 } from "../../dist/base/hash.js";
import { ROOT } from "../../dist/base/installation.js";
import { add, polar, times } from "../../dist/base/rf/complex.js";
import { touchstone } from "../../dist/output/formats/touchstone.js";
import { loadDesign } from "../../dist/resolve/load/load.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { solved } from "./solving.mjs";

const DATA = join(ROOT, "test/data/altered");

/** `permittivity` is the share by which that under the patches is off, `etch` the mm by which copper is too wide, and `delay` the cable's ns. */
const BOARDS = {
  "fr4-patch": { written: { extends: "patch-2g45-fr4" }, permittivity: 0.06, delay: 9.7 },
  "inset-24ghz": {
    written: { frequency: 24, bandwidth: 0.15, element: { feed: "inset" }, patch_board: { material: "RO4350B" } },
    etch: -0.06,
    delay: 4.3,
  },
  "aperture-15ghz": { written: { frequency: 15, fixture: { enabled: false } }, permittivity: -0.08, delay: 2.1 },
  "edge-pair-10ghz": {
    written: {
      frequency: 10,
      bandwidth: 0.06,
      array: { rows: 2 },
      element: { feed: "edge" },
      patch_board: { material: "RO4003C" },
    },
    permittivity: 0.04,
    delay: 6.5,
  },
};

/** It alters the full-wave scene, and so shares no code with the model that `correct` fits. */
function altered(scene, permittivities, etch) {
  const board = slabsOf(scene).flatMap(({ outline }) => outline);
  const by = nm(etch / 2);
  const slabs = slabsOf(scene);
  const etched = (sheet) => {
    // Where copper meets the board's edge it is cut, not etched.
    const moved = (region) =>
      by < 0 ? subtract(region, offset(subtract(board, sheet.copper), -by)) : intersect(offset(region, by), board);
    const [copper, lines, islands] = [sheet.copper, sheet.lines, sheet.islands].map(moved);
    return { ...sheet, copper, lines, islands, slots: offset(sheet.slots, -by) };
  };
  return {
    ...scene,
    solids: scene.solids.map((solid) =>
      slabs.includes(solid) ? { ...solid, permittivity: permittivities[slabs.indexOf(solid)] } : solid,
    ),
    ...(by !== 0 && {
      sheets: scene.sheets.map(etched),
      patches: offset(scene.patches, by),
      ports: scene.ports.map((port) => ({ ...port, width: port.width + 2 * by })),
    }),
  };
}

/** 1.2 dB of loss there and back, and noise at -46 dB. */
function throughCable(result, delay) {
  const noise = (frequency) => polar(0.005, Number.parseInt(sha256(`${frequency}`).slice(0, 6), 16));
  const values = result.frequencies.map((frequency, index) =>
    add(times(result.s[0][0][index], polar(0.87, -2 * Math.PI * frequency * delay)), noise(frequency)),
  );
  return { ...result, s: [[values]] };
}

export const names = Object.keys(BOARDS);

export async function renew(name) {
  const { written, permittivity = 0, etch = 0, delay } = BOARDS[name];
  const folder = mkdtempSync(join(tmpdir(), "patchfab-altered-"));
  const first = join(DATA, `${name}.yaml`);
  const measured = join(DATA, `${name}.s1p`);
  const second = join(folder, "second.yaml");
  writeFileSync(join(folder, "first.json"), JSON.stringify({ ...written, name }));
  const { design } = loadDesign(diskFiles, join(folder, "first.json"), [], cachingSizer());
  const permittivities = slabsOf(sceneOf(compile(design), "assembled")).map(
    (slab) => slab.permittivity * (slab.base >= 0 ? 1 + permittivity : 1),
  );
  const made = async (run) => {
    const scene = altered(sceneOf(compile(run), "assembled"), permittivities, etch + 2 * run.rules.etch_compensation);
    const result = await solved(name, scene, "normal");
    const { converged, s11, bestMatch } = figuresOf(compile(run), result);
    return { result, figures: { converged, s11, bestMatch } };
  };

  const before = await made(design);
  writeFileSync(first, resolvedYaml(design));
  writeFileSync(
    measured,
    touchstone(throughCable(before.result, delay), "Simulated, not measured: by FDTD, with a cable and noise added")
      .text,
  );
  const cause = etch === 0 ? "permittivity" : "etch";
  const command = [
    join(ROOT, "dist/bin/patchfab.js"),
    "correct",
    first,
    "--measured",
    measured,
    "--cause",
    cause,
    "--out",
    second,
    "--json",
  ];
  const { causes, cable, diff } = JSON.parse(execFileSync(process.execPath, command));
  const next = loadDesign(diskFiles, second).design;
  const after = await made(next);
  const changed = Object.fromEntries(diff.values.map(({ key, b }) => [key, b]));
  const record = {
    frequency: design.frequency,
    cause,
    amount: etch || permittivity,
    delay,
    causes,
    cable,
    changed,
    first: before.figures,
    second: after.figures,
  };
  writeFileSync(join(DATA, `${name}.json`), `${JSON.stringify(record)}\n`);
  rmSync(folder, { recursive: true });
}
