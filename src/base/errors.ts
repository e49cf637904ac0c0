/** One thing wrong with what the user gave. */
export interface Problem {
  /** `file:line`, or the flag that carried the value. */
  readonly place?: string;
  readonly key?: string;
  /** What is wrong and what to do about it. */
  readonly message: string;
}

/** Bad input or usage: exit status 2. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(({ place, key, message }) => [place, key, message].filter(Boolean).join(": ")).join("\n"));
    this.problems = problems;
  }
}

/** Undefined where the work is refused as bad input. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Something that the machine lacks or refuses: exit status 3. */
export class EnvironmentError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The user pressed Ctrl-C. */
export class InterruptedError extends Error {}
