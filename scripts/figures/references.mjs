// The designs of test/data/references, solved like for like with the prediction.
import { join } from "node:path";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { layOut } from "../../dist/antenna/fixture/mounting.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { solvedOnInfiniteLaminates } from "./infinite-model.mjs";
import { namesIn, recordedDesign, writeRecord } from "./solving.mjs";

const DATA = join(ROOT, "test/data/references");

export const names = namesIn(join(DATA, "designs"));

export async function renew(name) {
  const design = recordedDesign(join(DATA, `${name}.json`), join(DATA, "designs", `${name}.yaml`));
  writeRecord(join(DATA, `${name}.json`), {
    ...(await solvedOnInfiniteLaminates(layOut(compile(design)), "normal")),
    // With every size pinned, the result holds whatever `auto` comes to choose.
    design: resolvedYaml(design),
  });
}
