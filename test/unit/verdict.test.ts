// One verdict, on the best evidence for the very geometry.

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { shippedResults, solvedFor } from "../../src/app/disk/solved.ts";
import { escaped } from "../../src/base/markup.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { simulationSection } from "../../src/output/report/simulation.ts";
import { verdictOf } from "../../src/output/rules/verdict.ts";
import { inspected } from "../support/predicted.ts";
import { asTyped, load, patchfab, ROOT, scratch, sets, solved, solvedText } from "../support/product.ts";

const checkedJson = (...args) => {
  const run = asTyped(["check", ...args, "--json"]);
  return { status: run.status, ...JSON.parse(run.stdout) };
};
const rulesOf = ({ findings }, severity) =>
  findings.filter((finding) => finding.severity === severity).map(({ rule }) => rule);

describe("the thesis antenna", () => {
  test("has one headline, in the terminal, both reports and the README, from its full-wave result", () => {
    const folder = scratch();
    const { stdout } = asTyped(["build", "thesis-8x2", "--only", "report", "--out", "package"], folder);
    const read = (name) => readFileSync(join(folder, "package", name), "utf8");
    const { verdict, simulation, prediction } = JSON.parse(read("report.json"));
    expect(verdict).toMatchObject({
      basis: "full-wave",
      worst_s11_db: simulation.s11.worst,
      realized_gain_dbi: simulation.radiation.realizedGain,
    });
    expect(prediction.worst_s11_db).toBeGreaterThan(verdict.worst_s11_db + 3);
    expect(stdout.match(/S11/g)).toHaveLength(1);
    const head = read("report.html").split("<figure>")[0];
    for (const sentence of [verdict.headline, ...verdict.blockers]) {
      expect(stdout).toContain(sentence);
      expect(head).toContain(escaped(sentence));
    }
    expect(readFileSync(join(ROOT, "README.md"), "utf8")).toContain(verdict.headline);
    expect(checkedJson("thesis-8x2").verdict).toEqual(verdict);
  });

  test("waits for its bead's placeholders, until they are set or waived", () => {
    const { verdict } = checkedJson("thesis-8x2");
    expect(verdict).toMatchObject({ ready: false, blockers: [expect.stringMatching(/^Placeholders .*seat_depth/)] });
    const waiver = "waive=[{rule: unconfirmed, reason: measured}]";
    expect(checkedJson("thesis-8x2", ...sets(waiver)).verdict).toMatchObject({ ready: true, blockers: [] });
  });

  test("is held to its targets by the full-wave result, which the prediction would miss", () => {
    const met = checkedJson("thesis-8x2", ...sets("targets.s11=-15", "targets.gain=18"));
    expect([met.status, rulesOf(met, "error")]).toEqual([0, []]);
    const missed = checkedJson("thesis-8x2", ...sets("targets.sidelobe=-40", "waive=[{rule: beam, reason: known}]"));
    expect(missed.findings.find(({ rule }) => rule === "beam").message).toMatch(/^The simulated sidelobe/);
  });

  test("falls back on the prediction, and says so, when a size moves by a micrometre", () => {
    const { verdict, prediction } = checkedJson("thesis-8x2", ...sets("element.stub_length=3.121"));
    expect(verdict).toMatchObject({
      basis: "prediction",
      worst_s11_db: prediction.worst_s11_db,
      realized_gain_dbi: prediction.realized_gain_dbi,
      headline: expect.stringContaining("by the prediction"),
    });
  });
});

test("a second-hand figure is only to be checked", async () => {
  const { verdict } = await inspected(
    solvedText("frequency: 24\nelement: { feed: inset }\nrules: { profile: pcbway }"),
  );
  expect(verdict).toMatchObject({ ready: true, blockers: [] });
  expect(verdict.to_check.join()).toMatch(/No vendor's drawing confirms launcher\./);
});

test("without a solver's figures nothing is promised", () => {
  const { stdout } = patchfab(["check", "patch-gap", ...sets("frequency=12"), "--json"]);
  expect(JSON.parse(stdout).verdict).toMatchObject({
    ready: false,
    basis: null,
    worst_s11_db: null,
    realized_gain_dbi: null,
    blockers: [expect.stringContaining("nothing has checked the match")],
  });
});

describe("a stored result", () => {
  const loaded = solved("patch-gap");
  const layout = layOut(compile(loaded.design));
  const verdictWith = async (change) => {
    const { outcome } = await inspected(loaded);
    return (await inspect(loaded, layout, { outcome, result: change(await solvedFor(layout)) })).verdict;
  };

  test.each([
    ["did not converge", (result) => ({ ...result, converged: false })],
    ["is too coarse", (result) => ({ ...result, quality: "coarse" })],
    ["does not span the band", (result) => ({ ...result, frequencies: result.frequencies.map((at) => at / 2) })],
  ])("that %s gives way to the prediction", async (why, change) =>
    expect(await verdictWith(change)).toMatchObject({ basis: "prediction", headline: expect.stringContaining(why) }),
  );

  test("whose gain is over its directivity gives the match alone", async () => {
    const verdict = await verdictWith((result) => ({ ...result, farField: { ...result.farField, gain: 20 } }));
    expect(verdict).toMatchObject({ basis: "full-wave", headline: expect.stringContaining("dBi (predicted)") });
    expect(verdict.realized_gain_dbi).toBeLessThan(9);
  });

  test("that misses the band stops an order which the prediction would pass", async () => {
    const verdict = await verdictWith((result) => ({
      ...result,
      frequencies: result.frequencies.map((at) => 1.05 * at),
    }));
    expect(verdict.blockers).toEqual([expect.stringMatching(/^The simulated S11.*\(match\)\.$/)]);
  });

  test("of the user's does not hide a finer one that ships", async () => {
    const store = scratch();
    cpSync(shippedResults(compile(loaded.design)), store, { recursive: true });
    for (const name of readdirSync(store)) {
      const text = readFileSync(join(store, name), "utf8").replaceAll("normal", "coarse");
      writeFileSync(join(store, name.replace("normal", "coarse")), text);
      writeFileSync(join(store, name), "");
    }
    expect((await solvedFor(layout, store)).quality).toBe("normal");
  });
});

test("a full-wave result says so if a plain line stood in for the connector", async () => {
  const layout = layOut(compile(solved("patch-2g45-fr4").design));
  const result = await solvedFor(layout);
  const labels = (drawn) => [
    verdictOf({ layout: drawn, result }, []).headline,
    ...simulationSection(drawn.antenna, result).match(/<h2>.*?<|S11 at the [^,]*/g),
  ];
  expect(labels(layout)).toEqual([
    expect.stringContaining("as assembled, on the"),
    "<h2>Full-wave result, as assembled<",
    "S11 at the connector",
  ]);
  const replaced = expect.stringContaining("as assembled but for the connector, which a plain line replaces");
  expect(labels(layOut(compile(load("patch-2g45-fr4", "launcher.connector=u.fl").design)))).toEqual([
    replaced,
    replaced,
    expect.stringMatching(/^S11 at the board.*s edge/),
  ]);
});
