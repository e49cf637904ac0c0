import { type Network, type Trace, traceOf } from "../../analysis/result/s-parameters.ts";
import type { Solution } from "../../analysis/result/solution.ts";
import { item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { referredTo } from "../../base/rf/scattering.ts";
import { parseTouchstone } from "./touchstone-parser.ts";

/** Touchstone 1.1. When only the input was driven, the file holds its reflection alone. */
export function touchstone(
  { s, frequencies, reference }: Solution,
  origin: string,
): { extension: string; text: string } {
  const ports = range(s.length);
  const rows = frequencies.map((frequency, index) => {
    const pair = (port: number, driven: number): string =>
      item(item(item(s, driven), port), index)
        .map((part) => decimal(part, 7))
        .join(" ");
    // A two-port is listed by columns, and all others by rows.
    const matrix = ports.flatMap((outer) => {
      const pairs = ports.map((inner) => (ports.length === 2 ? pair(inner, outer) : pair(outer, inner)));
      // The format allows four pairs on a line.
      return range(Math.ceil(pairs.length / 4)).map((line) => pairs.slice(4 * line, 4 * line + 4).join(" "));
    });
    return `${decimal(frequency, 6)} ${matrix.join(ports.length === 2 ? " " : "\n  ")}`;
  });
  const header = [`! ${origin}`, `# GHz S RI R ${decimal(reference)}`];
  return { extension: `s${ports.length}p`, text: `${[...header, ...rows].join("\n")}\n` };
}

/** Reads a one-port or a two-port, and refers all its ports to `impedance`. */
export function readTouchstone(text: string, file: string, impedance = SYSTEM_IMPEDANCE): Network {
  const frequencies: number[] = [];
  let traces: Complex[][][] = [];
  for (const { frequency, s, references, refuse } of parseTouchstone(text, file)) {
    if (frequencies.length === 0) traces = s.map((waves) => waves.map(() => []));
    frequencies.push(frequency);
    for (const [driven, waves] of referredTo(s, references, impedance).entries())
      for (const [port, wave] of waves.entries()) {
        if (!wave.every(Number.isFinite))
          throw refuse(
            `this cannot be referred to ${decimal(impedance)} Ω; check the values and the reference impedance`,
          );
        item(item(traces, driven), port).push(wave);
      }
  }
  return { frequencies, s: traces };
}

/** The reflection at a file's first port, referred to 50 Ω. */
export function readOnePort(text: string, file: string): Trace {
  return traceOf(readTouchstone(text, file));
}
