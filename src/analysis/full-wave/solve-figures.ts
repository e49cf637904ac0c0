// A full-wave result's figures, with the size, the time and the convergence of its solve.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { inWords } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { performanceRows } from "../result/figure-rows.ts";
import type { Performance } from "../result/figures.ts";
import { performanceOf } from "../result/figures.ts";
import type { EngineName, Quality, Result } from "../result/stored-result.ts";
import { ENGINE_TITLES, engineOf } from "../result/stored-result.ts";

export interface Figures extends Performance {
  readonly key: string;
  readonly engine: EngineName;
  readonly quality: Quality;
  readonly cells: number;
  readonly seconds: number;
  readonly converged: boolean;
  /** Of an assembly: how far in dB its stored energy had fallen, `time` ns after the pulse began. */
  readonly ringDown?: { readonly time: number; readonly fall: number };
}

export function figuresOf(antenna: Antenna, result: Result): Figures {
  const { key, quality, cells, seconds, converged, assembly } = result;
  const ringDown = assembly?.hasCopperLoss ? assembly.ringDown : undefined;
  return {
    key,
    engine: engineOf(result),
    quality,
    cells,
    seconds,
    converged,
    ...performanceOf(antenna, result),
    ringDown,
  };
}

export function figureRows(antenna: Antenna, figures: Figures): [string, string][] {
  const { engine, quality, cells, seconds, converged, ringDown } = figures;
  const rows: [string, string][] = [
    [
      "Solve",
      `${ENGINE_TITLES[engine]}, ${quality} mesh, ${decimal(cells / 1e6, 2)} million cells, ${seconds} s, ${converged ? "converged" : "DID NOT CONVERGE"}`,
    ],
    ...(converged ? performanceRows(antenna, figures) : []),
  ];
  if (ringDown)
    rows.push(["Stored energy", `down ${decimal(ringDown.fall, 1)} dB after ${decimal(ringDown.time, 2)} ns`]);
  return rows;
}

export function leftOut({ assembly, hasRealCopper }: Result): string {
  const ofCopper = [
    ...(hasRealCopper ? [] : ["thickness"]),
    ...(assembly?.hasCopperLoss ? [] : ["loss"]),
    ...(hasRealCopper ? [] : ["roughness"]),
  ];
  const omissions = [
    assembly
      ? "a connector's mating parts, or the whole of one that is mounted on the board's face"
      : "the box, the cover, the screws, the connector",
    ...(hasRealCopper ? [] : ["solder mask"]),
    ...(ofCopper.length > 0 ? [`and the copper's ${inWords(ofCopper, "and")}`] : []),
  ];
  return `The model leaves out ${omissions.join(", ")}. Vias are solid posts.`;
}
