// Full-wave solves for the commands: they speak on the terminal, and stop at Ctrl-C.
import type { Solving } from "../../analysis/engines/results.ts";
import { InterruptedError } from "../../base/errors.ts";
import type { SolveOptions } from "./options.ts";
import { progress, tell } from "./terminal.ts";

export async function whileSolving<Options extends Omit<SolveOptions, "quality">, Answer>(
  options: Options,
  work: (solving: Options & Omit<Solving, "quality">) => Promise<Answer>,
): Promise<Answer> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort(new InterruptedError("stopped; finished solves are kept"));
  process.on("SIGINT", stop).on("SIGTERM", stop);
  try {
    return await work({ ...options, tell, onProgress: progress, signal: interrupt.signal });
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}
