import { isMainThread } from "node:worker_threads";
import { serve } from "../thread.ts";

async function runCommand(): Promise<void> {
  const [{ CommanderError }, { reportFailure }, { createProgram }, { EXIT }] = await Promise.all([
    import("commander"),
    import("./failure.ts"),
    import("./program.ts"),
    import("./terminal.ts"),
  ]);
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", () => {});
  await createProgram((status) => {
    process.exitCode = status;
  })
    .parseAsync()
    .catch((error: unknown) => {
      if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.input;
      else process.exitCode = reportFailure(error);
    });
}

// The thread of head-start.ts runs this same script, since that starts from the code cache.
if (isMainThread) void runCommand();
else void import("../package/boards.ts").then(({ boardOutputs }) => serve(boardOutputs));
