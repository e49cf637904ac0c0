import type { Edits, Opening, Pattern, Preview, Solids, Verdict } from "../protocol.ts";
import { ask, download, Refused } from "./api.ts";
import { byId, make } from "./dom.ts";
import { Form } from "./form.ts";
import type { SolidView } from "./solids.ts";
import { Viewer } from "./viewer.ts";

const opening = await ask<Opening>("open", {});
const viewer = new Viewer();
const form = new Form(opening.fields, (key, text) =>
  go([...history.slice(0, step + 1), { ...edits(), [key]: text }], step + 1),
);
let history: readonly Edits[] = [opening.edits];
let [step, saved] = [0, "{}"];
let solidView: SolidView | undefined;
let lastValues: Preview["values"] = {};

function edits(): Edits {
  return history[step] ?? {};
}

function isUnsaved(): boolean {
  return JSON.stringify(edits()) !== saved;
}

function showButtons(): void {
  byId<HTMLButtonElement>("undo").disabled = step === 0;
  byId<HTMLButtonElement>("redo").disabled = step === history.length - 1;
  byId<HTMLButtonElement>("save").disabled = !opening.canSave || !isUnsaved();
  byId("title").textContent = `${opening.title}${isUnsaved() ? " •" : ""}`;
}

/** Shows that work is under way, and what it was refused for. */
async function attempt(work: () => Promise<void>): Promise<void> {
  document.body.classList.add("busy");
  byId("alert").textContent = "";
  try {
    await work();
  } catch (error) {
    if (error instanceof Refused) form.complain(error.problems);
    byId("alert").textContent = error instanceof Error ? error.message : String(error);
  } finally {
    document.body.classList.remove("busy");
  }
}

function showTab(name: string): void {
  document.body.dataset.tab = name;
  if (name === "solids") void attempt(() => fillTab(edits()));
}

/** The solids are made only while they are looked at. */
async function fillTab(asked: Edits): Promise<void> {
  if (document.body.dataset.tab === "solids") await showSolids(asked);
}

/** Sizing and predicting take seconds, in which the page stays free. */
async function showPrediction(asked: Edits): Promise<void> {
  const answer = await ask<Pattern>("pattern", asked).catch((error: unknown) => String(error));
  const preview =
    typeof answer !== "string" && answer.isResized && asked === edits() && (await ask<Preview>("preview", asked));
  if (asked !== edits()) return;
  if (preview) showPreview(preview);
  document.body.classList.remove("predicting");
  byId("performance").textContent = typeof answer === "string" ? answer : answer.summary;
  if (typeof answer === "string") return;
  byId("pattern").innerHTML = answer.html;
  showFindings(answer);
  if (preview) await fillTab(asked);
}

async function showSolids(asked: Edits): Promise<void> {
  const [solids, { SolidView }] = await Promise.all([ask<Solids>("solids", asked), import("./solids.ts")]);
  solidView ??= new SolidView();
  if (asked === edits()) solidView.show(solids);
}

function showPreview(preview: Preview): void {
  lastValues = preview.values;
  form.complain([]);
  form.show(preview.values, edits());
  viewer.show(preview);
  byId("summary").textContent = preview.summary;
  byId("sketch").innerHTML = preview.sketch;
  const files = [...preview.downloads, "package.zip", "design"];
  byId("downloads").replaceChildren(
    ...files.map((file) =>
      make(
        "button",
        { onclick: () => attempt(() => download(edits(), file, file === "design" ? opening.title : file)) },
        `↓ ${file}`,
      ),
    ),
  );
}

function showFindings({ findings }: Verdict): void {
  viewer.mark(findings);
  const rows = findings.map(({ severity, rule, message, at, places }) => {
    const onclick = (): void => {
      showTab("layers");
      viewer.zoomTo(at);
    };
    return make(
      "button",
      { className: `finding ${severity}`, onclick },
      make("b", {}, `${severity} · ${rule}${places.length > 1 ? ` · ${places.length} places` : ""}`),
      message,
    );
  });
  byId("findings").replaceChildren(...rows);
}

/** The picture comes first, then the rules, and last the prediction. An answer to an older edit is dropped. */
function go(states: readonly Edits[], to: number): void {
  if (to < 0 || to >= states.length) return;
  [history, step] = [states, to];
  const asked = edits();
  showButtons();
  form.show(lastValues, asked);
  document.body.classList.add("stale", "predicting");
  void attempt(async () => {
    const preview = await ask<Preview>("preview", asked);
    if (asked !== edits()) return;
    showPreview(preview);
    const verdict = await ask<Verdict>("check", asked);
    if (asked !== edits()) return;
    showFindings(verdict);
    document.body.classList.remove("stale");
    void showPrediction(asked);
    await fillTab(asked);
  });
}

function save(): Promise<void> {
  return attempt(async () => {
    const asked = edits();
    await ask("save", asked);
    saved = JSON.stringify(asked);
    showButtons();
  });
}

byId("undo").addEventListener("click", () => go(history, step - 1));
byId("redo").addEventListener("click", () => go(history, step + 1));
byId("save").addEventListener("click", save);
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
  if (key === "s") void save();
  else go(history, step + (event.shiftKey ? 1 : -1));
});
addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
if (!opening.canSave) byId("save").title = "A template is never written: download the design instead";
go(history, 0);
