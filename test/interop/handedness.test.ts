// The hand, from openEMS's field in time, with no phasor and none of our far-field code between.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { parseSignal, readFolder } from "../../src/analysis/openems/output.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { run } from "../support/outside.ts";
import { scratch, solvedText } from "../support/product.ts";

/** The voltage along 6 mm of x or y, 12 mm over the patch's centre. */
const probe = (axis) =>
  `<ProbeBox Name="over_${axis}" Type="0" Weight="1"><Primitives><Box Priority="0">${[-3, 3]
    .map((end, index) => `<P${index + 1} X="${axis === "x" ? end : 0}" Y="${axis === "y" ? end : 0}" Z="12"/>`)
    .join("")}</Box></Primitives></ProbeBox>`;

test("over a right-hand patch the field turns from x to y, and our far field calls it right-handed", async () => {
  const { design } = solvedText(
    "frequency: 8\narray: { polarization: rhcp }\npatch_board: { thickness: 1.575 }\n" +
      // As `tune` found them.
      "element: { feed: probe, patch_length: 11.804, patch_width: 11.291, corner_cut: 2.362, probe_offset: 2.935 }",
  );
  const job = jobOf({ scene: sceneOf(compile(design), "element"), quality: "coarse" });
  const folder = scratch();
  for (const [path, text] of job.files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text.replace("</Properties>", `${probe("x")}${probe("y")}</Properties>`));
  }
  run("sh", ["run.sh"], { cwd: folder, env: { ...process.env, SLURM_CPUS_PER_TASK: "1" } });

  const [x, y] = ["x", "y"].map((axis) => parseSignal(readFileSync(join(folder, `port1/over_${axis}`), "utf8")).values);
  const total = (term) => x.slice(1).reduce((all, _, step) => all + term(step), 0);
  // Twice the area that the field's tip sweeps, counter-clockwise as seen from +z, against the most that it could be.
  const swept = total((step) => x[step] * y[step + 1] - y[step] * x[step + 1]);
  const most = total((step) => Math.hypot(x[step], y[step]) * Math.hypot(x[step + 1] - x[step], y[step + 1] - y[step]));
  expect(swept / most).toBeGreaterThan(0.5);

  const { farField } = await readFolder(job, (path) => readFileSync(join(folder, path)), false);
  const broadside = farField.angles.indexOf(0);
  expect(farField.circular.hand).toBe("rhcp");
  expect(farField.xz.co[broadside] - farField.xz.cross[broadside]).toBeGreaterThan(12);
});
