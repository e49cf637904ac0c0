// The least that makes the thesis box's STEP.

import { compile } from "../dist/antenna/compile/antenna.js";
import { boxOf } from "../dist/antenna/fixture/box.js";
import { layOut } from "../dist/antenna/fixture/mounting.js";
import { machinedBody } from "../dist/antenna/fixture/solids.js";
import { runKernel } from "../dist/antenna/solid/kernel.js";
import { diskFiles } from "../dist/app/disk/files.js";
import { loadDesign } from "../dist/resolve/load/load.js";

const { box } = boxOf(layOut(compile(loadDesign(diskFiles, "thesis-8x2").design)));
await runKernel([{ kind: "step", bodies: [machinedBody(box)] }])[0];
