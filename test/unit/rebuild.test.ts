import { spawn, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { built, CLI, patchfab, ROOT, scratch, sets, snapshot } from "../support/product.ts";

// Without a pour each of the many builds is quick.
const QUICK = ["thesis-element", ...sets("ground.coplanar=false")];
const OLD = [...QUICK, "--only", "dxf,kicad"];
const NEW = [...QUICK, "--only", "dxf", ...sets("element.slot_width=0.42")];

const SABOTEUR = { NODE_OPTIONS: `--require "${join(ROOT, "test/support/sabotage.cjs")}"` };

const old = built(...OLD);
const fresh = built(...NEW);
const before = snapshot(old);
const after = snapshot(fresh);

const building = (folder, env) => patchfab(["build", ...NEW, "--out", folder], scratch(), env);
const publishing = (folder, env) =>
  spawnSync(process.execPath, [join(ROOT, "test/support/publish.mjs"), fresh, folder], {
    env: { ...process.env, ...env },
  });

/** `lock` is an error's code, how many tries it spoils, and the file. */
function sabotaged(write, how, lock, files = {}) {
  const folder = scratch(files);
  cpSync(old, folder, { recursive: true });
  const LOCK = lock && `${lock[0]} ${lock[1]} ${join(folder, lock[2])}`;
  return { run: write(folder, { ...SABOTEUR, SABOTAGE: how, LOCK }), folder };
}

/** The folder's files once they are one of `packages`. The guard may still be removing its lock. */
const settled = (folder, packages) =>
  vi.waitFor(
    () => {
      const files = snapshot(folder);
      expect(packages).toContainEqual(files);
      return files;
    },
    { timeout: 30_000 },
  );

test("a whole build that is killed in the middle of its swap is finished by its guard", async () => {
  // By the thirteenth change to the disk all is staged, and the old files are being removed.
  const { run, folder } = sabotaged(building, "kill 13");
  expect(run.signal).toBe("SIGKILL");
  await vi.waitFor(() => expect(snapshot(folder)).toEqual(after), { timeout: 30_000 });
});

test("a build that is killed at any step leaves the old package or the new one, and the user's own file", async () => {
  const mine = { "kicad/mine.txt": "mine" };
  const packages = [before, after].map((files) => ({ ...files, ...mine }));
  const left = new Set();
  for (let step = 1, wasKilled = true; wasKilled; step++) {
    const { run, folder } = sabotaged(publishing, `kill ${step}`, undefined, mine);
    wasKilled = run.signal !== null;
    const files = await settled(folder, packages);
    if (wasKilled) left.add(files["manifest.json"]);
  }
  expect(left.size).toBe(2);
});

test("killing the build and its guard during the swap leaves a marker in place of the manifest, and the next build mends it", () => {
  const states = new Set();
  for (let step = 1; !states.has("done"); step += 2) {
    const { run, folder } = sabotaged(publishing, `kill-all ${step}`);
    const visible = Object.entries(snapshot(folder)).filter(([path]) => !path.startsWith("."));
    const { "UNFINISHED-BUILD-AGAIN.json": marker, ...files } = Object.fromEntries(visible);
    if (files["manifest.json"]) expect([before, after]).toContainEqual(files);
    else expect(marker).toBeDefined();
    states.add(run.signal === null ? "done" : files["manifest.json"] ? "whole" : "marked");
    if (files["manifest.json"]) continue;
    publishing(folder);
    expect(snapshot(folder)).toEqual(after);
  }
  expect(states).toEqual(new Set(["whole", "marked", "done"]));
});

test("a full disk leaves the old package", () => {
  const { run, folder } = sabotaged(building, "full 3");
  expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining("free space") });
  expect(snapshot(folder)).toEqual(before);
});

describe("a file that is open in another program", () => {
  const replaced = Object.keys(after).findLast((path) => path.endsWith(".dxf") && before[path] !== after[path]);
  const stale = Object.keys(before).findLast((path) => !(path in after));

  test("for a moment is waited for", () => {
    const { run, folder } = sabotaged(building, "", ["EPERM", 3, replaced]);
    expect(run.status).toBe(0);
    expect(snapshot(folder)).toEqual(after);
  });

  test.each([
    ["EPERM", replaced],
    ["EPERM", stale],
    ["EPERM", "manifest.json"],
    ["EBUSY", replaced],
  ])("for good (%s, %s) is named, and the old package stays whole", (code, path) => {
    const { run, folder } = sabotaged(building, "", [code, Infinity, path]);
    expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining(`${join(folder, path)} is open`) });
    expect(snapshot(folder)).toEqual(before);
  });

  test("leaves a whole package even if the build is killed on its way back", async () => {
    const left = [];
    for (let step = 1, wasKilled = true; wasKilled; step += 3) {
      const { run, folder } = sabotaged(publishing, `kill ${step}`, ["EPERM", Infinity, replaced]);
      wasKilled = run.signal !== null;
      const files = await settled(folder, [before, after]);
      // The guard sees no lock, so after it has once finished the new package only the way back gives the old one.
      left.push(files["manifest.json"] === before["manifest.json"] ? "old" : "new");
    }
    expect(left.join(" ")).toMatch(/^(old )+(new )+old old/);
  });

  test("keeps whole a variant that a sweep would take away", () => {
    const folder = scratch();
    const sweep = (widths, env) =>
      patchfab(["sweep", ...OLD, "--vary", `element.slot_width=${widths}`, "--out", folder], scratch(), env);
    sweep("0.4,0.42");
    const variant = snapshot(join(folder, "02"));
    const run = sweep("0.4", { ...SABOTEUR, LOCK: `EPERM Infinity ${join(folder, "02", stale)}` });
    expect(run).toMatchObject({ status: 3, stderr: expect.stringContaining(`${stale} is open`) });
    expect(snapshot(join(folder, "02"))).toEqual(variant);
  });
});

test("a change that spares the box takes its solids from the cache, with the same bytes as without", () => {
  const cache = scratch();
  const build = (folder, ...settings) => {
    const out = scratch();
    expect(
      patchfab(["build", "thesis-element", "--only", "fixture", "--out", out, ...sets(...settings)], scratch(), {
        PATCHFAB_CACHE: folder,
      }).status,
    ).toBe(0);
    return snapshot(out);
  };
  build(cache);
  expect(build(cache, "element.slot_width=0.42")).toEqual(build(scratch(), "element.slot_width=0.42"));
  expect(readdirSync(cache)).toHaveLength(1);
});

test("--watch follows a parent, through a half-typed file and a save by renaming", async () => {
  const folder = scratch({ "parent.yaml": "extends: thesis-element", "a.yaml": "extends: parent.yaml" });
  const child = spawn(process.execPath, [CLI, "build", "a.yaml", "--only", "dxf", "--watch"], { cwd: folder });
  onTestFinished(() => child.kill());
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  const rounds = (count) => vi.waitFor(() => expect(log.split("Watching").length - 1).toBe(count), { timeout: 60_000 });
  const resolved = () => readFileSync(join(folder, "out/a/design.resolved.yaml"), "utf8");
  await rounds(1);
  writeFileSync(join(folder, "saving"), "extends: thesis-element\nelement: { slot_width: ");
  renameSync(join(folder, "saving"), join(folder, "parent.yaml"));
  await rounds(2);
  expect(log).toContain("parent.yaml:2");
  expect(resolved()).toContain("slot_width: 0.4\n");
  writeFileSync(join(folder, "parent.yaml"), "extends: thesis-element\nelement: { slot_width: 0.45 }");
  await vi.waitFor(() => expect(resolved()).toContain("slot_width: 0.45"), { timeout: 60_000 });
});
