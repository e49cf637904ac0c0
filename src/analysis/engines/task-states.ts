// What a Slurm task's state says of its result.

const FAILURES = ["BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"];

/** In ms. By nfs(5), a client may go on taking a file for missing until acdirmax, 60 s by default, has passed. */
export const LONGEST_FILE_DELAY = 70_000;

/** Whether the task waits, runs or is ending. */
export function isLive(state: string): boolean {
  return state !== "COMPLETED" && !FAILURES.includes(state);
}

/** Whether the files of a task that ended `elapsed` ms ago may yet appear. It has no state once Slurm has forgotten it. */
export function mayStillShow(state: string | undefined, elapsed: number): boolean {
  return !FAILURES.includes(state ?? "") && elapsed < LONGEST_FILE_DELAY;
}
