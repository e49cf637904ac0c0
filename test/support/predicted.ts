import { layOut } from "../../src/fixture/mounting.ts";
import { inspect } from "../../src/package/inspect.ts";
import { outcomeOf } from "../../src/predict/predict.ts";

/** As `check` has it. */
export function inspected(loaded) {
  const layout = layOut(loaded.design);
  return inspect(loaded, layout, outcomeOf(layout));
}
