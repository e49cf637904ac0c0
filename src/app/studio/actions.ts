// What each route does. The server's own thread paints and solves nothing, so it always answers.

import { compiled } from "../../base/installation.ts";
import type { SolvedSizes } from "../library/loading.ts";
import { textOf } from "./draft.ts";
import { formFields } from "./fields.ts";
import type { Job, Note } from "./jobs.ts";
import { Lane } from "./lane.ts";
import type { Edits, News, Opening, Question, Saved } from "./protocol.ts";
import { json, type Reply, refusal } from "./reply.ts";
import type { Session } from "./session.ts";

/** What the command line gave. */
export interface Start extends Pick<Job, "store" | "measured" | "beforeResize"> {
  readonly edits: Edits;
}

export interface Caller {
  /** Raised when the page hangs up. */
  readonly signal: AbortSignal;
  readonly tell: (news: News) => void;
}

type Action = (question: Question, caller: Caller) => Promise<Reply> | Reply;
type JobLane = Lane<Job, Note, Reply>;

/** In ms. Most pictures are done sooner than a new thread would be ready. */
const DRAWING_GRACE = 1500;

export function studioActions(
  session: Session,
  { store, measured, ...first }: Start,
): { actions: ReadonlyMap<string, Action>; close: () => void } {
  const script = compiled("app/studio/worker.js");
  const drawing: JobLane = new Lane(script, DRAWING_GRACE);
  const solving: JobLane = new Lane(script);
  const packing: JobLane = new Lane(script);
  let initial = first;
  let solved: SolvedSizes | undefined;
  let latestPattern = new AbortController();

  const run = async (
    lane: JobLane,
    kind: Job["kind"],
    question: Question,
    signal: AbortSignal,
    tell?: Caller["tell"],
  ): Promise<Reply> => {
    const { file, beforeResize } = question;
    const job = { kind, draft: session.draftOf(question), store, measured, solved, file, beforeResize };
    const reply = await lane.run(job, signal, (note) => {
      if ("solved" in note) solved = note.solved;
      else tell?.(note);
    });
    return reply ?? refusal(409, "a later edit has taken this one's place");
  };
  const drawn =
    (kind: Job["kind"]): Action =>
    (question, { signal }) =>
      run(drawing, kind, question, signal);

  const open: Action = () => {
    const { title, canSave } = session;
    return json({ title, canSave, fields: formFields(), text: session.reopen(), ...initial } satisfies Opening);
  };
  // A solve in one reply. Its caller need not hang up, so the next one cancels it.
  const pattern: Action = (question, { signal }) => {
    latestPattern.abort();
    const controller = new AbortController();
    latestPattern = controller;
    signal.addEventListener("abort", () => controller.abort());
    return run(solving, "solve", question, controller.signal);
  };
  const download: Action = (question, { signal }) =>
    question.file === "design"
      ? [200, "bin", textOf(session.draftOf(question))]
      : run(packing, "download", question, signal);
  const save: Action = (question) => {
    const text = session.save(question);
    // The command line's edits must not be laid over what has been saved since.
    initial = { edits: {} };
    return json({ text } satisfies Saved);
  };

  return {
    actions: new Map<string, Action>([
      ["/api/open", open],
      ["/api/preview", drawn("preview")],
      ["/api/check", drawn("check")],
      ["/api/solids", drawn("solids")],
      ["/api/resize", drawn("resize")],
      ["/api/solve", (question, { signal, tell }) => run(solving, "solve", question, signal, tell)],
      ["/api/pattern", pattern],
      ["/api/download", download],
      ["/api/save", save],
    ]),
    close: () => {
      for (const lane of [drawing, solving, packing]) lane.close();
    },
  };
}
