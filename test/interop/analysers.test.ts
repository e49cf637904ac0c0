// Touchstone files that analysers and simulators wrote, as they come with scikit-rf, against its own reading of them.
import { expect, test } from "vitest";
import { readText } from "../../src/app/disk/files.ts";
import { readOnePort } from "../../src/output/formats/touchstone.ts";
import { python } from "../support/outside.ts";

/** An amplifier is refused, since its gain looks like numbers in the wrong format. */
const AMPLIFIER = /noise/;

test("every passive one-port and two-port that scikit-rf reads has the same reflection with us", () => {
  const files = Object.entries(python("read_touchstone.py")).filter(
    ([path, { refusal }]) => !refusal && !AMPLIFIER.test(path),
  );
  expect(files.length).toBeGreaterThan(40);
  expect(files.some(([path]) => path.endsWith("ring slot measured.s1p"))).toBe(true);
  for (const [path, theirs] of files) {
    const ours = readOnePort(readText(path), path);
    expect(ours.frequencies, path).toEqual(theirs.frequencies.map((value) => expect.closeTo(value, 6)));
    expect(ours.values.flat(), path).toEqual(theirs.values.flat().map((value) => expect.closeTo(value, 6)));
  }
});
