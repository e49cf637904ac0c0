// The phases of the radar's lines, from the full-wave solve that `npm run figures -- pad-lines` renews.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { names, QUALITY, recordPath } from "../../scripts/figures/pad-lines.mjs";
import { padScenes } from "../../src/analysis/full-wave/pad-scenes.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { decibels, divide, phaseOf } from "../../src/base/rf/complex.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { solved } from "../support/product.ts";

const [name] = names;
const lines = JSON.parse(readFileSync(recordPath(name), "utf8"));
const { design } = solved(name);
const inBand = [...lines[0].frequencies.keys()];
const centre = lines[0].frequencies.indexOf(design.frequency);
const phaseAt = (index, { s }) => (180 / Math.PI) * phaseOf(divide(s[1][index], lines[0].s[1][index]));
const worstOf = (traces) => Math.max(...traces.flatMap((trace) => inBand.map((index) => decibels(trace[index]))));

test("the lines were solved as they are drawn today", () => {
  const keys = padScenes(compile(design)).map((scene) =>
    resultKey({ scene, quality: QUALITY, inputOnly: true }, "builtin"),
  );
  expect(lines.map(({ key, converged }) => converged && key)).toEqual(keys);
});

test("they are within 5° of each other across the band", () => {
  const phases = inBand.map((index) => lines.map((line) => phaseAt(index, line)));
  expect(inBand.length).toBeGreaterThan(2);
  expect(Math.max(...phases.map((all) => Math.max(...all) - Math.min(...all)))).toBeLessThanOrEqual(5);
});

test("the manual has their figures", () =>
  expectTable("docs/ports.md", "pad lines", [
    ["Line", ...lines.map((_, index) => index + 1)],
    ["Phase against the first (°)", ...lines.map((line) => figureText(phaseAt(centre, line), 1))],
    ["Worst reflection in the band (dB)", ...lines.map(({ s }) => figureText(worstOf(s.slice(0, 1)), 1))],
    ["Worst crosstalk in the band (dB)", ...lines.map(({ s }) => figureText(worstOf(s.slice(2)), 1))],
  ]));
