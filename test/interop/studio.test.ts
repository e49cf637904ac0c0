import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { sketchesOf } from "../../src/app/studio/sketch.ts";
import { run } from "../support/outside.ts";
import { asTyped, built, load, patchfab, ROOT, scratch } from "../support/product.ts";
import { startStudio } from "../support/studio.ts";

async function launch() {
  const browser = await chromium.launch({
    executablePath: run("which", ["chromium"]).trim(),
    args: ["--enable-unsafe-swiftshader"],
  });
  onTestFinished(() => browser.close());
  return browser;
}

test("in Chromium: change the pitch, provoke a finding, click it, undo, save, and download the command line's bytes", async () => {
  const folder = scratch({ "mine.yaml": "# My antenna\nextends: thesis-8x2\n" });
  const address = await startStudio("mine.yaml", folder);
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1500, height: 860 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (sent) => sent.url().includes(address.slice(0, -1)) || faults.push(sent.url()));
  const settled = () => page.waitForSelector("body:not(.stale):not(.busy) .finding");
  const shoot = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  const type = async (key, text) => {
    await page.fill(`[name="${key}"]`, text);
    await page.keyboard.press("Enter");
    await settled();
  };
  // From the first blue pixel to the last, in mm, while the patches are shown alone.
  const patchSpan = async () => {
    const others = await page.locator("#toggles label", { hasNotText: "patches" }).all();
    for (const toggle of others) await toggle.uncheck();
    const span = await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      const canvas = document.querySelector("#layers");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const cover = Array.from({ length: canvas.width }, (_, x) =>
        Math.max(...Array.from({ length: canvas.height }, (_, y) => data[4 * (y * canvas.width + x) + 3])),
      );
      const first = cover.findIndex(Boolean);
      const last = cover.findLastIndex(Boolean);
      const full = Math.max(...cover);
      const pixels = last - first - 1 + (cover[first] + cover[last]) / full;
      return pixels / document.querySelector("#board").getScreenCTM().a;
    });
    for (const toggle of others) await toggle.check();
    return span;
  };
  const view = async () => (await page.getAttribute("#board", "viewBox")).split(" ").map(Number);

  await page.goto(address);
  await settled();
  await page.waitForSelector("body:not(.predicting)");
  await shoot("studio");
  expect(await patchSpan()).toBeCloseTo(7 * 7 + 2.1, 2);
  expect(await page.getAttribute('[name="network.taper_length"]', "placeholder")).toBe("0.2");
  await type("array.pitch_x", "7.5 mm");
  expect(await patchSpan()).toBeCloseTo(7 * 7.5 + 2.1, 2);

  await type("element.slot_width", "0.1");
  await page.click(".finding.error");
  const [left, top, width, height] = await view();
  await shoot("finding");
  expect(width).toBeLessThan(15);
  expect(Math.abs(left + width / 2) % 7.5).toBeCloseTo(3.75, 1);
  expect(Math.abs(Math.abs(top + height / 2) - 3)).toBeLessThan(1.2);

  const box = await page.locator("#board").boundingBox();
  await page.check("#ruler");
  await page.mouse.move(box.x + 100, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + 100 + Math.min(box.width, box.height) / 2, box.y + 100);
  await page.mouse.up();
  expect(Number.parseFloat(await page.textContent("#measured"))).toBeCloseTo(width / 2, 1);

  await page.click("#undo");
  await settled();
  expect(await page.locator(".finding.error").count()).toBe(0);
  expect(await page.inputValue('[name="element.slot_width"]')).toBe("0.4");
  await page.click("#save");
  await page.waitForSelector("#save:disabled");
  expect(readFileSync(join(folder, "mine.yaml"), "utf8")).toBe(
    "# My antenna\nextends: thesis-8x2\narray:\n  pitch_x: 7.5 mm\n",
  );

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("text=feed-board.zip")]);
  expect(
    readFileSync(await download.path()).equals(
      readFileSync(join(built(join(folder, "mine.yaml"), "--only", "boards"), "feed-board.zip")),
    ),
  ).toBe(true);

  await page.click('[data-shows="pattern"]');
  await page.waitForSelector("body:not(.predicting) #pattern svg");
  const { radiation } = JSON.parse(patchfab(["predict", "mine.yaml", "--json"], folder).stdout);
  expect(await page.innerText("#pattern")).toContain(`${Number(radiation.xz.beamwidth.toFixed(1))}° wide`);
  const { verdict } = JSON.parse(asTyped(["check", "mine.yaml", "--json"], folder).stdout);
  expect(await page.innerText("#verdict")).toContain(verdict.headline);
  await shoot("pattern");
  await page.click('[data-shows="solids"]');
  await settled();
  const pixels = () => page.evaluate(() => document.querySelector("#solids").toDataURL());
  const exploded = await pixels();
  await shoot("solids");
  await page.fill("#explode", "0");
  expect(await pixels()).not.toBe(exploded);
  expect([faults, await page.textContent("#alert")]).toEqual([[], ""]);
});

test("in Chromium: mend a refused design, undo past a save and over wrong values, change the fab, and resize", async () => {
  const text = "extends: thesis-element\nfrequency: fast\nrules:\n  min_trace: 0.11 # agreed\n";
  const folder = scratch({ "mine.yaml": text });
  const address = await startStudio("mine.yaml", folder);
  const context = await (await launch()).newContext();
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const field = (key) => page.locator(`[name="${key}"]`);
  const type = async (key, value) => {
    await field(key).fill(value);
    await page.keyboard.press("Enter");
  };
  const judged = () => page.waitForSelector("#verdict .verdict:not(.pending)");

  await page.goto(address);
  await judged();
  expect([await field("frequency").inputValue(), await field("element.patch_length").inputValue()]).toEqual([
    "fast",
    "2.1",
  ]);
  expect(await page.innerText(".field.wrong")).toMatch(/^frequency.*"fast" is not/s);
  await type("frequency", "36.85");
  await judged();
  const verdict = await page.innerText("#verdict");
  expect(verdict).toContain("by a full-wave solve");

  // Within one task of the page, so that no answer can come between.
  const pending = await page.evaluate(() => {
    const rows = document.querySelector('[name="array.rows"]');
    for (const value of ["many", "more"]) Object.assign(rows, { value }).dispatchEvent(new Event("change"));
    const shown = ["#verdict", "#findings", "#pattern"].map((id) => document.querySelector(id).textContent).join();
    document.querySelector("#undo").click();
    document.querySelector("#undo").click();
    return shown;
  });
  expect(pending).toMatch(/^Verdict pending\.[^\d]*$/);
  await judged();
  expect([await page.innerText("#verdict"), await page.textContent("#alert")]).toEqual([verdict, ""]);
  expect(await page.locator(".field.wrong").count()).toBe(0);

  await page.click("#save");
  await page.waitForSelector("#save:disabled");
  const second = await context.newPage();
  await second.goto(address);
  await second.waitForSelector(".finding");
  await second.close();
  await page.click("#undo");
  await judged();
  expect(await field("frequency").inputValue()).toBe("fast");

  await type("frequency", "33");
  await page.click("#resize-outdated");
  await page.waitForSelector("#resized td");
  await judged();
  const length = await field("element.patch_length").getAttribute("placeholder");
  expect(await page.innerText("#resized")).toMatch(new RegExp(`patch_length\\s2\\.1\\s→\\s${length}\\s.*Kept`, "s"));
  expect(await page.isVisible("#outdated")).toBe(false);
  await page.click("#undo");
  await page.waitForSelector("#outdated");
  expect(await field("element.patch_length").inputValue()).toBe("2.1");

  await page.click("summary:text-is('rules')");
  await type("rules.profile", "pcbway");
  expect(await page.innerText("#choices p")).toContain("rules.min_trace of 0.11 is kept");
  await page.click("#save");
  await page.waitForSelector("#save:disabled");
  expect(readFileSync(join(folder, "mine.yaml"), "utf8")).toBe(`${text.replace("fast", "33")}  profile: pcbway\n`);
});

test("in Chromium no label of a sketch touches a line, copper's edge or another label, or leaves its picture", async () => {
  const names = [
    "thesis-8x2",
    "thesis-y-2x2",
    "inset-4x4",
    "radar-77ghz-column",
    "patch-gap",
    "patch-2g45-fr4",
    "probe-circular-2g4",
    "circular-10ghz-2x2",
    "proximity-10ghz",
    "bonded-24ghz-proximity",
  ];
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1750, height: 1000 } });
  const sketches = names.map((name) => sketchesOf(layOut(compile(load(name).design)))).join("");
  const style = `${readFileSync(join(ROOT, "assets/studio.css"), "utf8")} body{display:block} svg{width:340px}`;
  await page.setContent(`<style>${style}</style>${sketches}`);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, "sketches.png"), fullPage: true });
  const labels = await page.evaluate(() =>
    [...document.querySelectorAll("text")].map((label) => {
      const picture = label.closest("svg");
      const box = label.getBoundingClientRect();
      const holds = (outer, { x, y }) => x > outer.left && x < outer.right && y > outer.top && y < outer.bottom;
      const pointsOf = (line) =>
        Array.from({ length: Math.ceil(line.getTotalLength() / 3) }, (_, step) =>
          line.getPointAtLength(3 * step).matrixTransform(line.getScreenCTM()),
        );
      const meets = (other) =>
        other.left < box.right && box.left < other.right && other.top < box.bottom && box.top < other.bottom;
      const isClear =
        ![...picture.querySelectorAll("path, polygon")].flatMap(pointsOf).some((at) => holds(box, at)) &&
        ![...picture.querySelectorAll("text")].some(
          (other) => other !== label && meets(other.getBoundingClientRect()),
        ) &&
        [box, { x: box.right, y: box.bottom }].every((corner) => holds(picture.getBoundingClientRect(), corner));
      return [label.textContent, isClear];
    }),
  );
  expect(labels.length).toBeGreaterThan(60);
  expect(labels.filter(([, isClear]) => !isClear)).toEqual([]);
});
