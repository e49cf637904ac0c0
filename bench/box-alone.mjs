// The least that makes the thesis box's STEP.
import { diskFiles } from "../dist/disk/files.js";
import { fixtureOf } from "../dist/fixture/features.js";
import { layOut } from "../dist/fixture/mounting.js";
import { machinedBody } from "../dist/fixture/solids.js";
import { loadDesign } from "../dist/load/load.js";
import { runKernel } from "../dist/solid/kernel.js";

const { box } = fixtureOf(layOut(loadDesign(diskFiles, "thesis-8x2").design));
await runKernel([{ kind: "step", bodies: [machinedBody(box)] }])[0];
