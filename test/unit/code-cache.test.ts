import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCodeCache, writeCodeCache } from "../../src/app/cli/code-cache.ts";
import { ROOT, scratch } from "../support/product.ts";

test("an installed copy keeps a code cache for each Node and each bundle, and replaces a damaged one", () => {
  const copy = scratch({ "package.json": '{ "type": "module" }' });
  const cache = scratch();
  const bundle = join(copy, "commands.cjs");
  cpSync(join(ROOT, "dist/bin/patchfab.js"), join(copy, "patchfab.js"));
  const build = (...nodeFlags) => {
    const env = { ...process.env, PATCHFAB_CACHE: cache };
    return spawnSync(process.execPath, [...nodeFlags, "patchfab.js", "build"], { cwd: copy, env }).stdout.toString();
  };
  const inodes = () => readdirSync(cache).map((name) => statSync(join(cache, name)).ino);

  writeFileSync(bundle, '(function () { process.stdout.write("one"); })');
  expect(build()).toBe("one");
  const written = inodes();
  expect([build(), written.length, inodes()]).toEqual(["one", 1, written]);

  const path = join(cache, readdirSync(cache)[0]);
  writeFileSync(path, readFileSync(path, "latin1").replace("one", "ona"), "latin1");
  expect(build()).toBe("one");
  expect(inodes()).not.toEqual(written);

  // V8 itself compares only the source's length.
  writeFileSync(bundle, '(function () { process.stdout.write("two"); })');
  expect([build(), inodes().length]).toEqual(["two", 2]);
  const otherRelease = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"20.0.0"})';
  expect([build("--import", otherRelease), inodes().length]).toEqual(["two", 3]);
});

test("another user's code cache is not run, and old ones are removed", () => {
  const folder = scratch({ "a.sizes": "" });
  const path = (number) => join(folder, `cache-${number}.v8-cache`);
  writeCodeCache(path(0), Buffer.from("code"));
  const { uid } = statSync(path(0));
  expect([readCodeCache(path(0), [uid])?.toString(), readCodeCache(path(0), [uid + 1])]).toEqual(["code", undefined]);
  for (let number = 1; number < 10; number++) writeCodeCache(path(number), Buffer.from("code"));
  expect(readdirSync(folder)).toHaveLength(7);
  expect(readdirSync(folder)).toContain("a.sizes");
});
