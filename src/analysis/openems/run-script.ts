// The shell script that solves an exported job.

import { farFieldRequests } from "../full-wave/far-field-requests.ts";
import type { Job } from "../full-wave/plan.ts";
import { needsOf } from "../full-wave/plan.ts";
import type { Scene } from "../full-wave/scene.ts";

/** Slurm runs a copy of the script from its spool, so `$0` need not lead to the job. Only this job's job.json names `model`. */
function enterFolder(model: string): string {
  return `holds_job() { grep -qs ${model} "$1/job.json"; }
folder=$(dirname "$0")
if ! holds_job "$folder"; then
  # Slurm runs a copy of this script, but knows where the original is.
  original=$(scontrol show job "$SLURM_JOB_ID" 2>/dev/null | sed -n 's/^ *Command=//p')
  folder=$(dirname "\${original:-$0}")
fi
holds_job "$folder" || folder=\${SLURM_SUBMIT_DIR:-.}
if ! holds_job "$folder"; then
  # Two copies of the job give two lines, which name no folder.
  found=$(find "$folder/" -maxdepth 4 -name job.json -exec grep -l ${model} {} + 2>/dev/null || true)
  folder=\${found%/job.json}
fi
holds_job "$folder" || { echo "run.sh: cannot tell which folder holds this job; submit it from that folder" >&2; exit 2; }
cd "$folder"`;
}

/** Shell functions that work in one port's folder. */
export const SOLVE_FUNCTIONS = `# Left to themselves (0), both programs take every core of the node.
threads=\${SLURM_CPUS_PER_TASK:-0}
solve() (
  cd "$1"
  rm -f ABORT cuts.h5 sphere.h5 broadside.h5
  openEMS model.xml --numThreads="$threads" > solver.log 2>&1
)
far_field() (
  cd "$1"
  sed "s/<nf2ff /&NumThreads=\\"$threads\\" /" "$2" > request.xml
  nf2ff request.xml >> far-field.log 2>&1
)`;

/** The files that nf2ff is run on, in each port's folder. */
export function farFieldFiles(scene: Scene): string[] {
  return farFieldRequests(scene).map(({ name }) => `${name}.xml`);
}

export function runScript(job: Pick<Job, "scene" | "model" | "runs" | "megabytes" | "estimatedSeconds">): string {
  const { model, runs } = job;
  const { cpus, megabytes, minutes } = needsOf(job);
  const farField = farFieldFiles(job.scene);
  return `#!/bin/sh
#SBATCH --job-name=patchfab
#SBATCH --cpus-per-task=${cpus}
#SBATCH --mem=${megabytes}M
#SBATCH --time=${minutes}
# Run this with sh or sbatch. It needs openEMS and nf2ff, and nothing else.
# Then bring the folder back and read it: patchfab simulate DESIGN --import FOLDER
set -e
unset CDPATH
${enterFolder(model)}
${SOLVE_FUNCTIONS}
${[...runs.map((run) => `solve ${run}`), ...runs.flatMap((run) => farField.map((request) => `far_field ${run} ${request}`))].join("\n")}
`;
}
