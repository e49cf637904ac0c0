import type { News, Pattern, Question, Refusal } from "../protocol.ts";

export class Refused extends Error {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    // A line number counts in the edited text, so the key is the better guide.
    const lines = refusal.problems.map(({ key, place, message }) => [key ?? place, message].filter(Boolean).join(": "));
    super(lines.join("\n"));
    this.refusal = refusal;
  }
}

function stopped(): never {
  throw new Refused({
    problems: [{ message: "The studio has stopped. Start it again on the same --port to keep these edits." }],
  });
}

/** `signal` hangs up, which cancels the server's work. */
async function post(action: string, question: Question, signal?: AbortSignal): Promise<Response> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(question),
    signal,
  };
  const response = await fetch(`/api/${action}`, request).catch(stopped);
  if (!response.ok) throw new Refused(await response.json());
  return response;
}

export async function ask<T>(action: string, question: Question, signal?: AbortSignal): Promise<T> {
  const answer: T = await (await post(action, question, signal)).json();
  signal?.throwIfAborted();
  return answer;
}

async function* linesOf({ body }: Response): AsyncGenerator<string> {
  const reader = (body ?? stopped()).pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { done, value } = await reader.read().catch(stopped);
    if (done) return yield rest;
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

export async function solve(
  question: Question,
  signal: AbortSignal,
  onNews: (news: News) => Promise<void>,
): Promise<Pattern> {
  for await (const line of linesOf(await post("solve", question, signal))) {
    signal.throwIfAborted();
    const message: News | Refusal | Pattern = JSON.parse(line);
    if ("problems" in message) throw new Refused(message);
    if (!("news" in message)) return message;
    await onNews(message);
  }
  return stopped();
}

export async function download(question: Question, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await post("download", question)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
