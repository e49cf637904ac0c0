import { sheetDxf, sheetPdf, sheetSvg } from "../drawing/export.ts";
import { camerasFor, partDrawing } from "../drawing/part-drawing.ts";
import { assemblyBodies } from "../fixture/assembly.ts";
import { fixtureOf } from "../fixture/features.ts";
import type { Fixture } from "../fixture/model.ts";
import { stampedStep, stampLines } from "../formats/stamp.ts";
import { stl } from "../formats/stl.ts";
import { sha256 } from "../hash.ts";
import type { Layout } from "../layout/model.ts";
import { item } from "../lists.ts";
import { PRODUCT } from "../product.ts";
import { runKernel } from "../solid/kernel.ts";
import { meshOf, trianglesOf } from "../solid/mesh.ts";
import type { View } from "../solid/requests.ts";
import type { Triangle } from "../solid/watertight.ts";
import type { Inspection } from "./inspect.ts";
import type { Cache, Output } from "./output.ts";

/** All that the two kernels make. It carries no stamp, so it serves every design that has the same box. */
interface Solids {
  readonly steps: readonly string[];
  readonly views: readonly View[][];
  readonly meshes: readonly Triangle[][];
}

/** Raise this when a change to the kernels' use alters what they make. */
const SOLIDS_VERSION = 2;

/** Gives the solids as JSON. OpenCascade starts at once, in its own thread; the meshes wait until they are asked for. */
function beginSolids(layout: Layout, fixture: Fixture, cache?: Cache, signal?: AbortSignal): () => Promise<string> {
  const bodies = assemblyBodies(layout, fixture);
  const cameras = [fixture.box, fixture.cover].map((part) => camerasFor(part, fixture));
  const key = sha256(JSON.stringify([PRODUCT.version, SOLIDS_VERSION, bodies, cameras]));
  const kept = cache?.get(key);
  if (kept !== undefined) return async () => kept;

  const [box, cover] = [item(bodies, 0), item(bodies, 1)];
  const exact = runKernel(
    [
      { kind: "step", bodies: [box] },
      { kind: "step", bodies: [cover] },
      { kind: "step", bodies },
      { kind: "views", body: box, cameras: item(cameras, 0) },
      { kind: "views", body: cover, cameras: item(cameras, 1) },
    ],
    signal,
  );
  // Its failure counts only if the solids are wanted in the end.
  exact.catch(() => {});
  return async () => {
    const meshes = [box, cover].map((body) => trianglesOf(meshOf(body)));
    const [boxStep, coverStep, assemblyStep, ...views] = await exact;
    const text = JSON.stringify({ steps: [boxStep, coverStep, assemblyStep], views, meshes } satisfies Solids);
    cache?.put(key, text);
    return text;
  };
}

const begun = new WeakMap<Layout, () => Promise<string>>();

/** The box takes longest of all, so it may be modelled while the design is still being checked. `signal` gives it up. */
export function startSolids(layout: Layout, cache: Cache, signal: AbortSignal): void {
  const fixture = fixtureOf(layout);
  if (fixture) begun.set(layout, beginSolids(layout, fixture, cache, signal));
}

export async function fixtureOutputs({ layout, fixture, stamp }: Inspection, cache?: Cache): Promise<Output[]> {
  if (!fixture) return [];
  const parts = [fixture.box, fixture.cover];
  // Made or kept, the solids pass through the same text, so the files' bytes are the same.
  const { steps, views, meshes }: Solids = JSON.parse(
    await (begun.get(layout) ?? beginSolids(layout, fixture, cache))(),
  );

  const outputs = ["box", "cover", "assembly"].map(
    (name, index): Output => [`fixture/${name}.step`, stampedStep(item(steps, index), name, stamp)],
  );
  for (const [index, part] of parts.entries()) {
    const sheet = partDrawing(layout.design, fixture, part, item(views, index), stamp);
    const path = `fixture/${part.name}`;
    outputs.push(
      [`${path}.stl`, stl(item(meshes, index), stampLines(stamp).reverse().join("; "))],
      [`${path}-drawing.pdf`, await sheetPdf(sheet, `${stamp.name} ${part.name}`)],
      [`${path}-drawing.dxf`, sheetDxf(sheet, stamp)],
      [`${path}-drawing.svg`, sheetSvg(sheet)],
    );
  }
  return outputs;
}
