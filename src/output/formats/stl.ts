import type { Triangle } from "../../antenna/solid/watertight.ts";

function normalOf([a, b, c]: Triangle): number[] {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  const normal = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  const length = Math.hypot(...normal) || 1;
  return normal.map((part) => part / length);
}

const TITLE_BYTES = 80;

/** Binary STL, in mm, with no title yet. */
export function stl(triangles: readonly Triangle[]): Buffer {
  const bytes = Buffer.alloc(TITLE_BYTES + 4 + 50 * triangles.length);
  let at = bytes.writeUInt32LE(triangles.length, TITLE_BYTES);
  for (const triangle of triangles) {
    for (const vector of [normalOf(triangle), ...triangle])
      for (const value of vector) at = bytes.writeFloatLE(value, at);
    at += 2;
  }
  return bytes;
}

export function titledStl(untitled: Uint8Array, title: string): Uint8Array {
  const bytes = new Uint8Array(untitled);
  bytes.set(new TextEncoder().encode(`mm ${title}`).slice(0, TITLE_BYTES));
  return bytes;
}
