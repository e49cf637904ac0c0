import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { InputError } from "../../src/base/errors.ts";
import { readOnePort } from "../../src/output/formats/touchstone.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { FIELDS, flatten } from "../../src/resolve/load/keys.ts";
import { load, loadText, ROOT, scratch, thesis } from "../support/product.ts";

const runs = (fallback) => ({
  seed: Number(process.env.SEED ?? 2006),
  numRuns: Number(process.env.RUNS ?? fallback),
  endOnFailure: true,
});

async function packageOrRefusal(loadIt) {
  try {
    const inspection = await inspect(loadIt());
    expect(inspection.findings.filter(({ rule }) => rule === "read-back")).toEqual([]);
    const outputs = [
      ...(await renderPackage(inspection, ["boards", "dxf", "kicad", "model", "report"])).values(),
    ].flat();
    expect(
      outputs
        .filter(([, content]) => typeof content === "string" && /NaN|Infinity/.test(content))
        .map(([path]) => path),
    ).toEqual([]);
    return "package";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.problems.every(({ place, key }) => place || key)).toBe(true);
    return "refusal";
  }
}

const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(3),
  insert: fc.constantFrom(
    "",
    ":",
    "{",
    "]",
    "-",
    "0",
    "9",
    ",",
    ".",
    "e9",
    "\t",
    "\n",
    "*a",
    "&a",
    "'",
    "#",
    "!",
    "é",
    "\0",
  ),
});
const mutated = (text, edits) =>
  edits.reduce(
    (all, { at, remove, insert }) => all.slice(0, at % all.length) + insert + all.slice((at % all.length) + remove),
    text,
  );

test("a design with any numbers gives a package or a clear refusal", async () => {
  const keys = [...FIELDS]
    .filter(([key, { quantity }]) => quantity && !/columns|rows|outputs/.test(key))
    .map(([key]) => key);
  const change = fc.tuple(fc.constantFrom(...keys), fc.constantFrom(0, 0.05, 0.3, 0.7, 1.4, 3, -1));
  const template = fc.constantFrom(
    "thesis-t-2x2",
    "thesis-y-1x2",
    "thesis-series-2",
    "patch-inset",
    "coupon-bend-45",
    "coupon-divider-16",
    "coupon-launcher-sma-notched",
  );
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(template, fc.array(change, { minLength: 1, maxLength: 3 }), async (name, changes) => {
      const values = flatten(load(name).design);
      seen.add(
        await packageOrRefusal(() =>
          load(name, ...changes.map(([key, factor]) => `${key}=${factor * (values.get(key) || 1)}`)),
        ),
      );
    }),
    runs(60),
  );
  expect(seen).toEqual(new Set(["package", "refusal"]));
});

test("a mistyped design file gives a package or a clear refusal", async () => {
  const text = readFileSync(join(ROOT, "templates/designs/thesis-8x2.yaml"), "utf8")
    .replace("columns: 8", "columns: 1")
    .replace(/ *#.*/g, "");
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      await packageOrRefusal(() => loadText(mutated(text, edits)));
    }),
    runs(120),
  );
});

test("a damaged Touchstone file gives finite values or a clear refusal", () => {
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      try {
        const { frequencies, values } = readOnePort(
          mutated("! VNA\n# GHz S MA R 75\n36.0 0.1 90\n36.5 0.2 45\n37.0 1 180\n", edits),
          "a.s1p",
        );
        expect([...frequencies, ...values.flat()].every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    runs(2000),
  );
});

test("a decimal comma is read where it can mean nothing else", () => {
  expect(loadText("frequency: 36,85 GHz\narray:\n  pitch_x: 0,700 lambda", "ground.gap=0,6").design).toMatchObject({
    frequency: 36.85,
    array: { pitch_x: 5.694836 },
    ground: { gap: 0.6 },
  });
  expect(() => loadText("frequency: 1,000 GHz")).toThrow(
    /comma in "1,000 GHz" could be a decimal comma or a thousands separator/,
  );
  expect(readOnePort("# GHz S RI\n36,5\t0,1\t0\n37,0\t0,2\t0", "a").frequencies).toEqual([36.5, 37]);
});

test("keys and words may be in any letter case", () => {
  expect(
    loadText("Frequency: 24 ghz\nARRAY: { Columns: 2, polarization: Y, pitch_x: AUTO }\nextends: Thesis-Element").design
      .array,
  ).toMatchObject({ columns: 2, polarization: "y" });
});

test.each([
  ["file size", () => loadText(`frequency: 24\n#${"x".repeat(2 ** 20)}`), /over 256 KiB/],
  ["nesting", () => loadText(`frequency: 24\nwaive: ${"[".repeat(9000)}`), /nested more than 16/],
  [
    "aliases",
    () =>
      loadText(
        `frequency: 24\nwaive: [&a [1,1,1], &b [*a,*a,*a,*a,*a], &c [*b,*b,*b,*b,*b], &d [*c,*c,*c,*c,*c], [*d,*d,*d,*d,*d]]`,
      ),
    /alias/,
  ],
  [
    "extends",
    () =>
      load(
        join(
          scratch(Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`${n}.yaml`, `extends: ${n + 1}.yaml`]))),
          "0.yaml",
        ),
      ),
    /more than 16 files deep/,
  ],
  ["elements", () => thesis("array.columns=128"), /from 1 to 64/],
  ["vias", () => thesis("ground.stitch_pitch=0.1"), /more than 200000 vias/],
  [
    "board size",
    () => layOut(compile(loadText("frequency: 5\narray: { columns: 64, rows: 64 }").design)),
    /limit is 1000/,
  ],
  [
    "solver cells",
    () =>
      jobOf({
        scene: sceneOf(
          compile(loadText("frequency: 28\narray: { columns: 32, rows: 32 }\nground: { coplanar: false }").design),
          "antenna",
        ),
        quality: "fine",
      }),
    /more than 200 million cells/,
  ],
])("the limit on %s is a refusal", (_, attempt, message) => expect(attempt).toThrow(message));

test("an implausible value asks whether another unit was meant", () => {
  expect(() => load("thesis-8x2", "feed_board.thickness=254")).toThrow(/did you mean 254 um/);
  expect(() => load("thesis-8x2", "feed_board.thickness=10")).toThrow(/did you mean 10 mil/);
  expect(() => load("thesis-8x2", "feed_board.copper=1")).toThrow(/did you mean 1 oz/);
  expect(() => load("thesis-8x2", "frequency=36850")).toThrow(/did you mean 36850 MHz/);
  expect(() => load("thesis-8x2", "bandwidth=30")).toThrow(/did you mean 30 MHz/);
});
