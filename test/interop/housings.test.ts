// Seeded housings, judged by OpenCascade. HOUSINGS=100 gives the figure of docs/fixture.md.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assemblyBodies, housingOf } from "../../src/antenna/fixture/housing.ts";
import { runKernel } from "../../src/antenna/solid/kernel.ts";
import { seededHousings } from "../support/housings.ts";
import { python, run } from "../support/outside.ts";
import { findingsOf, scratch } from "../support/product.ts";

const COUNT = Number(process.env.HOUSINGS ?? 3);
const housings = seededHousings(Number(process.env.SEED ?? 34), COUNT);

test("there are enough housings", () => expect(housings).toHaveLength(COUNT));

test.each(housings)("$text is valid, and nothing in it overlaps", async ({ layout }) => {
  const path = join(scratch(), "assembly.step");
  const [step] = await Promise.all(runKernel([{ kind: "step", bodies: assemblyBodies(layout) }]));
  writeFileSync(path, step);
  const script = `pload MODELING XSDRAW; testreadstep ${path} shape; puts [checkshape shape]`;
  expect(run("occt-draw", ["-b", "-c", script])).toContain("This shape seems to be valid");

  const { names, overlaps } = python("check_solids.py", path);
  for (const { name } of housingOf(layout).parts) expect(names.filter((each) => each === name)).toEqual([name]);
  expect(overlaps).toEqual([]);
  const errors = findingsOf(layout).filter(({ board, severity }) => board === "fixture" && severity === "error");
  console.log(`${housingOf(layout).parts.map(({ name }) => name)}; errors: ${errors.map(({ rule }) => rule)}`);
});
