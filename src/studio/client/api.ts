import type { Edits, Refusal } from "../protocol.ts";

export class Refused extends Error {
  readonly problems: Refusal["problems"];

  constructor(problems: Refusal["problems"]) {
    super(problems.map(({ key, message }) => (key ? `${key}: ${message}` : message)).join("\n"));
    this.problems = problems;
  }
}

async function post(action: string, edits: Edits, file?: string): Promise<Response> {
  const request = {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ edits, file }),
  };
  const response = await fetch(`/api/${action}`, request).catch(() => {
    throw new Refused([{ message: "The studio has stopped. Start it again on the same --port to keep these edits." }]);
  });
  if (!response.ok) throw new Refused(((await response.json()) as Refusal).problems);
  return response;
}

export async function ask<T>(action: string, edits: Edits): Promise<T> {
  return (await post(action, edits)).json();
}

export async function download(edits: Edits, file: string, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await post("download", edits, file)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
