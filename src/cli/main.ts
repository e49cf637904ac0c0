import { CommanderError } from "commander";
import { reportFailure } from "./failure.ts";
import { createProgram } from "./program.ts";
import { EXIT } from "./terminal.ts";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => {});

createProgram((status) => {
  process.exitCode = status;
})
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.input;
    else process.exitCode = reportFailure(error);
  });
