// A cluster's task: solves the problem in the folder that is named, and leaves the solution there.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../base/errors.ts";
import { solveFields } from "../fdtd/solve.ts";
import { coresGiven } from "../full-wave/machine.ts";

const folder = process.argv[2] ?? ".";
try {
  const problem = JSON.parse(readFileSync(join(folder, "problem.json"), "utf8"));
  writeFileSync(join(folder, "solution.json"), JSON.stringify(await solveFields(problem, coresGiven(), console.log)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
