// A refusal names a key that the user gave, and each value that it offers is accepted as printed.

import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { planOf } from "../../src/antenna/fixture/mounting.ts";
import { InputError } from "../../src/base/errors.ts";
import { layOutLoaded } from "../../src/output/package/inspect.ts";
import { checked, load, loadText, patchfab, scratch, sets } from "../support/product.ts";

const valuesOf = (words) => Object.fromEntries(words.split(" ").map((word) => word.split("=")));
const loaded = (values) => loadText("frequency: 28", ...Object.entries(values).map((pair) => pair.join("=")));

/** Anything but an `InputError` is a crash, and fails the test. */
function problemsOf(values) {
  try {
    const attempt = loaded(values);
    try {
      planOf(compile(attempt.design));
    } catch {
      layOutLoaded(attempt);
    }
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

const OFFER =
  /(?:pitch of|least that fits is|write) ([\d.]+) |(-\d+) dB is reachable|write (t|corporate|corners|auto)\b/;

/** The values that a refusal offers, by key. */
function offersOf(problems) {
  const offers = problems.flatMap(({ key, message }) => {
    const size = /choose (\d+)×(\d+)/.exec(message);
    if (size) return Object.entries({ "array.columns": size[1], "array.rows": size[2] });
    const value = OFFER.exec(message)?.slice(1).find(Boolean) ?? (/remove (it|this)|with auto/.test(message) && "auto");
    return value ? [[key, value]] : [];
  });
  return Object.fromEntries(offers);
}

const followed = (values) => ({ ...values, ...offersOf(problemsOf(values)) });

test.each([
  ["frequency=5.8 element.feed=inset board.width=1001", "board.width"],
  ["frequency=5.8 array.columns=2 board.height=1200", "board.height"],
])("%s is refused as too large, by its key", (words, key) => {
  expect(problemsOf(valuesOf(words))).toMatchObject([{ key, message: expect.stringMatching(/write 1000 or less/) }]);
  expect(problemsOf(followed(valuesOf(words)))).toEqual([]);
});

test.each([
  ["frequency=0.9 element.feed=inset array.columns=8 board.width=100", "array.columns"],
  [
    "frequency=24 element.feed=inset array.rows=5 network.ports=element network.port_spacing=290",
    "network.port_spacing",
  ],
  ["frequency=24 element.feed=inset network.ports=column array.positions_x=[0,995]", "array.positions_x"],
])("%s needs too large a board, for which it blames %s", (words, key) => {
  expect(problemsOf(valuesOf(words))).toMatchObject([{ key, message: expect.stringMatching(/larger than any fab/) }]);
});

test.each([
  "frequency=36.85 array.columns=4 array.rows=4 array.pitch_x=3",
  "frequency=36.85 array.columns=4 array.rows=4 array.pitch_x=4.3",
  "frequency=5.8 element.feed=gap array.columns=5 array.rows=2 array.pitch_x=15.52 array.pitch_y=15.52",
  "frequency=60 element.feed=inset array.columns=5 array.pitch_x=3",
  "frequency=24 element.feed=probe array.columns=5 array.rows=2 network.ports=row array.tilt_x=-20 array.pitch_x=3.75",
])("the pitch that is offered for %s breaks no rule", (words) => {
  const values = valuesOf(words);
  expect(problemsOf(values)[0].message).toMatch(/a pitch of [\d.]+ mm would fit/);
  expect(checked(loaded(followed(values))).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a pitch that leaves a riser no place is blamed, and not the riser", () => {
  const values = valuesOf("frequency=60 element.feed=inset stackup=rogers-4-layer array.columns=2 array.pitch_x=1.5");
  const routing = checked(loaded(values)).find(({ rule }) => rule === "routing");
  expect(routing.message).toMatch(/^array\.pitch_x is 1\.5 mm/);
});

test("the pitch that is offered holds when the sizes are solved again", () => {
  const cwd = scratch({ "design.yaml": "frequency: 10\nelement: { feed: inset }\narray: { columns: 3 }" });
  const refusal = patchfab(["check", "design.yaml", ...sets("array.pitch_x=12")], cwd);
  expect(refusal.status).toBe(2);
  const pitch = /--set array\.pitch_x=12: .*a pitch of ([\d.]+) mm/.exec(refusal.stderr)[1];
  expect(patchfab(["check", "design.yaml", ...sets(`array.pitch_x=${pitch}`)], cwd).status).toBe(0);
});

test.each([
  "frequency=94 element.feed=inset array.columns=3 rules.profile=milling",
  "frequency=28 array.columns=5 array.polarization=rhcp array.tilt_x=35",
  "frequency=15 array.columns=4 array.rows=4 array.polarization=rhcp array.taper_x=taylor",
])("a pitch that is left out is widened until %s can be drawn", (words) => {
  expect(problemsOf(valuesOf(words))).toEqual([]);
});

test("the refusal of a key that was left out names the given one that causes it", () => {
  const values = valuesOf("frequency=2.45 element.feed=inset array.columns=2 launcher.connector=generic-2.4mm-bead");
  expect(problemsOf(values).map(({ key }) => key)).toEqual(["fixture.ledge_width", "launcher.connector"]);
  expect(problemsOf(followed(values))).toEqual([]);
});

test.each([
  ["coupon-launcher-sma", "ground.coplanar=true"],
  ["thesis-series-2", "patch_board.material=RO4003C", "rules.profile=aisler", "fixture.corner_radius=1.25"],
])("%s with %s builds, as in the first release", (...design) => {
  expect(checked(load(...design)).filter(({ severity }) => severity === "error")).toEqual([]);
});

const sometimes = (oneIn, ...values) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...values), weight: 1 },
    { arbitrary: fc.constant(undefined), weight: oneIn - 1 },
  );

/** Lengths are in wavelengths, and mostly too small. */
const designs = fc.record({
  frequency: fc.constantFrom(2.45, 5.8, 10, 24, 36.85, 60, 77),
  "element.feed": fc.constantFrom("aperture", "inset", "edge", "gap", "probe", "proximity"),
  stackup: sometimes(4, "rogers-4-layer", "two-cores", "ieee-p370", "oshpark-4-layer", "jlc04161h-7628"),
  "array.columns": fc.constantFrom(1, 2, 3, 4, 5, 6),
  "array.rows": fc.constantFrom(1, 2, 3, 4),
  "array.polarization": fc.constantFrom("x", "y", "rhcp", "lhcp"),
  "array.tilt_x": sometimes(6, 8, -20, 35),
  "array.taper_y": sometimes(6, "chebyshev", "taylor"),
  "array.pitch_x": sometimes(3, "0.3lambda", "0.45lambda", "0.6lambda"),
  "array.pitch_y": sometimes(3, "0.3lambda", "0.45lambda", "0.6lambda"),
  "network.ports": sometimes(4, "column", "row", "element"),
  "network.port_spacing": sometimes(4, 0.3, 1),
  "launcher.connector": sometimes(5, "none", "sma", "end-launch", "u.fl", "sma-vertical"),
  "rules.profile": sometimes(3, "aisler", "eurocircuits", "jlcpcb", "milling", "oshpark", "pcbway"),
  "board.width": sometimes(6, "0.5lambda", "2lambda", 1001),
  "board.height": sometimes(6, "0.5lambda", "2lambda"),
});

test("over seeded designs, following each refusal's advice removes it", { timeout: 3_600_000 }, () => {
  const numRuns = Number(process.env.RUNS ?? 40);
  let offered = 0;
  for (const drawn of fc.sample(fc.noBias(designs), { seed: Number(process.env.SEED ?? 29), numRuns })) {
    const values = Object.fromEntries(Object.entries(drawn).filter(([, value]) => value !== undefined));
    const problems = problemsOf(values);
    if (problems.length === 0) continue;
    const label = JSON.stringify([values, problems.map(({ key, message }) => `${key}: ${message}`)]);
    const isGiven = ({ key }) => key.replace("stackup.name", "stackup") in values;
    expect(problems.some(isGiven), label).toBe(true);
    const offers = offersOf(problems);
    offered += Object.keys(offers).length;
    const again = problemsOf({ ...values, ...offers }).filter(({ key }) => key in offers);
    expect(again, label).toEqual([]);
  }
  expect(offered).toBeGreaterThan(numRuns / 4);
});
