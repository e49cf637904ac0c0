// The built-in engine against openEMS on the same mesh, by their stored results. `npm run figures -- engines` renews those.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { magnitude, minus } from "../../src/base/rf/complex.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { ROOT } from "../support/product.ts";

const DATA = join(ROOT, "test/data/engines");

const pairs = readdirSync(join(DATA, "designs")).map((file) => {
  const name = file.replace(".yaml", "");
  const { openems, builtin } = JSON.parse(readFileSync(join(DATA, `${name}.json`), "utf8"));
  return {
    name,
    openems,
    builtin,
    isBlind: readFileSync(join(DATA, "designs", file), "utf8").includes("after the engine was finished"),
    s: Math.max(
      ...builtin.s.flatMap((values, entry) =>
        values.map((value, index) => magnitude(minus(value, openems.s[entry][index]))),
      ),
    ),
    gain: Math.max(...builtin.gains.map((gain, port) => Math.abs(gain - openems.gains[port]))),
  };
});

test.each(pairs)(
  "$name has the same S-parameters within 0.01, and the same gain within 0.15 dB",
  ({ openems, builtin, s, gain }) => {
    expect([builtin.cells, builtin.converged, openems.converged]).toEqual([openems.cells, true, true]);
    expect(s).toBeLessThan(0.01);
    expect(gain).toBeLessThan(0.15);
  },
);

test("the manual's table is current; npm run generate renews it", async () => {
  expect([pairs.length, pairs.filter(({ isBlind }) => isBlind).length]).toEqual([11, 4]);
  const rows = pairs.map(({ name, isBlind, builtin, s, gain }) => [
    `\`${name}\`${isBlind ? " †" : ""}`,
    figureText(builtin.cells / 1e6, 2),
    figureText(s, 4),
    figureText(gain, 2),
  ]);
  await expectTable("docs/engine.md", "engines", [
    ["Design", "Million cells", "Largest difference in S", "Difference in gain (dB)"],
    ...rows,
  ]);
});
