import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Runs a program that we did not write. A missing one fails the test. */
export function run(program, args, options = {}) {
  try {
    return execFileSync(program, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28, ...options });
  } catch (error) {
    throw new Error(`${program} failed; .ci/run lists the packages that these tests need\n${error.message}`);
  }
}

/** Debian's own Python is the one that has KiCad's and Gmsh's modules. */
export function python(script, ...args) {
  const output = run(process.env.PYTHON ?? "/usr/bin/python3", [join(import.meta.dirname, script), ...args]);
  return JSON.parse(output.trim().split("\n").at(-1));
}
