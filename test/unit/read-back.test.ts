import { expect, test } from "vitest";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { readBack } from "../../src/output/rules/read-back.ts";
import { thesis } from "../support/product.ts";

const {
  antenna,
  boards: [feedBoard],
} = thesis("array.columns=2", "feed_board.mask=bottom");
const files = imageFiles(antenna, feedBoard, stampOf(antenna, false));
const profile = files.find(({ role }) => role === "profile").text;

test("sound files pass", async () => expect(await readBack(feedBoard, files)).toEqual([]));

test.each([
  [
    "a dropped slot",
    "top_copper",
    (text) => text.replace(/(%LPC\*%[\s\S]*?)G36\*[\s\S]*?G37\*/, "$1"),
    /ground copper differs/,
  ],
  ["slots of the wrong polarity", "top_copper", (text) => text.replace("%LPC*%", ""), /ground copper differs/],
  [
    "a mirrored layer",
    "bottom_copper",
    (text) => text.replace(/^X(-?)/gm, (_, sign) => (sign ? "X" : "X-")),
    /feed copper differs/,
  ],
  [
    "a layer without copper",
    "bottom_copper",
    (text) => `${text.slice(0, text.indexOf("G75*"))}M02*\n`,
    /feed copper differs/,
  ],
  [
    "a line shorted to the pour",
    "bottom_copper",
    (text) => text.replace("M02*", "%ADD99C,3*%\nD99*\nX-2000000Y3000000D03*\nM02*"),
    /other nets/,
  ],
  [
    "the outline copied onto copper",
    "top_copper",
    (text) => text.replace("M02*", profile.slice(profile.indexOf("\nD10*"))),
    /outline is drawn/,
  ],
  [
    "a drill shifted by 2 µm",
    "plated",
    (text) => text.replace(/^X(-?[\d.]+)/m, (_, x) => `X${(Number(x) + 0.002).toFixed(6)}`),
    /plated holes differ/,
  ],
  ["a lost via", "plated", (text) => text.replace(/^X.*\n/m, ""), /plated holes differ/],
  ["drills in inches", "unplated", (text) => text.replace("METRIC", "INCH"), /not in mm/],
  ["an open outline", "profile", (text) => text.replace(/X[^\n]*D01\*\n(?=M02)/, ""), /contour is open/],
  ["a mask without its openings", "bottom_mask", (text) => text.replace(/G36\*[\s\S]*?G37\*/, ""), /mask differs/],
])("%s is caught", async (_, damagedRole, damage, message) => {
  const damaged = files.map((file) => (file.role === damagedRole ? { ...file, text: damage(file.text) } : file));
  expect((await readBack(feedBoard, damaged)).map(({ subject }) => subject).join("\n")).toMatch(message);
});
