import { assemblyBodies, boardBodies } from "../fixture/assembly.ts";
import { stampLines } from "../formats/stamp.ts";
import { item } from "../lists.ts";
import { runKernel, stampedStep } from "../solid/kernel.ts";
import type { Inspection } from "./inspect.ts";
import type { Output } from "./outputs.ts";

export async function fixtureOutputs({ layout, fixture, stamp }: Inspection): Promise<Output[]> {
  if (!fixture) return [];
  const { camerasFor, partDrawing } = await import("../drawing/part-drawing.ts");
  const bodies = assemblyBodies(layout, fixture);
  const [box, cover] = [item(bodies, 0), item(bodies, 1)];
  const exact = runKernel([
    { kind: "step", bodies: [box] },
    { kind: "step", bodies: [cover] },
    { kind: "step", bodies },
    { kind: "views", body: box, cameras: camerasFor(fixture.box, fixture) },
    { kind: "views", body: cover, cameras: camerasFor(fixture.cover, fixture) },
  ]);
  const faceted = import("../solid/mesh.ts").then(({ meshOf, stl, trianglesOf }) =>
    [box, cover].map(
      (body): Output => [
        `fixture/${body.name}.stl`,
        stl(trianglesOf(meshOf(body)), stampLines(stamp).reverse().join("; ")),
      ],
    ),
  );
  const [{ sheetDxf, sheetPdf, sheetSvg }, outputs, [boxStep, coverStep, assemblyStep, boxViews, coverViews]] =
    await Promise.all([import("../drawing/export.ts"), faceted, exact]);
  for (const [name, step] of Object.entries({ box: boxStep, cover: coverStep, assembly: assemblyStep }))
    outputs.push([`fixture/${name}.step`, stampedStep(step, name, stamp)]);
  for (const [part, views] of [
    [fixture.box, boxViews],
    [fixture.cover, coverViews],
  ] as const) {
    const sheet = partDrawing(layout.design, fixture, part, views, stamp);
    const path = `fixture/${part.name}-drawing`;
    outputs.push(
      [`${path}.pdf`, await sheetPdf(sheet, `${stamp.name} ${part.name}`)],
      [`${path}.dxf`, sheetDxf(sheet, stamp)],
      [`${path}.svg`, sheetSvg(sheet)],
    );
  }
  return outputs;
}

export async function modelOutputs({ layout, stamp }: Inspection): Promise<Output[]> {
  const [step] = await runKernel([{ kind: "step", bodies: boardBodies(layout, true) }]);
  return [["model/antenna.step", stampedStep(step, "antenna", stamp)]];
}
