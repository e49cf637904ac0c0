import type { Edits, FormField, FormState, Refusal } from "../protocol.ts";
import { byId, make } from "./dom.ts";

interface Row {
  readonly row: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement;
  readonly problem: HTMLElement;
}

const OPEN_AT_FIRST = ["design", "array", "element"];

/** Writing even the same text again has the browser lay the whole form out anew. */
function showText(element: Element | undefined, text: string): void {
  if (element && element.textContent !== text) element.textContent = text;
}

/** A file may hold a word that the list lacks, which must be seen to be mended. */
function offer(list: HTMLSelectElement, value: string): void {
  for (const option of list.querySelectorAll<HTMLOptionElement>(".unlisted"))
    if (option.value !== value) option.remove();
  if (![...list.options].some((option) => option.value === value))
    list.append(make("option", { value, className: "unlisted" }, value));
}

/** One row for each key of the schema. An empty field is `auto`, and shows what was computed. */
export class Form {
  private readonly rows = new Map<string, Row>();
  private values: FormState["values"] = {};

  constructor(fields: readonly FormField[], onEdit: (key: string, text: string) => void) {
    const sections = new Map<string, HTMLElement>();
    for (const field of fields) {
      const [name = "", section = "design"] = field.key.split(".").reverse();
      const group =
        sections.get(section) ??
        make("details", { open: OPEN_AT_FIRST.includes(section) }, make("summary", {}, section.replace("_", " ")));
      sections.set(section, group);
      const input = field.options
        ? make("select", {}, ...["", ...field.options].map((value) => make("option", { value }, value)))
        : make("input", { spellcheck: false, autocomplete: "off" });
      const problem = make("small");
      const row = make(
        "label",
        { className: "field" },
        make("span", {}, name.replaceAll("_", " ")),
        input,
        make("i", {}, field.unit),
        problem,
      );
      input.name = field.key;
      input.addEventListener("change", () => onEdit(field.key, input.value));
      input.addEventListener("focus", () => this.explain(field));
      this.rows.set(field.key, { row, input, problem });
      group.append(row);
    }
    byId("form").append(...sections.values());
  }

  private explain({ key, about, otherwise }: FormField): void {
    byId("help").replaceChildren(make("b", {}, key), ` ${about} Left empty: ${otherwise}.`.replaceAll("`", ""));
    for (const mark of document.querySelectorAll<SVGElement>(".dimension"))
      mark.classList.toggle("active", mark.dataset.key === key);
  }

  focus(key: string): void {
    const input = this.rows.get(key)?.input;
    input?.closest("details")?.setAttribute("open", "");
    input?.focus();
  }

  /** Without a `state`, the edits are shown over the last one's values. */
  show(edits: Edits, state?: FormState): void {
    this.values = state?.values ?? this.values;
    for (const [key, { row, input }] of this.rows) {
      const value = this.values[key];
      const isGiven = value?.origin === "given" || value?.origin === "tuned";
      // Only a design that loads tells which keys it does not have.
      if (state?.isLoaded || value) row.hidden = value === undefined;
      row.classList.toggle("edited", key in edits);
      if (input instanceof HTMLInputElement) input.placeholder = value?.text ?? "";
      else showText(input.options[0], isGiven || !value ? "auto" : `${value.text} (auto)`);
      // What is being typed is left alone.
      if (input === document.activeElement && input.value !== input.dataset.shown && input.value !== edits[key])
        continue;
      const text = edits[key] ?? (isGiven ? (value?.text ?? "") : "");
      if (input instanceof HTMLSelectElement) offer(input, text);
      if (input.value !== text) input.value = text;
      input.dataset.shown = input.value;
    }
  }

  complain(problems: Refusal["problems"]): void {
    for (const [key, { row, problem }] of this.rows) {
      showText(
        problem,
        problems
          .filter((one) => one.key === key)
          .map(({ message }) => message)
          .join(" "),
      );
      row.classList.toggle("wrong", problem.textContent !== "");
    }
    const wrong = [...this.rows.values()].filter(({ problem }) => problem.textContent !== "");
    for (const { row } of wrong) {
      row.hidden = false;
      row.closest("details")?.setAttribute("open", "");
    }
    wrong[0]?.row.scrollIntoView({ block: "nearest" });
  }
}
