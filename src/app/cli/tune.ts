import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { stringify } from "yaml";
import { resultFor } from "../../analysis/engines/results.ts";
import { withFoils } from "../../analysis/full-wave/board-scene.ts";
import { padScenes } from "../../analysis/full-wave/pad-scenes.ts";
import type { Scene } from "../../analysis/full-wave/scene.ts";
import { flatSceneOf } from "../../analysis/full-wave/scenes.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import { countAlong } from "../../antenna/compile/lattice.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { InputError } from "../../base/errors.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { checkSubject, hasErrors } from "../../output/rules/check.ts";
import { subjectOf } from "../../output/rules/finding.ts";
import { settingEntries } from "../../resolve/load/entries.ts";
import { flatten, nest } from "../../resolve/load/keys.ts";
import { findShipped, isDrawingPath, looksLikePath } from "../../resolve/load/library.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { conditionsOf } from "../../resolve/load/staleness.ts";
import { levelText, tuningContextFor } from "../../resolve/tune/context.ts";
import { PORT_TRIMS } from "../../resolve/tune/pad-lines.ts";
import { tune as runTuning, type StageName, stagesUpTo, TUNABLE_KEYS } from "../../resolve/tune/tune.ts";
import { fileStem } from "../../schema/derived.ts";
import { type Found, inSection } from "../../schema/knob.ts";
import { didYouMean } from "../../schema/nearest.ts";
import type { Design } from "../../schema/schema.ts";
import { NO_CORRECTIONS } from "../../schema/schema.ts";
import { diskFiles } from "../disk/files.ts";
import type { DesignOptions } from "../library/loading.ts";
import { designSource, loadUnsized, settingsOf } from "../library/loading.ts";
import { loadShowingProgress } from "./load.ts";
import type { SolveOptions } from "./options.ts";
import { whileSolving } from "./solving.ts";
import { EXIT, findingLines, print, printRows, tell } from "./terminal.ts";

export interface TuneOptions extends DesignOptions, SolveOptions {
  readonly keys?: string;
  readonly upTo: StageName;
  readonly out?: string;
}

function freeKeys({ origins, design }: LoadedDesign, named: string | undefined): string[] {
  if (named === undefined)
    return TUNABLE_KEYS.filter((key) => origins.get(key) === "computed" && (key !== PORT_TRIMS || endsOnPads(design)));
  return named.split(",").flatMap((written) => {
    const key = written.trim();
    // In series, a list of the plural name is drawn in a size's place.
    if (TUNABLE_KEYS.includes(key)) return TUNABLE_KEYS.filter((tunable) => tunable === key || tunable === `${key}s`);
    throw new InputError({
      place: "--keys",
      message: `"${key}" cannot be tuned${didYouMean(key, TUNABLE_KEYS)} Choose from ${TUNABLE_KEYS.join(", ")}`,
    });
  });
}

/** What the moment-method solver chose. Left to it, these would change with the tuned sizes, and undo the match that was solved. */
function heldSizes({ design, found, origins }: LoadedDesign): Found {
  const corrections = Object.entries(inSection("network", NO_CORRECTIONS)).filter(
    ([key]) => origins.get(key) === "computed" && countAlong(design.array, key.endsWith("x") ? "x" : "y") > 1,
  );
  return { ...Object.fromEntries(corrections), ...found };
}

/** A design that extends the original with the settings and the results. */
function tunedText(
  reference: string,
  path: string,
  original: LoadedDesign,
  settings: readonly string[],
  values: Found,
  sizedFor: Design["sized_for"],
  verdicts: readonly string[],
): string {
  const isTemplate = !looksLikePath(reference) && findShipped(diskFiles, "designs", reference) !== undefined;
  const fromHere = (target: string): string =>
    `./${relative(dirname(resolve(path)), resolve(target)).replaceAll(sep, "/")}`;
  const set = settings
    .flatMap(settingEntries)
    .map(({ key, written }): [string, unknown] => [
      key,
      typeof written === "string" && (looksLikePath(written) || isDrawingPath(written)) ? fromHere(written) : written,
    ]);
  const tuned = [...new Set([...original.design.tuned, ...Object.keys(values)])];
  const tree = nest([
    ["format", 1],
    ["extends", isTemplate ? reference : fromHere(reference)],
    ...set,
    ...Object.entries(values),
    ["tuned", tuned],
    ["sized_for", sizedFor],
  ]);
  return `${verdicts.map((verdict) => `# ${verdict}\n`).join("")}${stringify(tree)}`;
}

export async function tune(reference: string, options: TuneOptions): Promise<number> {
  const givenSource = designSource(reference, options);
  const asGiven = loadUnsized(givenSource);
  // A size that was found for another design is no start for this one.
  const stale = asGiven.design.stale.filter(
    (key) => options.keys === undefined || freeKeys(asGiven, options.keys).includes(key),
  );
  if (stale.length > 0) tell(`These were found for another design, and are computed anew: ${stale.join(", ")}`);
  const freed = { ...options, set: [...options.set, ...stale.map((key) => `${key}=auto`)] };
  const source = stale.length > 0 ? designSource(reference, freed) : givenSource;
  const original = loadShowingProgress(source);
  const free = freeKeys(original, options.keys);
  if (free.length === 0)
    throw new InputError({
      place: reference,
      message: "has no tunable key that is auto; set some to auto, or name them with --keys",
    });
  const path = options.out ?? `${fileStem(original.design)}-tuned.yaml`;
  if (existsSync(path))
    throw new InputError({
      place: path,
      message: "exists already and was left as it is; remove it, or choose another file with --out",
    });
  const findings = checkSubject(subjectOf(layOutLoaded(original), original));
  if (hasErrors(findings)) {
    print(...findingLines(findings));
    tell("Mend these errors before tuning.");
    return EXIT.failed;
  }

  const solved = new Map<string, Promise<Result>>();
  const solveOnce = (label: string, scene: Scene): Promise<Result> => {
    const key = JSON.stringify(scene);
    const result =
      solved.get(key) ?? whileSolving(options, (solving) => resultFor({ label, scene, inputOnly: true }, solving));
    solved.set(key, result);
    return result;
  };
  const context = tuningContextFor(original, {
    allows: (antenna) => !hasErrors(checkSubject(subjectOf(layOut(antenna)))),
    // Every part has the copper that the sizes are for.
    solve: (antenna, part) => solveOnce(part, withFoils(flatSceneOf(antenna, part), antenna.stack)),
    async solvePadLines(antenna, only): Promise<Result[]> {
      const results: Result[] = [];
      for (const [index, scene] of padScenes(antenna).entries())
        if (index === (only ?? index)) results.push(await solveOnce(`line ${index + 1}`, scene));
      return results;
    },
    tell,
  });
  const { values, outcomes } = await runTuning(
    context,
    free,
    stagesUpTo(options.upTo, options.keys === undefined ? [] : free),
  );
  if (solved.size === 0)
    throw new InputError({
      place: reference,
      message: `nothing can be tuned up to the stage ${options.upTo}: no such stage has a free key in this design, and the elements of a series feed or a coupon have none; choose a later stage, or name keys with --keys`,
    });
  const unconverged = (await Promise.all(solved.values())).filter(({ converged }) => !converged).length;
  const verdicts = [
    ...outcomes.map(
      ({ part, level, target, unit }) =>
        `${part}: ${levelText(level, { unit })} on the ${options.quality} mesh; the target of ${levelText(target, { unit })} is ${level <= target ? "met" : "MISSED"}`,
    ),
    ...(unconverged > 0 ? [`${unconverged} of the solves DID NOT CONVERGE`] : []),
  ];
  mkdirSync(dirname(path), { recursive: true });
  const pinned = options.upTo === "antenna" ? { ...heldSizes(original), ...values } : values;
  writeFileSync(
    path,
    tunedText(reference, path, original, settingsOf(source), pinned, conditionsOf(context.design(values)), verdicts),
  );
  const before = new Map([
    ...flatten(original.design),
    ...[...flatten(asGiven.design)].filter(([key]) => stale.includes(key)),
  ]);
  printRows(Object.entries(values).map(([key, value]) => [key, `${before.get(key)} -> ${value}`]));
  print(...verdicts, `Wrote ${path} after ${solved.size} solves`);
  return unconverged === 0 && outcomes.every(({ level, target }) => level <= target) ? EXIT.done : EXIT.failed;
}
