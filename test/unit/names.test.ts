// Designs that are named in other scripts than the Latin.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { romanized } from "../../src/base/romanized.ts";
import { fileStem } from "../../src/schema/derived.ts";
import { patchfab, scratch, snapshot } from "../support/product.ts";

const stemOf = (name) => fileStem({ name });

test.each([
  ["patch 50 Ω", "patch-50"],
  ["λ/2 pitch", "2-pitch"],
  ["35µm", "35-m"],
  ["Straße – Łódź", "Stra-e-odz"],
  ["+45° slant™", "45-slantTM"],
  ["..", "antenna"],
])("%s keeps its released file name, %s", (name, stem) => expect(stemOf(name)).toBe(stem));

test("names in other scripts have file names of their own, even if they sound alike", () => {
  const names = [
    "天线",
    "天仙",
    "阵列",
    "天线-v2",
    "阵列-v2",
    "Антенна 24",
    "Решётка 24",
    "κεραία",
    "α",
    "β",
    "📡",
    "안테나",
  ];
  const stems = [...names, "线".repeat(200)].map(stemOf);
  expect(new Set(stems).size).toBe(stems.length);
  for (const stem of stems) expect(stem).toMatch(/^\w[\w.-]{0,54}$/);
  expect(stemOf("Антенна 24")).toMatch(/^Antenna-24-[0-9a-f]{6}$/);
  expect(stemOf("안테나".normalize("NFD"))).toBe(stemOf("안테나"));
});

test("a drawing's text keeps its Western letters, and spells the symbols that its font lacks", () => {
  expect(romanized("Zürich Ø2 ±0.1 – 50 Ω, 35 μm")).toBe("Zürich Ø2 ±0.1 - 50 ohm, 35 µm");
});

/** pdfkit writes the text of its first stream, the page, in hexadecimal. */
function pdfText(bytes) {
  const page = inflateSync(bytes.subarray(bytes.indexOf("stream\n") + 7)).toString();
  return [...page.matchAll(/<([0-9a-f]+)>/g)].map(([, hex]) => Buffer.from(hex, "hex").toString("latin1")).join("");
}

test("天线.yaml and 阵列.yaml are built into two folders, with legible titles and ASCII in the fab's files", () => {
  const folder = scratch({ "天线.yaml": "extends: coupon-thru", "阵列.yaml": "extends: coupon-thru" });
  for (const file of readdirSync(folder)) patchfab(["build", file, "--only", "boards,dxf"], folder);
  const stems = readdirSync(join(folder, "out"));
  expect(stems).toEqual([expect.stringMatching(/^TianXian-/), expect.stringMatching(/^ZhenLie-/)]);
  const files = snapshot(join(folder, "out", stems[0]));
  const drawing = Object.keys(files).find((path) => path.endsWith("-drawing.pdf"));
  expect(pdfText(readFileSync(join(folder, "out", stems[0], drawing)))).toContain("TianXian: ");
  const plain = Object.keys(files).filter((path) => /\.(gbr|drl|ipc|dxf)$/.test(path));
  expect(plain.length).toBeGreaterThan(4);
  for (const path of plain) expect(files[path], path).toMatch(/^[ -~\r\n]+$/);
});
