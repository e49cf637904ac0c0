import { exportSTEP, setOC } from "replicad";
import openCascade from "replicad-opencascadejs";
import { oncePer } from "../../base/memo.ts";
import { serve } from "../../base/thread.ts";
import { shapeOf } from "./brep.ts";
import { project } from "./projection.ts";
import type { SolidRequest, View } from "./requests.ts";

const silent = (): void => {};
setOC(await openCascade({ print: silent, printErr: silent }));

// The box serves its own file, the assembly and the drawing.
const cachedShape = oncePer(shapeOf);

async function answer(request: SolidRequest): Promise<string | View[]> {
  if (request.kind === "views") return request.cameras.map((camera) => project(cachedShape(request.body), camera));
  return exportSTEP(
    request.bodies.map((body) => ({ shape: cachedShape(body), name: body.name, color: body.colour })),
    { unit: "MM" },
  ).text();
}

serve(answer);
