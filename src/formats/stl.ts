import type { Triangle } from "../solid/watertight.ts";

function normalOf([a, b, c]: Triangle): number[] {
  const [ux, uy, uz, vx, vy, vz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2], c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const normal = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  return normal.map((part) => part / (Math.hypot(...normal) || 1));
}

/** Binary STL, in mm. */
export function stl(triangles: readonly Triangle[], title: string): Uint8Array {
  const bytes = new Uint8Array(84 + 50 * triangles.length);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode(`mm ${title}`).slice(0, 80));
  view.setUint32(80, triangles.length, true);
  for (const [index, triangle] of triangles.entries()) {
    for (const [place, value] of [...normalOf(triangle), ...triangle.flat()].entries())
      view.setFloat32(84 + 50 * index + 4 * place, value, true);
  }
  return bytes;
}
