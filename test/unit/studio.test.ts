import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { diskFiles } from "../../src/app/disk/files.ts";
import { edited } from "../../src/app/studio/document.ts";
import { loadDraft } from "../../src/app/studio/draft.ts";
import { formStateOf } from "../../src/app/studio/fields.ts";
import { Lane } from "../../src/app/studio/lane.ts";
import { resizedEdits } from "../../src/app/studio/resizing.ts";
import { resizeSettings } from "../../src/output/variants/resize.ts";
import { flatten } from "../../src/resolve/load/keys.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { asTyped, load, loadText, ROOT, scratch, sets } from "../support/product.ts";
import { startStudio } from "../support/studio.ts";

const TEXT = "# Mine\nextends: thesis-element\nelement:\n  slot_width: 0.40 # keep me\nground: { gap: 0.6 } # and me\n";

async function send(address, path, body, headers = {}) {
  const sent = request(address, {
    path,
    method: body ? "POST" : "GET",
    headers: { "content-type": "application/json", ...headers },
  }).end(JSON.stringify(body));
  const [response] = await once(sent, "response");
  return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
}

async function ask(address, action, question) {
  return JSON.parse((await send(address, `/api/${action}`, { edits: {}, ...question })).text);
}

function draftOf(base, edits) {
  return { path: join(scratch({ "a.yaml": base }), "a.yaml"), base, edits };
}

test("edits keep the file's comments and layout", () => {
  expect(edited(TEXT, "a.yaml", { "element.slot_width": "16 mil", "ground.gap": "", "array.pitch_x": "7.5" })).toBe(
    "# Mine\nextends: thesis-element\nelement:\n  slot_width: 16 mil # keep me\nground: { gap: auto } # and me\narray:\n  pitch_x: 7.5\n",
  );
  expect(JSON.parse(edited('{"frequency": 24}', "a.json", { "array.rows": "2" }))).toEqual({
    frequency: 24,
    array: { rows: 2 },
  });
});

test("the studio answers its own page only", async () => {
  const address = await startStudio("thesis-element", scratch());
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await send(address, "/")).status).toBe(200);
  for (const headers of [
    { host: "other.example" },
    { origin: "http://other.example" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
  ]) {
    expect((await send(address, "/api/open", { edits: {} }, headers)).status).toBe(403);
  }
  expect((await send(address, "/api/save", { edits: {} }, { "content-type": "text/plain" })).status).toBe(400);
  expect((await send(address, "/../package.json")).status).toBe(404);
  expect((await send(address, "/api/save", { edits: { frequency: "36" } })).text).toContain(
    "template is never written",
  );
});

test("saving writes the opened design alone, and never over a change made elsewhere", async () => {
  const folder = scratch({ "a.yaml": TEXT });
  const address = await startStudio("a.yaml", folder);
  const save = (gap) => send(address, "/api/save", { edits: { "ground.gap": gap }, file: "b.yaml" });
  expect(JSON.parse((await save("1,000")).text).problems).toMatchObject([
    { key: "ground.gap", message: expect.stringContaining("1,000") },
  ]);
  expect((await save("0,7 mm")).status).toBe(200);
  expect([readdirSync(folder), readFileSync(join(folder, "a.yaml"), "utf8")]).toEqual([
    ["a.yaml"],
    TEXT.replace("0.6", '"0,7 mm"'),
  ]);
  writeFileSync(join(folder, "a.yaml"), "frequency: 24");
  expect((await save("0.8")).text).toContain("has changed on the disk");
  expect(readFileSync(join(folder, "a.yaml"), "utf8")).toBe("frequency: 24");
});

test("an edit finds its key however the file writes it, and a list keeps its comment", () => {
  const text = "stackup: oshpark-4-layer\narray.pitch_x: 1 # dotted\narray:\n  weights_x: [1, 2] # mine\n";
  expect(edited(text, "a.yaml", { "stackup.ground_layer": "2", "array.pitch_x": "7", "array.weights_x": "" })).toBe(
    "stackup:\n  name: oshpark-4-layer\n  ground_layer: 2\narray.pitch_x: 7 # dotted\narray:\n  weights_x: auto # mine\n",
  );
});

describe("choosing another fab, laminate or connector", () => {
  test.each([
    ["rules", "profile", "jlcpcb", "pcbway", "min_trace", 0.15],
    ["feed_board", "material", "RO3003", "RO4350B", "loss_tangent", 0.002],
    ["launcher", "connector", "generic-2.4mm-bead", "generic-1.85mm-bead", "pin_length", 0.9],
  ])(
    "keeps the user's own value under %s with its comment, and says so",
    (section, name, old, chosen, typedKey, value) => {
      const text = `extends: thesis-element\n${section}:\n  ${name}: ${old}\n  # Agreed\n  ${typedKey}: ${value} # by mail\n`;
      const draft = draftOf(text, { [`${section}.${name}`]: chosen });
      expect(edited(text, draft.path, draft.edits)).toBe(text.replace(old, chosen));
      expect(loadDraft(draft).design[section][typedKey]).toBe(value);
      expect(formStateOf(draft).choices).toEqual([
        {
          selector: `${section}.${name}`,
          kept: [{ key: `${section}.${typedKey}`, text: String(value) }],
          replaced: [],
        },
      ]);
    },
  );

  test("replaces the old fab's limits in a resolved design, but for those typed over or commented on", () => {
    const text = resolvedYaml(load("patch-inset", "rules.profile=jlcpcb").design)
      .replace("min_trace: 0.1\n", "min_trace: 0.15\n")
      .replace("min_drill: 0.15\n", "min_drill: 0.15 # paid for\n");
    const draft = draftOf(text, { "rules.profile": "milling" });
    const { min_gap, plated_holes } = load("patch-inset", "rules.profile=milling").design.rules;
    expect(loadDraft(draft).design.rules).toMatchObject({ min_trace: 0.15, min_drill: 0.15, min_gap, plated_holes });
    expect(formStateOf(draft).choices[0].replaced).toContain("rules.min_gap");
  });
});

test("a design that is refused opens, with its values and the error's key", async () => {
  const folder = scratch({ "a.yaml": "extends: thesis-t-2x2\narray: { pitch_x: wide }\n" });
  const address = await startStudio("a.yaml", folder);
  expect(await ask(address, "preview")).toMatchObject({
    problems: [{ key: "array.pitch_x" }],
    form: { isLoaded: false, values: { "array.pitch_x": { text: "wide" }, frequency: { text: "36.85 GHz" } } },
  });
  expect(await ask(address, "preview", { edits: { "array.pitch_x": "1" } })).toMatchObject({
    problems: [{ key: "array.pitch_x" }],
    form: { isLoaded: true, values: { "array.pitch_x": { text: "1" }, "array.tilt_x": { origin: "computed" } } },
  });
});

test("each page's edits count from the text that it opened, and it never saves over another page's", async () => {
  const folder = scratch({ "a.yaml": TEXT });
  const address = await startStudio("a.yaml", folder, ...sets("ground.gap=0.7"));
  const first = await ask(address, "open");
  const saved = await ask(address, "save", { edits: { "ground.gap": "0.8" }, base: first.text, onDisk: first.text });
  const second = await ask(address, "open");
  expect([first.edits, second.edits]).toEqual([{ "ground.gap": "0.7" }, {}]);
  await ask(address, "save", { base: first.text, onDisk: saved.text });
  expect(readFileSync(join(folder, "a.yaml"), "utf8")).toBe(TEXT);
  const late = await ask(address, "save", { base: second.text, onDisk: second.text });
  expect(late.problems[0].message).toContain("has changed on the disk");
});

test("a lane gives up a job that never ends, and outlives a thread that dies", async () => {
  const script = `import { parentPort } from "node:worker_threads";
    parentPort.on("message", (job) => {
      parentPort.postMessage({ note: job });
      if (job === "endless") for (;;);
      if (job === "fatal") throw new Error("out of luck");
      parentPort.postMessage({ result: job });
    });`;
  const lane = new Lane(pathToFileURL(join(scratch({ "thread.mjs": script }), "thread.mjs")));
  onTestFinished(() => lane.close());
  const abandoned = new AbortController();
  const { signal } = new AbortController();
  const outcomes = await Promise.allSettled([
    lane.run("endless", abandoned.signal, () => abandoned.abort()),
    lane.run("endless", abandoned.signal),
    lane.run("fatal", signal),
    lane.run("sound", signal),
  ]);
  expect(outcomes.map(({ value, reason }) => reason?.message ?? value)).toEqual([
    undefined,
    undefined,
    "out of luck",
    "sound",
  ]);
});

test("a solve ends when its caller hangs up or asks again, and the next has the terminal's verdict and findings", async () => {
  const folder = scratch({ "a.yaml": "extends: thesis-element\nelement: { inset_gap: 0.4 }\n" });
  const address = await startStudio("a.yaml", folder);
  const edits = { "array.columns": "64", "array.rows": "64" };
  const sent = request(address, {
    path: "/api/solve",
    method: "POST",
    headers: { "content-type": "application/json" },
  });
  const [response] = await once(sent.end(JSON.stringify({ edits })), "response");
  expect(String((await once(response, "data"))[0])).toContain('"news"');
  const outdated = send(address, "/api/pattern", { edits });
  expect((await send(address, "/api/download", { edits, file: "design" })).text).toContain("rows: 64");
  const latest = ask(address, "pattern");
  expect((await outdated).status).toBe(409);
  sent.destroy();

  const { verdict, findings } = JSON.parse(asTyped(["check", "a.yaml", "--json"], folder).stdout);
  expect(verdict.basis).toBe("full-wave");
  expect(await latest).toMatchObject({ verdict, findings, summary: expect.stringContaining(verdict.headline) });
});

describe("resizing", () => {
  const shaping = ({ name, description, tuned, ...design }) => flatten(design);

  test.each([
    ["that extends a template", () => "extends: thesis-element\n"],
    ["with sized_for", () => readFileSync(join(ROOT, "templates/designs/thesis-8x2.yaml"), "utf8")],
    ["without it", () => "frequency: 36.85\nelement: { patch_length: 2.1, slot_length: 2.39 }\n"],
  ])("a file %s gives the design that --set and --resize give", (_, text) => {
    const draft = draftOf(text(), { frequency: "33", "element.slot_length": "2.6" });
    const set = ["frequency=33", "element.slot_length=2.6"];
    const edits = resizedEdits(draft);
    const { design, stale } = loadText(edited(draft.base, draft.path, edits));
    expect([edits["element.patch_length"], design.element.slot_length, stale]).toEqual(["", 2.6, []]);
    expect(shaping(design)).toEqual(
      shaping(load(draft.path, ...set, ...resizeSettings(diskFiles, draft.path, { set })).design),
    );
  });

  test("studio --resize starts with the sizes freed", async () => {
    const address = await startStudio("thesis-element", scratch(), ...sets("frequency=33"), "--resize");
    const { edits, beforeResize } = await ask(address, "open");
    expect([edits["element.patch_length"], beforeResize]).toEqual(["", { frequency: "33" }]);
  });
});
