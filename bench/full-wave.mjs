// The whole `simulate --part assembled` with the built-in engine and with openEMS, within this one run.
//   npm run bench:full-wave -- [QUALITY] [--without-openems]
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CLI, fresh, measure, node, scratch } from "./measure.mjs";

const { values, positionals } = parseArgs({
  options: { "without-openems": { type: "boolean" } },
  allowPositionals: true,
});
const [quality = "coarse"] = positionals;
const cache = fresh();

function simulate(design, engine, threads = availableParallelism()) {
  const results = fresh();
  const flags = [
    "--part",
    "assembled",
    "--quality",
    quality,
    "--engine",
    engine,
    "--out",
    fresh(),
    "--results",
    results,
  ];
  process.env.PATCHFAB_THREADS = String(threads);
  const run = measure(1, () => node([CLI, "simulate", design, ...flags], cache));
  return { ...run, result: JSON.parse(readFileSync(join(results, readdirSync(results)[0]), "utf8")) };
}

function largestDifference({ result: a }, { result: b }) {
  return Math.max(
    ...a.s[0][0].map(([real, imaginary], index) =>
      Math.hypot(real - b.s[0][0][index][0], imaginary - b.s[0][0][index][1]),
    ),
  );
}

function compare(name, slow, fast, target) {
  console.log(
    `${name}: ${slow.seconds.toFixed(1)} s, ratio ${(slow.seconds / fast.seconds).toFixed(2)} (target ${target})`,
  );
}

try {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, the ${quality} mesh`);
  const radar = join(scratch, "radar.yaml");
  writeFileSync(radar, "frequency: 24.125 GHz\nbandwidth: 250 MHz\narray: { columns: 4, rows: 4 }\n");
  for (const [name, design] of [
    ["The README's 4×4", radar],
    ["thesis-8x2", "thesis-8x2"],
  ]) {
    // Neither engine is to pay for the sizing.
    measure(1, () => node([CLI, "check", design, "--no-predict"], cache));
    const ours = simulate(design, "builtin");
    const { cells, farField } = ours.result;
    console.log(
      `${name}: ${cells} cells, ${ours.seconds.toFixed(1)} s, ${((ours.megabytes * 2 ** 20) / cells).toFixed(1)} bytes a cell (target 64)`,
    );
    if (design === radar)
      compare("  One thread, against all", simulate(design, "builtin", 1), ours, "1.7 on two cores");
    if (values["without-openems"]) continue;
    const theirs = simulate(design, "openems");
    compare("  openEMS, against the built-in engine", theirs, ours, "5");
    const gain = Math.abs(farField.gain - theirs.result.farField.gain);
    console.log(
      `  They differ by ${largestDifference(ours, theirs).toFixed(4)} in S11, and by ${gain.toFixed(3)} dB in gain`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true });
}
