import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { edited } from "../../src/studio/document.ts";
import { scratch } from "../support/product.ts";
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
