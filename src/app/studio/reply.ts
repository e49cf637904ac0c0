import { InputError, messageOf } from "../../base/errors.ts";
import type { Content } from "../../output/formats/zip.ts";
import type { FormState, Refusal } from "./protocol.ts";

export type Reply = readonly [status: number, type: string, body: Content];

export function json(value: unknown, status = 200): Reply {
  return [status, "json", JSON.stringify(value)];
}

export function refusal(status: number, message: string): Reply {
  return json({ problems: [{ message }] } satisfies Refusal, status);
}

export function failure(error: unknown, form?: FormState): Reply {
  const isInput = error instanceof InputError;
  const problems = isInput ? error.problems : [{ message: messageOf(error) }];
  return json({ problems, form } satisfies Refusal, isInput ? 422 : 500);
}
