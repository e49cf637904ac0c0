// Runs an outside program.
import { spawn } from "node:child_process";
import { EnvironmentError, InterruptedError } from "../../base/errors.ts";

export interface Program {
  readonly name: string;
  /** What to do if it is not there. */
  readonly ifMissing: string;
  /** In place of this process's own environment. */
  readonly env?: NodeJS.ProcessEnv;
}

/** Runs it to its end and returns what it printed. Ctrl-C stops it. */
export function execute(
  { name, ifMissing, env }: Program,
  args: readonly string[],
  cwd: string,
  onOutput: (text: string) => void = () => {},
): Promise<{ log: string; status: number | null }> {
  return new Promise((resolve, reject) => {
    const child = spawn(name, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
    let log = "";
    let interrupted = false;
    const stop = (): void => {
      interrupted = true;
      child.kill("SIGKILL");
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        log += text;
        onOutput(text);
      });
    }
    child.on("error", () => reject(new EnvironmentError(`${name} was not found. ${ifMissing}`)));
    child.on("close", (status, signal) => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      if (interrupted || signal === "SIGINT") reject(new InterruptedError("stopped; finished solves are kept"));
      else resolve({ log, status });
    });
  });
}
