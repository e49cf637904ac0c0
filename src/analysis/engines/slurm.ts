// Slurm's commands. Partition, account and the like come from its own SBATCH_* variables.
import { tmpdir } from "node:os";
import { EnvironmentError } from "../../base/errors.ts";
import { sum } from "../../base/lists.ts";
import type { Needs } from "../full-wave/plan.ts";
import { execute } from "../full-wave/process.ts";

const IF_MISSING = "Run this on the cluster's login node, or leave out --on slurm.";

/** Defaults from a user's profile that would hide tasks or partitions, hold sbatch up, or divert a task's last words. */
const INTERFERING = /^(SQUEUE_|SINFO_|SCONTROL_|SBATCH_(WAIT|ERROR|ARRAY_INX)$)/;

async function slurm(name: string, args: readonly string[]): Promise<string[]> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !INTERFERING.test(key)));
  const { log, status } = await execute({ name, ifMissing: IF_MISSING, env }, args, tmpdir());
  if (status === 0) return log.split("\n").filter((line) => line.trim() !== "");
  throw new EnvironmentError(
    `${name} failed: ${log.trim()}\nIf the cluster wants a partition or an account, set SBATCH_PARTITION or SBATCH_ACCOUNT. Then run this command again; no finished solve is repeated.`,
  );
}

/** From [days-][hours:]minutes:seconds. */
function minutesOf(limit: string): number {
  const [, days, hours, minutes] = /^(?:(\d+)-)?(?:(\d+):)?(\d+):\d+$/.exec(limit) ?? [];
  return minutes ? sum([1440 * Number(days ?? 0), 60 * Number(hours ?? 0), Number(minutes)]) : Infinity;
}

/** The most that a task can have in the partition where it will run. */
export async function largestOffer(): Promise<Needs> {
  const wanted = process.env.SBATCH_PARTITION?.split(",");
  const all = (await slurm("sinfo", ["--noheader", "--exact", "--format=%P %c %m %l"])).map((line) =>
    line.trim().split(/\s+/),
  );
  const chosen = all.filter(([name = ""]) => (wanted ? wanted.includes(name.replace(/\*$/, "")) : name.endsWith("*")));
  const most = (column: number, read: (text: string) => number): number =>
    Math.max(...(chosen.length > 0 ? chosen : all).map((row) => read(row[column] ?? "") || 0)) || Infinity;
  return { cpus: most(1, Number.parseInt), megabytes: most(2, Number.parseInt), minutes: most(3, minutesOf) };
}

export interface QueuedTask {
  /** Of its array. */
  readonly name: string;
  readonly index: number;
  readonly id: string;
  /** What it waits for, or "None". */
  readonly reason: string;
  /** Such as PENDING or TIMEOUT. */
  readonly state: string;
}

/** The tasks of these arrays that Slurm knows of. It forgets one some minutes after its end. */
export async function queued(names: readonly string[]): Promise<QueuedTask[]> {
  const lines = await slurm("squeue", [
    "--noheader",
    "--all",
    "--array",
    "--states=all",
    `--name=${names.join()}`,
    "--format=%j|%K|%F|%T|%r",
  ]);
  return lines.map((line) => {
    const [name = "", index, id = "", state = "", reason = ""] = line.trim().split("|");
    return { name, index: Number(index), id, state, reason };
  });
}

/** The most tasks that one array may have. Undefined at a site that keeps scontrol from its users. */
export async function arrayLimit(): Promise<number | undefined> {
  const config = await slurm("scontrol", ["show", "config"]).catch((error: unknown) =>
    error instanceof EnvironmentError ? [] : Promise.reject(error),
  );
  const limits = [...config.join("\n").matchAll(/\b(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)/gi)];
  const least = Math.min(...limits.map(([, count]) => Number(count)));
  if (least === 0)
    throw new EnvironmentError(
      "this cluster takes no job arrays (MaxArraySize is 0). Use simulate --export, and submit its run.sh with sbatch.",
    );
  return limits.length > 0 ? least : undefined;
}

/** Returns the array's id. Slurm's own words on a task go into `folder`. */
export async function submitArray(
  name: string,
  script: string,
  count: number,
  needs: Needs,
  folder: string,
): Promise<string> {
  const { SBATCH_MEM_PER_NODE, SBATCH_MEM_PER_CPU, SBATCH_TIMELIMIT } = process.env;
  // A node whose memory is not configured has 1 MB, and refuses any request for more.
  const asksMemory = needs.megabytes > 1 && !SBATCH_MEM_PER_NODE && !SBATCH_MEM_PER_CPU;
  const lines = await slurm("sbatch", [
    "--parsable",
    `--job-name=${name}`,
    `--array=0-${count - 1}`,
    `--cpus-per-task=${needs.cpus}`,
    ...(asksMemory ? [`--mem=${needs.megabytes}M`] : []),
    ...(SBATCH_TIMELIMIT ? [] : [`--time=${needs.minutes}`]),
    `--chdir=${folder}`,
    `--output=${name}-%a.log`,
    script,
  ]);
  return lines.at(-1)?.split(";")[0] ?? name;
}
