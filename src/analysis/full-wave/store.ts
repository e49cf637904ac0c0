// Results on the disk: one file for each geometry, quality and engine, so that a build finds it without meshing.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { EngineName } from "../result/stored-result.ts";
import { ENGINE_NAMES, ENGINE_TITLES, QUALITIES, type Result, resultSchema } from "../result/stored-result.ts";
import type { Job, SolveRequest } from "./plan.ts";
import { sceneHash } from "./released.ts";
import type { Scene } from "./scene.ts";

/** openEMS's results have the names that they had before there was a choice. */
const KEY_ENDINGS: Record<EngineName, string> = { builtin: "-builtin", openems: "" };

export function resultKey(
  { scene, quality, inputOnly }: SolveRequest,
  engine: EngineName,
  hash = sceneHash(scene),
): string {
  return `${hash}-${quality}-v1${inputOnly && scene.ports.length > 1 ? "-input" : ""}${KEY_ENDINGS[engine]}`;
}

export function storedResult(store: string, key: string): Result | undefined {
  try {
    const result = resultSchema.parse(JSON.parse(readFileSync(join(store, `${key}.json`), "utf8")));
    return result.key === key ? result : undefined;
  } catch {
    // A missing or damaged result is solved again.
    return undefined;
  }
}

/** From the coarsest to the finest. Of two that are as fine, the default engine's is the later. */
export function storedResults(store: string, scene: Scene): Result[] {
  const hash = sceneHash(scene);
  return QUALITIES.flatMap((quality) =>
    ENGINE_NAMES.toReversed().flatMap(
      (engine) => storedResult(store, resultKey({ scene, quality }, engine, hash)) ?? [],
    ),
  );
}

/** Why a stored result is not what this job would give with the installed solver's version; undefined if it is. */
export function objectionTo({ converged, origin }: Result, job: Job, installed?: string): string | undefined {
  if (!converged) return "did not converge";
  if (!origin) return undefined;
  if (origin.model !== job.model) return "is of another mesh or set-up";
  // A job that was worth another machine is not to be solved again on this one.
  if (origin.imported || installed === undefined || origin.solver === installed) return undefined;
  return `is from ${ENGINE_TITLES[job.engine]} ${origin.solver}, not ${installed}`;
}

/** A result that did not converge never replaces one that did. */
export function keep(store: string, result: Result): Result {
  if (!result.converged && storedResult(store, result.key)?.converged) return result;
  mkdirSync(store, { recursive: true });
  const path = join(store, `${result.key}.json`);
  const aside = `${path}.${process.pid}.part`;
  writeFileSync(aside, JSON.stringify(result));
  renameSync(aside, path);
  return result;
}
