// What users stored with a release opens whole, and rebuilds alike. scripts/store-release.mjs wrote the data.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { check, layOut, load, render } from "../../src/index.ts";
import { parseManifest } from "../../src/package/manifest.ts";
import { patchfab, ROOT, scratch, sets } from "../support/product.ts";

const RELEASE = join(ROOT, "test/data/release-1");
const names = readdirSync(join(RELEASE, "designs")).flatMap((file) => /^(.*)\.yaml$/.exec(file)?.[1] ?? []);

/** A Gerber or drill file without the lines that carry the design's hash. */
const image = (bytes) =>
  Buffer.from(bytes ?? [])
    .toString()
    .replace(/^.*(design [0-9a-f]{12} by|TF\.ProjectId|TF\.SameCoordinates).*\n/gm, "");

test.each(names)("the resolved design %s keeps every value, and rebuilds its copper and holes", async (name) => {
  const path = join(RELEASE, "designs", `${name}.yaml`);
  const design = load(path);
  expect(design.parameters).toMatchObject(parse(readFileSync(path, "utf8")));

  const layout = layOut(design, { predict: false });
  const errors = (await check(layout)).filter(({ severity }) => severity === "error").map(({ rule }) => rule);
  // That design's line was shorted by its connector.
  expect(errors).toEqual(name === "edge-shorted-launch" ? ["launch-short"] : []);

  const files = await render(layout, { only: ["boards"], force: true });
  const stored = Object.entries(unzipSync(readFileSync(join(RELEASE, "designs", `${name}.zip`))));
  expect(stored.length).toBeGreaterThan(2);
  for (const [file, bytes] of stored)
    expect(image(files.get(file)).replace(/^.*NOT FOR MANUFACTURE.*\n/m, ""), file).toBe(image(bytes));
});

test("a package's manifest opens: diff reads the package, and a rebuild clears its stale files", () => {
  const folder = join(scratch(), "package");
  cpSync(join(RELEASE, "package"), folder, { recursive: true });
  const text = readFileSync(join(folder, "manifest.json"), "utf8");
  expect(parseManifest(text)).toEqual(JSON.parse(text));
  expect(patchfab(["diff", folder, join(RELEASE, "designs/inset.yaml")]).status).toBe(0);

  const args = ["build", join(folder, "design.resolved.yaml"), ...sets("element.inset_depth=2.2"), "--only", "kicad"];
  expect(patchfab([...args, "--out", folder]).status).toBe(0);
  expect([existsSync(join(folder, "dxf")), existsSync(join(folder, "kicad"))]).toEqual([false, true]);
});

test("a tuned design opens with its values and their marks", () => {
  const path = join(RELEASE, "tuned.yaml");
  const { element, network, tuned } = parse(readFileSync(path, "utf8"));
  expect(load(path).parameters).toMatchObject({ element, network, tuned });
});
