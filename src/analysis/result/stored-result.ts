// A full-wave result as it is stored: a solution, and how it was obtained. Released files fix its keys.

import { z } from "zod";
import type { Solution } from "./solution.ts";

/** How fine a full-wave solver's mesh is. */
export const QUALITIES = ["coarse", "normal", "fine"] as const;
export type Quality = (typeof QUALITIES)[number];

/** The full-wave engines, the default first. */
export const ENGINE_NAMES = ["builtin", "openems"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

const complex = z.tuple([z.number(), z.number()]).readonly();
const cut = z.object({ co: z.array(z.number()), cross: z.array(z.number()) });

const farField = z.object({
  frequency: z.number(),
  gain: z.number(),
  directivity: z.number(),
  angles: z.array(z.number()),
  xz: cut,
  yz: cut,
  circular: z
    .object({
      hand: z.enum(["rhcp", "lhcp"]),
      frequencies: z.array(z.number()).min(2),
      values: z.array(complex),
      isTilted: z.boolean().optional(),
    })
    .optional(),
});

export const resultSchema = z.object({
  format: z.literal(1),
  key: z.string(),
  quality: z.enum(QUALITIES),
  cells: z.number(),
  seconds: z.number(),
  converged: z.boolean(),
  /** What made it. Results of patchfab 0.1.0 do not say. */
  origin: z
    .object({
      /** Results from before there was a choice are openEMS's. */
      engine: z.enum(ENGINE_NAMES).optional(),
      /** The hash of the solver's input files. */
      model: z.string(),
      /** The engine's version. */
      solver: z.string(),
      stepLimit: z.number(),
      imported: z.boolean(),
    })
    .optional(),
  /** Of a model with connectors: what it holds, and how far in dB its stored energy had fallen after `time` ns. */
  assembly: z
    .object({
      hasCopperLoss: z.boolean(),
      ringDown: z.object({ time: z.number(), fall: z.number() }).optional(),
    })
    .optional(),
  /** Whether the copper has its thickness and its solder mask, and with its loss its roughness and its finish. */
  hasRealCopper: z.boolean().optional(),
  reference: z.number(),
  frequencies: z.array(z.number()).min(2),
  /** Of the input line as the solver saw it, in radians per mm, at each frequency. */
  phaseConstants: z.array(z.number()),
  /** With the reference planes at the board's edge, or at the start of a connector's coaxial line. */
  s: z.array(z.array(z.array(complex))),
  farField: farField.optional(),
  otherFarFields: z.array(farField).optional(),
});

export type Result = Solution & Omit<z.infer<typeof resultSchema>, keyof Solution>;

export function engineOf({ origin }: Pick<Result, "origin">): EngineName {
  return origin?.engine ?? "openems";
}

/** What each engine is called in a sentence. */
export const ENGINE_TITLES: Record<EngineName, string> = { builtin: "patchfab's FDTD engine", openems: "openEMS" };
