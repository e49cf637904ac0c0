import { isMainThread } from "node:worker_threads";
import { serve } from "../../base/thread.ts";

async function runCommand(): Promise<void> {
  const { CommanderError } = await import("commander");
  const { reportFailure } = await import("./failure.ts");
  const { createProgram } = await import("./program.ts");
  const { checkWrites } = await import("./streams.ts");
  const { EXIT } = await import("./terminal.ts");
  checkWrites();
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
else void import("../../output/package/boards.ts").then(({ sentBoardOutputs }) => serve(sentBoardOutputs));
