import { assemblyBodies } from "../../antenna/fixture/assembly.ts";
import { fixtureOf } from "../../antenna/fixture/features.ts";
import type { Fixture } from "../../antenna/fixture/model.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { runKernel } from "../../antenna/solid/kernel.ts";
import { meshOf, trianglesOf } from "../../antenna/solid/mesh.ts";
import type { View } from "../../antenna/solid/requests.ts";
import { sha256 } from "../../base/hash.ts";
import { item } from "../../base/lists.ts";
import { PRODUCT } from "../../base/product.ts";
import type { Thread } from "../../base/thread.ts";
import { sheetDxf, sheetPdf, sheetSvg } from "../drawing/export.ts";
import { camerasFor, partDrawing } from "../drawing/part-drawing.ts";
import { stampedStep, stampLines } from "../formats/stamp.ts";
import { stl, titledStl } from "../formats/stl.ts";
import type { Inspection } from "./inspect.ts";
import type { Cache, Output } from "./output.ts";

/** All that the two kernels make. It carries no stamp, so it serves every design that has the same box. */
interface Solids {
  readonly steps: readonly string[];
  readonly views: readonly View[][];
  /** STL, in base 64. */
  readonly meshes: readonly string[];
}

/** Raise this when a change to the kernels' use alters what they make. */
const SOLIDS_VERSION = 3;

/** Each part is waited for only when it is needed. */
type Pending = { readonly [Part in keyof Solids]: () => Promise<Solids[Part]> } & { keep(solids: Solids): void };

/** OpenCascade starts at once; the meshes wait until they are asked for. */
function beginSolids(layout: Layout, fixture: Fixture, cache?: Cache, kernel?: Thread): Pending {
  const bodies = assemblyBodies(layout, fixture);
  const cameras = [fixture.box, fixture.cover].map((part) => camerasFor(part, fixture));
  const key = sha256(JSON.stringify([PRODUCT.version, SOLIDS_VERSION, bodies, cameras]));
  const kept = cache?.get(key);
  if (kept !== undefined) {
    kernel?.stop();
    const { steps, views, meshes }: Solids = JSON.parse(kept);
    return { steps: async () => steps, views: async () => views, meshes: async () => meshes, keep: () => {} };
  }

  const box = item(bodies, 0);
  const cover = item(bodies, 1);
  // The views come first, so that the drawings are made while the STEP files are.
  const [boxViews, coverViews, ...steps] = runKernel(
    [
      { kind: "views", body: box, cameras: item(cameras, 0) },
      { kind: "views", body: cover, cameras: item(cameras, 1) },
      { kind: "step", bodies: [box] },
      { kind: "step", bodies: [cover] },
      { kind: "step", bodies },
    ],
    kernel,
  );
  return {
    steps: () => Promise.all(steps),
    // Made or kept, they pass through JSON, so the files' bytes are the same.
    views: async () => JSON.parse(JSON.stringify(await Promise.all([boxViews, coverViews]))),
    meshes: async () => [box, cover].map((body) => stl(trianglesOf(meshOf(body))).toString("base64")),
    keep: (solids) => cache?.put(key, JSON.stringify(solids)),
  };
}

const begun = new WeakMap<Layout, Pending>();

/** The box takes longest of all, so it may be modelled while the design is still being checked. */
export function startSolids(layout: Layout, cache: Cache, kernel: Thread): void {
  const fixture = fixtureOf(layout);
  if (fixture) begun.set(layout, beginSolids(layout, fixture, cache, kernel));
}

export async function fixtureOutputs({ layout, fixture, stamp }: Inspection, cache?: Cache): Promise<Output[]> {
  if (!fixture) return [];
  const pending = begun.get(layout) ?? beginSolids(layout, fixture, cache);
  const [meshes, views] = await Promise.all([pending.meshes(), pending.views()]);
  const outputs: Output[] = [];
  for (const [index, part] of [fixture.box, fixture.cover].entries()) {
    const sheet = partDrawing(layout.antenna, fixture, part, item(views, index), stamp);
    const path = `fixture/${part.name}`;
    outputs.push(
      [`${path}.stl`, titledStl(Buffer.from(item(meshes, index), "base64"), stampLines(stamp).reverse().join("; "))],
      [`${path}-drawing.pdf`, await sheetPdf(sheet, `${stamp.name} ${part.name}`)],
      [`${path}-drawing.dxf`, sheetDxf(sheet, stamp, layout.antenna.rules)],
      [`${path}-drawing.svg`, sheetSvg(sheet)],
    );
  }
  const steps = await pending.steps();
  pending.keep({ steps, views, meshes });
  const stepFiles = ["box", "cover", "assembly"].map(
    (name, index): Output => [`fixture/${name}.step`, stampedStep(item(steps, index), name, stamp)],
  );
  return [...stepFiles, ...outputs];
}
