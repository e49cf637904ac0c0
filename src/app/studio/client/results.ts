// The verdict, the findings and the curves. None outlives the design that it is for.
import type { Checked, Pattern } from "../protocol.ts";
import { byId, make } from "./dom.ts";

type Findings = Checked["findings"];

function showWithoutVerdict(kind: "pending" | "blocked", title: string, detail: string): void {
  const text = make("p", {}, make("strong", {}, title), " ", detail);
  byId("verdict").replaceChildren(make("section", { className: `verdict ${kind}` }, text));
}

/** `remaining` is in s. */
export function showPending(doing: string, remaining = 0): void {
  const time = remaining < 90 ? `${5 * Math.round(remaining / 5)} s` : `${Math.round(remaining / 60)} min`;
  const left = remaining < 5 ? "" : `, up to about ${time} more`;
  showWithoutVerdict("pending", "Verdict pending.", `Now ${doing}${left}…`);
}

export function showFailed(): void {
  showWithoutVerdict("blocked", "No verdict.", "Mend the error first.");
}

export function showVerdict({ verdictHtml }: Pattern): void {
  byId("verdict").innerHTML = verdictHtml;
}

export function showCurves(html = "<p>There is no prediction for this design yet.</p>"): void {
  byId("pattern").innerHTML = html;
}

export function listFindings(findings: Findings, onPick: (at: Findings[number]["at"]) => void): void {
  const rows = findings.map(({ severity, rule, message, at, places }) =>
    make(
      "button",
      { className: `finding ${severity}`, onclick: () => onPick(at) },
      make("b", {}, `${severity} · ${rule}${places.length > 1 ? ` · ${places.length} places` : ""}`),
      message,
    ),
  );
  byId("findings").replaceChildren(...rows);
}
