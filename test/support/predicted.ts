// The solver as it is compiled. Vitest's own modules reach each import through a getter, which slows its loops several times.
import { outcomeOf } from "../../dist/predict/predict.js";
import { layOut } from "../../src/fixture/mounting.ts";
import { inspect } from "../../src/package/inspect.ts";

export { outcomeOf };

/** As `check` has it. */
export function inspected(loaded) {
  const layout = layOut(loaded.design);
  return inspect(loaded, layout, outcomeOf(layout));
}
