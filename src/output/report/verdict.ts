import { escaped } from "../../base/markup.ts";
import { listsOf, readinessOf, type Verdict } from "../rules/readiness.ts";

/** For the head of the report, and for the studio. */
export function verdictSection(verdict: Verdict): string {
  const lists = listsOf(verdict).map(
    ([title, sentences]) =>
      `<strong>${title}</strong><ul>${sentences.map((sentence) => `<li>${escaped(sentence)}</li>`).join("")}</ul>`,
  );
  const head = `<p><strong>${readinessOf(verdict)}.</strong> ${escaped(verdict.headline)}</p>`;
  return `<section class="verdict ${verdict.ready ? "ready" : "blocked"}">${head}${lists.join("")}</section>`;
}
