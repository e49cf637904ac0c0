// Where a model ends, and the box from which its far field is taken.
import { item } from "../../base/lists.ts";
import { type ByAxis, byAxis, type Wall } from "../fdtd/problem.ts";
import type { Mesh } from "./mesh.ts";
import { nearestIndex } from "./ports.ts";
import { frameOf, LEAD, leadPlace, portsOnAxis, type Scene, SPACE_AXES } from "./scene.ts";

export function wallsOf({ room }: Scene, mesh: Mesh): ByAxis<readonly [Wall, Wall]> {
  const groundFace = item(mesh.z, -1) === 0 ? "zmax" : item(mesh.z, 0) === 0 ? "zmin" : undefined;
  // Mur's boundary serves where only air meets the wall, and is twice as fast as absorbing layers.
  const wall = (face: string): Wall =>
    mesh.absorbing.includes(face) ? "pml" : face === groundFace || room?.isClosed ? "electric" : "mur";
  return byAxis((axis) => [wall(`${SPACE_AXES[axis]}min`), wall(`${SPACE_AXES[axis]}max`)]);
}

/** The mesh lines of a closed surface round the boards, three cells inside the walls, that leaves the ports' sources outside. */
export function farFieldBox(scene: Scene, mesh: Mesh): ByAxis<readonly [low: number, high: number]> {
  return byAxis((index) => {
    const axis = SPACE_AXES[index];
    const lineFacing = (sign: number, otherwise: number): number => {
      const port = portsOnAxis(scene, axis).find((candidate) => frameOf(candidate).sign === sign);
      return port ? nearestIndex(mesh[axis], leadPlace(scene, port, LEAD.farFieldBox)) : otherwise;
    };
    return [lineFacing(1, 3), lineFacing(-1, mesh[axis].length - 4)];
  });
}
