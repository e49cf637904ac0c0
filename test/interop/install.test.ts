import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../support/outside.ts";
import { ROOT, scratch } from "../support/product.ts";

/** The working tree as a repository of its own, without anything that was built or installed. */
function freshRepository() {
  const folder = scratch();
  const paths = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"], { cwd: ROOT })
    .trim()
    .split("\n");
  for (const path of paths.filter((one) => existsSync(join(ROOT, one)))) cpSync(join(ROOT, path), join(folder, path));
  for (const args of ["init -q", "add -A", "-c user.name=test -c user.email=test@example.invalid commit -qm test"])
    run("git", args.split(" "), { cwd: folder });
  return folder;
}

/** From a copy, since packing compiles the code anew while other tests run it. */
function packed() {
  const cwd = freshRepository();
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  return join(cwd, run("npm", ["pack", "--silent"], { cwd }).trim().split("\n").at(-1));
}

test.each([
  ["npm pack", packed],
  ["a git URL", () => `git+file://${freshRepository()}`],
])("installed from %s, it builds the thesis antenna and runs the library's example", (_, source) => {
  const cwd = scratch({ "package.json": "{}" });
  const options = { cwd, env: { ...process.env, PATCHFAB_CACHE: scratch() } };
  run("npm", ["install", "--prefer-offline", "--no-audit", source()], options);
  expect(run("npx", ["--no-install", "patchfab", "build", "thesis-8x2"], options)).toContain("0 errors");
  for (const path of [
    "out/thesis-8x2/fixture/box.step",
    "out/thesis-8x2/feed-board.zip",
    "node_modules/patchfab/design.schema.json",
    "node_modules/patchfab/dist/index.d.ts",
  ])
    expect(existsSync(join(cwd, path)), path).toBe(true);

  writeFileSync(
    join(cwd, "example.mjs"),
    /```js\n([\s\S]*?)```/.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"))[1],
  );
  expect(run("node", ["example.mjs"], options)).toMatch(/^8 patches, 0 errors, \d+ bytes/);
});
