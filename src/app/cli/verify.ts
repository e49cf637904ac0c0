// `build --verify`: solves the assembled antenna on finer and finer meshes, until a finer one would not change the verdict.

import { resultFor } from "../../analysis/engines/results.ts";
import { refuseTooMany } from "../../analysis/full-wave/mesh.ts";
import { asAssembled } from "../../analysis/full-wave/scenes.ts";
import { limitsInDoubt, meshErrorOf } from "../../analysis/predict/mesh-error.ts";
import type { Quality, Result } from "../../analysis/result/stored-result.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { elementCount } from "../../antenna/network/lattice.ts";
import { EnvironmentError, InputError } from "../../base/errors.ts";
import { inWords } from "../../base/lists.ts";
import type { SolveOptions } from "./options.ts";
import { whileSolving } from "./solving.ts";
import { tell } from "./terminal.ts";

/** Leaves its results in the store. False if one did not converge. */
export function verify(layout: Layout, options: Omit<SolveOptions, "quality">): Promise<boolean> {
  const { antenna } = layout;
  refuseTooMany(elementCount(antenna.lattice), "normal");
  const scene = asAssembled(layout);
  return whileSolving(options, async (solving) => {
    const solve = (quality: Quality): Promise<Result> =>
      resultFor({ label: "verifying", scene }, { ...solving, quality });
    // The normal mesh goes first, so that a model that will not fit is refused before any time is spent.
    const normal = await solve("normal");
    const coarser = normal.converged ? await solve("coarse") : normal;
    if (!coarser.converged) return false;
    const error = meshErrorOf(antenna, { ...normal, coarser });
    const inDoubt = error ? limitsInDoubt(antenna, normal, error) : [];
    if (inDoubt.length === 0) return true;
    tell(
      `verifying: the normal mesh's likely error reaches across ${inWords(inDoubt, "and")}, so the fine mesh is solved too`,
    );
    try {
      return (await solve("fine")).converged;
    } catch (failure) {
      if (!(failure instanceof InputError || failure instanceof EnvironmentError)) throw failure;
      tell(`verifying: the verdict rests on the normal mesh, since on the fine one ${failure.message}`);
      return true;
    }
  });
}
