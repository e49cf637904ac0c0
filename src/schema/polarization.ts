import { groupOf } from "./ports.ts";
import type { Design } from "./schema.ts";

export type Polarization = Design["array"]["polarization"];

/** 1 for right-hand and -1 for left-hand circular polarization; 0 for a linear one. */
export type Hand = 1 | -1 | 0;

export function handOf(polarization: Polarization | undefined): Hand {
  return polarization === "rhcp" ? 1 : polarization === "lhcp" ? -1 : 0;
}

export function isCircular({ polarization }: Partial<Design["array"]>): boolean {
  return handOf(polarization) !== 0;
}

type Rotatable = Pick<Design, "array"> & { readonly network: Partial<Pick<Design["network"], "ports">> };

/** Whether what one port drives is made of circularly polarized blocks of 2×2. */
export function canRotate(design: Rotatable): boolean {
  const { array } = groupOf(design);
  return isCircular(array) && array.columns % 2 === 0 && array.rows % 2 === 0;
}

export function isRotated(design: Rotatable): boolean {
  return design.array.rotation === "sequential" && canRotate(design);
}
