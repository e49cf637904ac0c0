// A picture of a kind of connector, not to scale, that shows where each of its keys is measured.

export type Spot = readonly [x: number, y: number];

export type Stuff = "metal" | "insulator" | "board" | "copper" | "hole";

/** On a page 200 wide and 80 high, with y downward. */
export interface Sketch {
  /** In the order of painting. A box has its corners at `from` and `to`, and a disc fills that box. */
  readonly shapes: readonly (readonly [stuff: Stuff, form: "box" | "disc", from: Spot, to: Spot])[];
  /** Each runs along x or y from `from` to `to`, and its line is drawn at the y or x `level`. */
  readonly dimensions: readonly (readonly [key: string, from: Spot, to: Spot, level: number])[];
  readonly captions: readonly (readonly [text: string, at: Spot])[];
}

/** A connector on a board's edge, from the side: its pin, its insulator, and the board in its jaws. */
export const GRIP_FROM_SIDE: Pick<Sketch, "shapes" | "dimensions"> = {
  shapes: [
    ["metal", "box", [128, 20], [146, 56]],
    ["insulator", "box", [128, 28], [146, 44]],
    ["board", "box", [146, 38], [192, 47]],
    ["metal", "box", [146, 47], [174, 56]],
    ["copper", "box", [128, 34], [160, 38]],
  ],
  dimensions: [
    ["insulator_diameter", [128, 28], [128, 44], 122],
    ["pin_diameter", [160, 34], [160, 38], 166],
    ["reach", [146, 56], [174, 56], 62],
  ],
};
