// One command at a time writes to a folder. Each puts a claim there and then looks for others', so two never both
// go on. A claim's name says whose it is, so that of a killed process can be removed without a race.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { EnvironmentError } from "../../base/errors.ts";
import { errorCode } from "../disk/files.ts";
import { patiently, sleep } from "./locks.ts";
import { tell } from "./terminal.ts";

const HOST = hostname().replace(/[^\w.-]/g, "_");
/** In ms. A package takes seconds at most, so whatever holds a folder for longer is a sweep, or is stuck. */
const LONGEST_WAIT = 60_000;
const MEAN_PAUSE = 100;

export class FolderBusyError extends EnvironmentError {}

interface Claim {
  readonly path: string;
  readonly pid: number;
  readonly host: string;
}

function claimPath(folder: string, pid: number): string {
  return join(folder, `.patchfab-lock-${pid}@${HOST}`);
}

/** Only the lock's holder may claim for another process. */
export function claim(folder: string, pid = process.pid): void {
  mkdirSync(claimPath(folder, pid), { recursive: true });
}

export function hasClaim(folder: string): boolean {
  return existsSync(claimPath(folder, process.pid));
}

export function release(folder: string, pid = process.pid): void {
  try {
    patiently(() => rmdirSync(claimPath(folder, pid)));
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
  }
}

/** A process on another host cannot be asked, and counts as running. */
function hasEnded({ pid, host }: Claim): boolean {
  if (host !== HOST) return false;
  try {
    process.kill(pid, 0);
    // In a container without an init process, a killed orphan stays as a zombie.
    return process.platform === "linux" && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

function rivalIn(folder: string): Claim | undefined {
  const rivals = readdirSync(folder).flatMap((name): Claim[] => {
    const [, pid, host] = /^\.patchfab-lock-(\d+)@(.*)$/.exec(name) ?? [];
    const path = join(folder, name);
    return host === undefined || path === claimPath(folder, process.pid) ? [] : [{ path, pid: Number(pid), host }];
  });
  const ended = rivals.find(hasEnded);
  if (!ended) return rivals[0];
  release(folder, ended.pid);
  // It may have claimed for its guard since the folder was listed.
  return rivalIn(folder);
}

/** Makes the folder if need be, and waits for its turn. `release` ends the lock. */
export function lock(folder: string, longestWait = LONGEST_WAIT): void {
  for (let waited = 0; ; waited += MEAN_PAUSE) {
    claim(folder);
    const rival = rivalIn(folder);
    if (!rival) return;
    release(folder);
    const busy = `another patchfab (process ${rival.pid} on ${rival.host}) is writing to ${folder}`;
    if (waited >= longestWait)
      throw new FolderBusyError(
        `${busy}. Wait for it, or choose another folder with --out. If it has ended, remove ${rival.path}`,
      );
    if (waited === 0) tell(`Waiting: ${busy}`);
    // Two that gave way to each other must not come back together.
    sleep(2 * MEAN_PAUSE * Math.random());
  }
}

export function whileLocked(folder: string, write: () => void): void {
  lock(folder);
  try {
    write();
  } finally {
    release(folder);
  }
}
