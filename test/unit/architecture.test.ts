// What docs/architecture.md promises of the source. The direction of imports is checked by npm run lint.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/product.ts";

const SOURCE = join(ROOT, "src");
const paths = readdirSync(SOURCE, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .sort();
const filesWith = (pattern) => paths.filter((path) => pattern.test(readFileSync(join(SOURCE, path), "utf8")));

test("only the file's syntax and the arrangements name a board", () => {
  expect(filesWith(/(feed|patch)-board|(feed|patch)Board/)).toEqual([
    "antenna/stack/arrangements.ts",
    "schema/schema.ts",
  ]);
  const allowed = /^(schema|antenna\/(stack|elements|compile)|resolve\/(synthesis|load)|app\/cli)\//;
  expect(filesWith(/(feed|patch)_board/).filter((path) => !allowed.test(path))).toEqual([]);
});

test("nothing branches on the kind of element or of launch", () => {
  expect(filesWith(/\b(feed|style) [!=]== "/)).toEqual([]);
});

test("after the design is compiled, it is only handed on, or written out whole", () => {
  const later = /^(antenna\/(?!compile)|analysis|output)/;
  expect(filesWith(/^import .*\b(Design|Given)\b.* from/m).filter((path) => later.test(path))).toEqual([
    "output/package/inspect.ts",
    "output/package/outputs.ts",
    "output/report/data.ts",
  ]);
});

test("the compiler tells millimetres from nanometres, and the library's parameters keep their types", () => {
  const lines = [
    `import { nm, mm, point } from "${ROOT}/dist/base/geometry/point.js";`,
    `import type { Design } from "${ROOT}/dist/index.js";`,
    "declare const { element, launcher, ground }: Design['parameters'];",
    "point(nm(ground.gap), nm(mm(point(1, 2).x)));",
    "const sizes: number[] = [element.slot_length, element.inset_depth, launcher.style === 'bead' ? launcher.seat_depth : launcher.reach];",
    "point(ground.gap, 0);",
    "nm(nm(1));",
    "mm(element.stub_length);",
  ];
  const cwd = scratch({ "use.mts": lines.join("\n") });
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--pretty", "false", "use.mts"];
  const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  expect([...stdout.matchAll(/^\S+\((\d+),/gm)].map(([, line]) => Number(line))).toEqual([6, 7, 8]);
});
