// The least that makes the thesis box's STEP.
import { diskFiles } from "../dist/cli/disk.js";
import { loadDesign } from "../dist/design/load.js";
import { fixtureOf } from "../dist/fixture/features.js";
import { machinedBody } from "../dist/fixture/solids.js";
import { layOut } from "../dist/layout/layout.js";
import { runKernel } from "../dist/solid/kernel.js";

const { box } = fixtureOf(layOut(loadDesign(diskFiles, "thesis-8x2").design));
await runKernel([{ kind: "step", bodies: [machinedBody(box)] }]);
