// Windows will not replace or remove a file that another program has open.
import { errorCode } from "../disk/files.ts";

/** In ms. A virus scanner or an indexer lets go within about a second. */
const PAUSES = [10, 20, 50, 100, 200, 400, 800];

export function isLock(error: unknown): error is Error & { readonly path?: string; readonly dest?: string } {
  return ["EPERM", "EBUSY"].includes(errorCode(error) ?? "");
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries again for as long as a passing lock may last. */
export function patiently<T>(action: () => T): T {
  for (const pause of PAUSES) {
    try {
      return action();
    } catch (error) {
      if (!isLock(error)) throw error;
      sleep(pause);
    }
  }
  return action();
}
