import { type Found, withFound } from "../design/knob.ts";
import { type Brief, resolveDesign } from "../synthesis/resolve.ts";
import { type Remember, STAGES } from "./stages.ts";
import { roomyDesign, taskOf, unlessImpossible } from "./task.ts";

function isLeftOut({ given }: Brief, key: string): boolean {
  const [section = "", name = ""] = key.split(".");
  return Reflect.get(Reflect.get(given, section), name) === undefined;
}

/** The sizes that the brief leaves out, as the built-in solver finds them. A stage that fails leaves its closed forms. */
export function solveSizes(brief: Brief, remember: Remember = (_, __, work) => work()): Found {
  const start = taskOf(brief.given, resolveDesign(brief), (key) => isLeftOut(brief, key));
  const found: Record<string, Found[string]> = {};
  let task = start;
  for (const stage of STAGES) {
    const sizes = unlessImpossible(() => stage(task, withFound(brief.given, found), remember)) ?? {};
    if (Object.keys(sizes).length > 0 && roomyDesign(task, sizes)) task = start.with(Object.assign(found, sizes));
  }
  return found;
}
