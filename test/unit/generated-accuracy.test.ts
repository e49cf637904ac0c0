// The built-in solver against openEMS's stored results, and the manual's table of that.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lineLaminate } from "../../src/antenna/compile/stack.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { ROOT } from "../support/product.ts";
import { compared, LIMITS, REFERENCES } from "../support/references.ts";

/** What is known to miss the limits; the manual gives the causes. Anything else that misses is a fault. */
const MISSED = {
  "aperture-4x1-79": ["reflection"],
  "half-wave-stub": ["resonance"],
  "inset-2x2-5g8": ["reflection", "gain"],
  "radar-24ghz-4x6": ["reflection"],
  "radar-77ghz-column": ["reflection"],
  "thesis-8x2": ["resonance", "reflection", "sidelobe"],
  "thesis-element": ["reflection"],
  "thesis-series-2": ["resonance"],
  "thesis-t-2x2": ["resonance"],
};

const results = new Map();
const resultFor = (name) => results.get(name) ?? results.set(name, compared(name)).get(name);
const misses = (errors) =>
  Object.keys(LIMITS).filter((figure) => Math.abs(errors[figure] ?? 0) > LIMITS[figure] + 1e-9);

test.each(REFERENCES)("%s agrees with openEMS", (name) => {
  const { converged, errors } = resultFor(name);
  expect([converged, misses(errors)]).toEqual([true, MISSED[name] ?? []]);
});

function row(name) {
  const { design, errors } = resultFor(name);
  const { array, element, network, patch_board: patches } = design;
  const isLater = readFileSync(join(ROOT, `test/data/references/designs/${name}.yaml`), "utf8").includes(
    "after the solver was finished",
  );
  const permittivities = [...new Set([lineLaminate(design).permittivity, patches.permittivity])].join(", ");
  const figure = (key, digits) => {
    const text = figureText(errors[key], digits);
    return misses(errors).includes(key) ? `**${text}**` : text;
  };
  const kind = [element.feed, element.air_gap > 0 && "air gap", network.topology !== "corporate" && "series"]
    .filter(Boolean)
    .join(", ");
  const figures = [
    figure("resonance", 2),
    figure("reflection", 3),
    figure("gain", 1),
    figure("squint", 1),
    figure("sidelobe", 1),
  ];
  return [
    `\`${name}\`${isLater ? " †" : ""}`,
    design.frequency,
    `${array.columns}×${array.rows} ${kind}`,
    permittivities,
    ...figures,
  ];
}

test("the manual's table is current; npm run generate renews it", async () => {
  const head = [
    "Design",
    "GHz",
    "Kind",
    "εr",
    "Resonance (%)",
    "Size of S11",
    "Gain (dB)",
    "Squint (°)",
    "Sidelobe (dB)",
  ];
  expect(REFERENCES.length).toBeGreaterThanOrEqual(24);
  await expectTable("docs/accuracy.md", "references", [head, ...REFERENCES.map(row)]);
});
