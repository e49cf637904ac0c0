// Output that is lost must not pass for a result.
import { fstatSync, writeFileSync } from "node:fs";
import { messageOf } from "../../base/errors.ts";
import { errorCode } from "../disk/files.ts";
import { EXIT, tell } from "./terminal.ts";

/** A reader such as `head` may close the pipe early. */
const CLOSED_PIPE = ["EPIPE", "ECONNRESET", "EOF"];

/** Node's stream for a file takes a short write, as on a disk that fills up, for a whole one. */
function writeWhole(stream: typeof process.stdout | typeof process.stderr): void {
  stream._write = (chunk: Buffer, _encoding, done): void => {
    let failure: Error | undefined;
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      failure = error as Error;
    }
    done(failure);
  };
}

/** From now on, a command that cannot write its results or its messages exits with 3. */
export function checkWrites(): void {
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    if (fstatSync(stream.fd).isFile()) writeWhole(stream);
    stream.on("error", (error: unknown) => {
      if (hasFailed || CLOSED_PIPE.includes(errorCode(error) ?? "")) return;
      hasFailed = true;
      if (stream === process.stdout)
        tell(`patchfab: cannot write to standard output: ${messageOf(error)}. Check the free space where it leads.`);
    });
  }
  // The command sets its own status after it has written.
  process.once("exit", (status) => {
    if (hasFailed && (status === EXIT.done || status === EXIT.failed)) process.exitCode = EXIT.environment;
  });
}
