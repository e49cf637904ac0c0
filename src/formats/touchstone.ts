import { InputError } from "../errors.ts";
import { item, range } from "../lists.ts";
import { decimal, radians } from "../numbers.ts";
import { type Complex, polar, renormalized } from "../rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import type { Result, Trace } from "../simulate/result.ts";

/** Touchstone 1.1. When only the input was driven, the file holds its reflection alone. */
export function touchstone({ s, frequencies, reference, key, converged }: Result): { extension: string; text: string } {
  const ports = range(s.length);
  const rows = frequencies.map((frequency, index) => {
    const pair = (port: number, driven: number): string =>
      item(item(item(s, driven), port), index)
        .map((part) => decimal(part, 7))
        .join(" ");
    // A two-port is listed by columns, and all others by rows.
    const matrix = ports.map((outer) =>
      ports.map((inner) => (ports.length === 2 ? pair(inner, outer) : pair(outer, inner))).join(" "),
    );
    return `${decimal(frequency, 6)} ${matrix.join(ports.length === 2 ? " " : "\n  ")}`;
  });
  const header = [
    `! openEMS result ${key}, at the board's edge${converged ? "" : "; NOT CONVERGED"}`,
    `# GHz S RI R ${decimal(reference)}`,
  ];
  return { extension: `s${ports.length}p`, text: `${[...header, ...rows].join("\n")}\n` };
}

const GIGAHERTZ = new Map([
  ["HZ", 1e-9],
  ["KHZ", 1e-6],
  ["MHZ", 1e-3],
  ["GHZ", 1],
]);
const FORMS = new Map<string, (first: number, second: number) => Complex>([
  ["RI", (real, imaginary) => [real, imaginary]],
  ["MA", (size, angle) => polar(size, radians(angle))],
  ["DB", (level, angle) => polar(10 ** (level / 20), radians(angle))],
]);

interface Options {
  readonly scale: number;
  readonly form: string;
  readonly reference: number;
}

const DEFAULT_OPTIONS: Options = { scale: 1, form: "MA", reference: SYSTEM_IMPEDANCE };

function readOptions(line: string, refuse: (message: string) => InputError): Options {
  let options = DEFAULT_OPTIONS;
  const words = line.slice(1).toUpperCase().split(/\s+/).filter(Boolean);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const scale = GIGAHERTZ.get(word);
    if (scale) options = { ...options, scale };
    else if (FORMS.has(word)) options = { ...options, form: word };
    else if (word === "R") options = { ...options, reference: Number(words.shift()) };
    else if (word !== "S")
      throw refuse(
        `"${word}" is not an option that can be read; save S-parameters, with a line such as # GHz S RI R 50`,
      );
  }
  if (!(options.reference > 0 && options.reference < 1e6))
    throw refuse("R must be followed by the reference impedance; write R 50");
  return options;
}

/** Reads a one-port file, and refers it to 50 Ω. */
export function readOnePort(text: string, file: string): Trace {
  let options: Options | undefined;
  const [frequencies, values]: [number[], Complex[]] = [[], []];
  for (const [index, raw] of text.split("\n").entries()) {
    const refuse = (message: string): InputError => new InputError({ place: `${file}:${index + 1}`, message });
    const line = raw.replace(/!.*/, "").trim();
    if (line.startsWith("#")) options ??= readOptions(line, refuse);
    // Version 2's keywords add nothing to a one-port, except for this one.
    const [, reference] = /^\[reference\]\s*(\S+)/i.exec(line) ?? [];
    if (reference)
      options = { ...(options ?? DEFAULT_OPTIONS), reference: readOptions(`# R ${reference}`, refuse).reference };
    if (line === "" || /^[#[]/.test(line)) continue;

    // Between three words a comma can only be a decimal one; otherwise it separates them.
    const spaced = line.split(/,?[\s;]+/).filter(Boolean);
    const words = spaced.length === 3 ? spaced.map((word) => word.replace(",", ".")) : line.split(",");
    const [frequency = Number.NaN, first = Number.NaN, second = Number.NaN] = words.map(Number);
    if (words.length !== 3 || ![frequency, first, second].every(Number.isFinite))
      throw refuse("is not a frequency and two numbers; give a one-port Touchstone file (.s1p)");
    const { scale, form, reference: ohms } = options ?? DEFAULT_OPTIONS;
    if (frequency * scale <= (frequencies.at(-1) ?? -1))
      throw refuse("the frequencies must rise from line to line; remove the line or sort the file");
    if (frequency * scale > 1e4) throw refuse("the frequency is over 10 THz; name its unit on the # line");
    const value = FORMS.get(form)?.(first, second) ?? [0, 0];
    if (!(Math.hypot(...value) < 10))
      throw refuse(`this is no reflection when read as ${form}; name RI, MA or DB on the # line`);
    frequencies.push(frequency * scale);
    values.push(ohms === SYSTEM_IMPEDANCE ? value : renormalized(value, ohms, SYSTEM_IMPEDANCE));
  }
  if (frequencies.length < 2)
    throw new InputError({
      place: file,
      message: "holds fewer than two frequencies; give a one-port Touchstone file (.s1p)",
    });
  return { frequencies, values };
}
