import { decimal } from "../../base/numbers.ts";
import type { Finding } from "../../output/rules/finding.ts";
import { listsOf, readinessOf, type Verdict } from "../../output/rules/readiness.ts";
import { throttled } from "../library/progress.ts";

export const EXIT = { done: 0, failed: 1, input: 2, environment: 3, interrupted: 130 } as const;

let progressShown = false;
let lastProgress = 0;

function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/** Results go to standard output. */
export function print(...lines: string[]): void {
  clearProgress();
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function tableLines(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row.map((cell, column) => (column + 1 < row.length ? cell.padEnd(widthOf(column)) : cell)).join("  "),
  );
}

export function printRows(rows: readonly (readonly [string, string])[]): void {
  print(...tableLines(rows));
}

/** Messages go to standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${message}\n`);
}

/** One line that a terminal overwrites. It is left out of logs. */
export function status(message: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${message.slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = true;
}

/** As `status`, but for work so long that a log gets a line every ten seconds. */
export function progress(message: string): void {
  status(message);
  if (process.stderr.isTTY || Date.now() - lastProgress < 10_000) return;
  lastProgress = Date.now();
  tell(message);
}

/** In ms. Work that ends sooner leaves no line in a log. */
const QUIET = 5000;

export const showProgress = throttled(({ doing, remaining }) => {
  const left = remaining === undefined || remaining < 5 ? "" : `, about ${durationText(remaining)} more`;
  (performance.now() < QUIET ? status : progress)(`${doing}${left}`);
});

function durationText(seconds: number): string {
  return seconds < 90 ? `${5 * Math.round(seconds / 5)} s` : `${Math.round(seconds / 60)} min`;
}

export function verdictLines(verdict: Verdict): string[] {
  const lists = listsOf(verdict).flatMap(([title, sentences]) => [
    `${title}:`,
    ...sentences.map((sentence) => `  - ${sentence}`),
  ]);
  return ["", `${readinessOf(verdict)}. ${verdict.headline}`, ...lists];
}

export function findingLines(findings: readonly Finding[]): string[] {
  const lines = findings.map(({ severity, rule, board, at, count, message }) => {
    const more = count > 1 ? ` and ${count - 1} more place${count > 2 ? "s" : ""}` : "";
    return `${severity} ${rule}: ${board} at (${at.map((value) => decimal(value)).join(", ")})${more}\n  ${message}`;
  });
  const totals = ["error", "warning", "note"].map((severity) => {
    const total = findings.filter((finding) => finding.severity === severity).length;
    return `${total} ${severity}${total === 1 ? "" : "s"}`;
  });
  return [...lines, totals.join(", ")];
}
