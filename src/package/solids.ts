import { assemblyBodies } from "../fixture/assembly.ts";
import type { Body } from "../fixture/solids.ts";
import { stampedStep, stampLines } from "../formats/stamp.ts";
import { stl } from "../formats/stl.ts";
import { sha256 } from "../hash.ts";
import { item } from "../lists.ts";
import { PRODUCT } from "../product.ts";
import { runKernel } from "../solid/kernel.ts";
import type { Camera, View } from "../solid/requests.ts";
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
const SOLIDS_VERSION = 1;

async function makeSolids(bodies: readonly Body[], cameras: readonly Camera[][]): Promise<Solids> {
  const [box, cover] = [item(bodies, 0), item(bodies, 1)];
  const exact = runKernel([
    { kind: "step", bodies: [box] },
    { kind: "step", bodies: [cover] },
    { kind: "step", bodies },
    { kind: "views", body: box, cameras: item(cameras, 0) },
    { kind: "views", body: cover, cameras: item(cameras, 1) },
  ]);
  const faceted = import("../solid/mesh.ts").then(({ meshOf, trianglesOf }) =>
    [box, cover].map((body) => trianglesOf(meshOf(body))),
  );
  const [meshes, [boxStep, coverStep, assemblyStep, ...views]] = await Promise.all([faceted, exact]);
  return { steps: [boxStep, coverStep, assemblyStep], views, meshes };
}

export async function fixtureOutputs({ layout, fixture, stamp }: Inspection, cache?: Cache): Promise<Output[]> {
  if (!fixture) return [];
  const { camerasFor, partDrawing } = await import("../drawing/part-drawing.ts");
  const parts = [fixture.box, fixture.cover];
  const [bodies, cameras] = [assemblyBodies(layout, fixture), parts.map((part) => camerasFor(part, fixture))];
  const key = sha256(JSON.stringify([PRODUCT.version, SOLIDS_VERSION, bodies, cameras]));
  // Made or kept, the solids pass through the same text, so the files' bytes are the same.
  const text = cache?.get(key) ?? JSON.stringify(await makeSolids(bodies, cameras));
  cache?.put(key, text);
  const { steps, views, meshes }: Solids = JSON.parse(text);

  const { sheetDxf, sheetPdf, sheetSvg } = await import("../drawing/export.ts");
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
