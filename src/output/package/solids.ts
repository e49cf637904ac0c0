import { assemblyBodies, housingOf } from "../../antenna/fixture/housing.ts";
import { machinedBody } from "../../antenna/fixture/solids.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { runKernel } from "../../antenna/solid/kernel.ts";
import { meshOf, trianglesOf } from "../../antenna/solid/mesh.ts";
import type { View } from "../../antenna/solid/requests.ts";
import { sha256 } from "../../base/hash.ts";
import { item } from "../../base/lists.ts";
import { PRODUCT } from "../../base/product.ts";
import type { Thread } from "../../base/thread.ts";
import { assemblyDrawing, explosionOf } from "../drawing/assembly-drawing.ts";
import { sheetsDxf, sheetsPdf, sheetsSvg } from "../drawing/export.ts";
import { draftOf } from "../drawing/part-drawing.ts";
import type { Sheet } from "../drawing/sheet.ts";
import { stampedStep, stampLines } from "../formats/stamp.ts";
import { stl, titledStl } from "../formats/stl.ts";
import type { Inspection } from "./inspect.ts";
import type { Cache, Output } from "./output.ts";

/** All that the two kernels make. It carries no stamp, so it serves every design that has the same housing. */
interface Solids {
  readonly steps: readonly string[];
  /** Of each made part, and then one of each exploded part. */
  readonly views: readonly View[][];
  /** STL, in base 64. */
  readonly meshes: readonly string[];
}

/** Raise this when a change to the kernels' use alters what they make. */
const SOLIDS_VERSION = 5;

/** Each part is waited for only when it is needed. */
type Pending = { readonly [Part in keyof Solids]: () => Promise<Solids[Part]> } & { keep(solids: Solids): void };

/** OpenCascade starts at once; the meshes wait until they are asked for. */
function beginSolids(layout: Layout, cache?: Cache, kernel?: Thread): Pending {
  const { parts } = housingOf(layout);
  const bodies = assemblyBodies(layout);
  const made = bodies.slice(0, parts.length);
  const { camera, parts: exploded } = explosionOf(layout, bodies);
  // The views come first, so that the drawings are made while the STEP files are.
  const viewRequests = [
    ...parts
      .map((part) => draftOf(layout, part))
      .map(({ part, cameras }) => ({ kind: "views", body: machinedBody(part), cameras }) as const),
    ...exploded.map(({ body }) => ({ kind: "views", body, cameras: [camera] }) as const),
  ];
  const key = sha256(
    JSON.stringify([PRODUCT.version, SOLIDS_VERSION, bodies, viewRequests.map(({ cameras }) => cameras)]),
  );
  const kept = cache?.get(key);
  if (kept !== undefined) {
    kernel?.stop();
    const { steps, views, meshes }: Solids = JSON.parse(kept);
    return { steps: async () => steps, views: async () => views, meshes: async () => meshes, keep: () => {} };
  }

  const stepRequests = [...made.map((body) => [body]), bodies].map((each) => ({ kind: "step", bodies: each }) as const);
  const replies = runKernel([...viewRequests, ...stepRequests], kernel);
  const views = replies.slice(0, viewRequests.length);
  const steps = replies.slice(viewRequests.length) as Promise<string>[];
  return {
    steps: () => Promise.all(steps),
    // Made or kept, they pass through JSON, so the files' bytes are the same.
    views: async () => JSON.parse(JSON.stringify(await Promise.all(views))),
    meshes: async () => made.map((body) => stl(trianglesOf(meshOf(body))).toString("base64")),
    keep: (solids) => cache?.put(key, JSON.stringify(solids)),
  };
}

const begun = new WeakMap<Layout, Pending>();

/** The housing takes longest of all, so it may be modelled while the design is still being checked. */
export function startSolids(layout: Layout, cache: Cache, kernel: Thread): void {
  if (housingOf(layout).parts.length > 0) begun.set(layout, beginSolids(layout, cache, kernel));
  else kernel.stop();
}

export async function fixtureOutputs({ layout, stamp }: Inspection, cache?: Cache): Promise<Output[]> {
  const { parts } = housingOf(layout);
  if (parts.length === 0) return [];
  const pending = begun.get(layout) ?? beginSolids(layout, cache);
  const [meshes, views] = await Promise.all([pending.meshes(), pending.views()]);
  const outputs: Output[] = [];
  const addDrawing = async (name: string, sheets: readonly Sheet[]): Promise<void> => {
    const path = `fixture/${name}-drawing`;
    outputs.push(
      [`${path}.pdf`, await sheetsPdf(sheets, `${stamp.name} ${name}`)],
      [`${path}.dxf`, sheetsDxf(sheets, stamp, layout.antenna.rules)],
      [`${path}.svg`, sheetsSvg(sheets)],
    );
  };
  for (const [index, part] of parts.entries()) {
    const mesh = Buffer.from(item(meshes, index), "base64");
    outputs.push([`fixture/${part.name}.stl`, titledStl(mesh, stampLines(stamp).reverse().join("; "))]);
    await addDrawing(part.name, draftOf(layout, part).draw(item(views, index), stamp));
  }
  const explosion = explosionOf(layout, assemblyBodies(layout));
  await addDrawing("assembly", [assemblyDrawing(layout, explosion, views.slice(parts.length).flat(), stamp)]);
  const steps = await pending.steps();
  pending.keep({ steps, views, meshes });
  const stepFiles = [...parts.map(({ name }) => name), "assembly"].map(
    (name, index): Output => [`fixture/${name}.step`, stampedStep(item(steps, index), name, stamp)],
  );
  return [...stepFiles, ...outputs];
}
