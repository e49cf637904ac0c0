import type {
  Checked,
  Edits,
  FormState,
  News,
  Opening,
  Preview,
  Question,
  Resizing,
  Saved,
  Solids,
} from "../protocol.ts";
import { ask, download, Refused, solve } from "./api.ts";
import { byId, make } from "./dom.ts";
import { Form } from "./form.ts";
import { showChoices, showResized } from "./notes.ts";
import { listFindings, showCurves, showFailed, showPending, showVerdict } from "./results.ts";
import type { SolidView } from "./solids.ts";
import { Viewer } from "./viewer.ts";

/** One place in the undo history. */
type Step = Pick<Question, "edits" | "beforeResize">;

const opening = await ask<Opening>("open", { edits: {} });
const viewer = new Viewer();
const form = new Form(opening.fields, (key, text) => edit({ [key]: text }));
const { classList } = document.body;
let history: readonly Step[] = [{ edits: opening.edits, beforeResize: opening.beforeResize }];
let step = 0;
let saved = { edits: "{}", text: opening.text };
let saving = Promise.resolve();
/** Ends all work for the step that is shown, here and in the server. */
let current = new AbortController();
let attempts = 0;
let solidView: SolidView | undefined;

function edits(): Edits {
  return history[step]?.edits ?? {};
}

function question(): Question {
  return { edits: edits(), ...history[step], base: opening.text };
}

function isUnsaved(): boolean {
  return JSON.stringify(edits()) !== saved.edits;
}

function showButtons(): void {
  byId<HTMLButtonElement>("undo").disabled = step === 0;
  byId<HTMLButtonElement>("redo").disabled = step === history.length - 1;
  byId<HTMLButtonElement>("save").disabled = !opening.canSave || !isUnsaved();
  byId("title").textContent = `${opening.title}${isUnsaved() ? " •" : ""}`;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows that work is under way, and why it failed, unless `signal` has given it up. */
async function attempt(work: () => Promise<void>, signal?: AbortSignal): Promise<void> {
  attempts++;
  classList.add("busy");
  // The design's own error stands until the next edit.
  if (!classList.contains("failed")) byId("alert").textContent = "";
  try {
    await work();
  } catch (error) {
    if (!signal?.aborted) byId("alert").textContent = messageOf(error);
  } finally {
    classList.toggle("busy", --attempts > 0);
  }
}

function showTab(name: string): void {
  document.body.dataset.tab = name;
  if (!classList.contains("refused")) fillTab(current.signal);
}

/** The solids are made only while they are looked at. */
function fillTab(signal: AbortSignal): void {
  if (document.body.dataset.tab !== "solids") return;
  void attempt(async () => {
    const [solids, { SolidView }] = await Promise.all([
      ask<Solids>("solids", question(), signal),
      import("./solids.ts"),
    ]);
    signal.throwIfAborted();
    solidView ??= new SolidView();
    solidView.show(solids);
  }, signal);
}

function showDownloads(files: readonly string[]): void {
  const buttons = [...files, "design"].map((file) => {
    const name = file === "design" ? opening.title : file;
    return make("button", { onclick: () => attempt(() => download({ ...question(), file }, name)) }, `↓ ${file}`);
  });
  byId("downloads").replaceChildren(...buttons);
}

function showForm(state: FormState): void {
  form.show(edits(), state);
  showChoices(state.choices, edit);
  byId("outdated").hidden = !state.isStale;
}

function showPreview(preview: Preview): void {
  classList.remove("refused");
  showForm(preview);
  viewer.show(preview);
  byId("summary").textContent = preview.summary;
  byId("sketch").innerHTML = preview.sketch;
  showDownloads([...preview.downloads, "package.zip"]);
}

function showFindings({ findings }: Checked): void {
  viewer.mark(findings);
  listFindings(findings, (at) => {
    showTab("layers");
    viewer.zoomTo(at);
  });
}

function showFailure(error: unknown): void {
  classList.remove("stale", "predicting");
  classList.add("failed");
  byId("alert").textContent = messageOf(error);
  showFailed();
  if (!(error instanceof Refused)) return;
  const { form: state, problems } = error.refusal;
  if (state) {
    classList.add("refused");
    showForm(state);
    showDownloads([]);
  }
  form.complain(problems);
}

/** The picture comes first, then the quick rules, the solved sizes, the prediction, and last the verdict. */
async function refresh(signal: AbortSignal): Promise<void> {
  const asked = question();
  const preview = await ask<Preview>("preview", asked, signal);
  showPreview(preview);
  showPending("checking");
  showFindings(await ask<Checked>("check", asked, signal));
  classList.remove("stale");
  fillTab(signal);
  showPending("waiting for the solver");
  const pattern = await solve(asked, signal, async (news: News) => {
    if (news.news === "progress") return showPending(news.doing, news.remaining);
    if (news.news === "predicted") return showCurves(news.html);
    showResized(news.resized);
    const sized = await ask<Preview>("preview", asked, signal);
    if (JSON.stringify(sized.values) === JSON.stringify(preview.values)) return;
    showPreview(sized);
    fillTab(signal);
  });
  showFindings(pattern);
  showVerdict(pattern);
  classList.remove("predicting");
}

function go(steps: readonly Step[], to: number): void {
  if (to < 0 || to >= steps.length) return;
  history = steps;
  step = to;
  current.abort();
  current = new AbortController();
  const { signal } = current;
  showButtons();
  form.show(edits());
  form.complain([]);
  byId("alert").textContent = "";
  classList.remove("failed");
  classList.add("stale", "predicting");
  showPending("laying out");
  showFindings({ findings: [] });
  showCurves();
  showResized();
  refresh(signal).catch((error: unknown) => signal.aborted || showFailure(error));
}

function advance(next: Step): void {
  go([...history.slice(0, step + 1), next], step + 1);
}

function edit(more: Edits): void {
  advance({ edits: { ...edits(), ...more } });
}

function resize(): Promise<void> {
  const { signal } = current;
  return attempt(async () => {
    const next = { edits: (await ask<Resizing>("resize", question(), signal)).edits, beforeResize: edits() };
    // Where nothing moves there is nothing to undo, but what was kept is still listed.
    if (JSON.stringify(next.edits) === JSON.stringify(edits())) go(history.with(step, next), step);
    else advance(next);
  }, signal);
}

/** One after another, since each must know what the last one wrote. */
function save(): void {
  const asked = question();
  saving = saving.then(() =>
    attempt(async () => {
      const { text } = await ask<Saved>("save", { ...asked, onDisk: saved.text });
      saved = { edits: JSON.stringify(asked.edits), text };
      showButtons();
    }),
  );
}

byId("undo").addEventListener("click", () => go(history, step - 1));
byId("redo").addEventListener("click", () => go(history, step + 1));
byId("save").addEventListener("click", save);
for (const id of ["resize", "resize-outdated"]) byId(id).addEventListener("click", resize);
byId("sketch").addEventListener("click", ({ target }) =>
  form.focus((target as Element).closest<SVGElement>(".dimension")?.dataset.key ?? ""),
);
for (const tab of document.querySelectorAll<HTMLElement>("[data-shows]"))
  tab.addEventListener("click", () => showTab(tab.dataset.shows ?? "layers"));
addEventListener("keydown", (event) => {
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  if (key !== "s" && key !== "z") return;
  event.preventDefault();
  // Leaving a field commits what was typed in it.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (key === "s") save();
  else go(history, step + (event.shiftKey ? 1 : -1));
});
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
if (!opening.canSave) byId("save").title = "A template is never written: download the design instead";
if (opening.beforeResize) go([{ edits: opening.beforeResize }, ...history], 1);
else go(history, 0);
