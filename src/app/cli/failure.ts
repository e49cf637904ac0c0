import { EnvironmentError, InputError, InterruptedError, messageOf } from "../../base/errors.ts";
import { EXIT, tell } from "./terminal.ts";

/** Says what went wrong and returns the exit status for it. */
export function reportFailure(error: unknown): number {
  const isSystem = error instanceof Error && "syscall" in error;
  const isExpected =
    error instanceof InputError || error instanceof EnvironmentError || error instanceof InterruptedError;
  const advice = isExpected
    ? ""
    : isSystem
      ? ". Check the path, its permissions and the free space."
      : ". This is a fault in patchfab; please report it with the output of --debug.";
  tell(`patchfab: ${messageOf(error)}${advice}`);
  if (process.argv.includes("--debug") && error instanceof Error) tell(String(error.stack));
  if (error instanceof InterruptedError) return EXIT.interrupted;
  return error instanceof InputError ? EXIT.input : EXIT.environment;
}
