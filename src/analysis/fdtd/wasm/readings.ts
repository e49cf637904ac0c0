// What is read from the fields between two time steps.
import { BLOCK, TO_H } from "./blocks";
import { countZ, fields, inverseZ, rowEntry, strideY, strideZ } from "./grid";

/** Adds each tap to its channel of the frame. A tap is an address, a weight and a channel. */
export function gather(tap: usize, end: usize, frame: usize): void {
  for (; tap < end; tap += 12) {
    const channel = frame + 4 * load<usize>(tap, 8);
    store<f32>(channel, load<f32>(channel) + load<f32>(tap, 4) * load<f32>(load<usize>(tap)));
  }
}

/** Σ (εr·E² + H²)·Δx·Δz in one plane, to a constant factor. `widths` has a vector of Δx for each block. */
export function planeEnergy(j: i32, widths: usize): f64 {
  // A conductor's Cb is zero or nearly so, and it stores nothing.
  const leastCb = f32x4.splat(1e-3);
  let energy: f64 = 0;
  for (let k = 1; k < countZ - 1; k++) {
    let medium = load<usize>(rowEntry(j, k), 4);
    let width = widths;
    let row = f32x4.splat(0);
    let at = fields + strideY * <usize>j + strideZ * <usize>k;
    for (const end = at + strideZ; at < end; at += BLOCK) {
      let density = f32x4.splat(0);
      for (let component = at; component < at + TO_H; component += 16) {
        const e = v128.load(component);
        const h = v128.load(component, TO_H);
        const electric = f32x4.div(f32x4.mul(e, e), f32x4.pmax(v128.load(medium, 16), leastCb));
        density = f32x4.add(density, f32x4.add(electric, f32x4.mul(h, h)));
        medium += 32;
      }
      row = f32x4.add(row, f32x4.mul(density, v128.load(width)));
      width += 16;
    }
    const sum =
      f32x4.extract_lane(row, 0) + f32x4.extract_lane(row, 1) + f32x4.extract_lane(row, 2) + f32x4.extract_lane(row, 3);
    energy += <f64>sum / <f64>load<f32>(inverseZ + 8 * <usize>k, 4);
  }
  return energy;
}
