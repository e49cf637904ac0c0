import { parentPort, workerData } from "node:worker_threads";
import { exportSTEP, type Shape3D, setOC } from "replicad";
import openCascade from "replicad-opencascadejs";
import type { Body } from "../fixture/solids.ts";
import { shapeOf } from "./brep.ts";
import { project } from "./projection.ts";
import type { SolidRequest, View } from "./requests.ts";

const silent = (): void => {};
setOC(await openCascade({ print: silent, printErr: silent }));

// The box serves its own file, the assembly and the drawing.
const shapes = new Map<Body, Shape3D>();

function cachedShape(body: Body): Shape3D {
  const shape = shapes.get(body) ?? shapeOf(body);
  shapes.set(body, shape);
  return shape;
}

async function answer(request: SolidRequest): Promise<string | View[]> {
  if (request.kind === "views") return request.cameras.map((camera) => project(cachedShape(request.body), camera));
  return exportSTEP(
    request.bodies.map((body) => ({ shape: cachedShape(body), name: body.name, color: body.colour })),
    { unit: "MM" },
  ).text();
}

const replies: (string | View[])[] = [];
for (const request of workerData as SolidRequest[]) replies.push(await answer(request));
parentPort?.postMessage(replies);
