// Touchstone 1 and 2 for one or two ports, with HFSS's port impedances.
import { InputError } from "../../base/errors.ts";
import { item, range } from "../../base/lists.ts";
import { radians } from "../../base/numbers.ts";
import { type Complex, magnitude, polar } from "../../base/rf/complex.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import type { Scattering } from "../../base/rf/scattering.ts";

type Refuse = (message: string) => InputError;

/** One frequency, in GHz, as the file has it. */
export interface FrequencyPoint {
  readonly frequency: number;
  readonly s: Scattering;
  /** The impedance that each port refers to. */
  readonly references: readonly Complex[];
  readonly refuse: Refuse;
}

interface Line {
  readonly text: string;
  readonly refuse: Refuse;
}

interface Row {
  readonly numbers: readonly number[];
  readonly refuse: Refuse;
}

/** What a file says of its data. */
interface Header {
  options?: Line;
  /** Version 2's, in lower case, each with its arguments. */
  readonly keywords: Map<string, Line>;
  firstData?: Line;
  portImpedanceCount: number;
}

/** A line, or a part of one, and what it is. */
interface Entry extends Line {
  readonly kind: "options" | "keyword" | "data" | "port impedance";
  readonly keyword?: string;
}

interface Options {
  readonly scale: number;
  readonly form: string;
  readonly references?: Row;
}

const WANTED = "give a one-port or two-port Touchstone file (.s1p or .s2p)";
const RENORMALIZE = "export it again, renormalized to 50 Ω";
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
/** Keywords after which the lines are not S-parameters. */
const SKIPPED = ["begin information", "noise data", "end"];

function rowOf({ text, refuse }: Line): Row {
  // Between spaced words a comma is a decimal one, unless some word could then be no number.
  const spaced = text.split(/,?[\s;]+/).filter(Boolean);
  const separates = spaced.length === 1 || spaced.some((word) => /,.*[.,]|\..*,/.test(word));
  const words = spaced.flatMap((word) => (separates ? word.split(",") : word.replace(",", ".")));
  return { numbers: words.map((word) => (word === "" ? Number.NaN : Number(word))), refuse };
}

/** A file may have a million lines, so they are read anew for each purpose and never kept. */
function* linesOf(text: string, file: string): Generator<Line> {
  let start = 0;
  for (let number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    yield {
      text: text.slice(start, end),
      refuse: (message) => new InputError({ place: `${file}:${number}`, message }),
    };
    start = end + 1;
  }
}

function* entriesOf(text: string, file: string): Generator<Entry> {
  let within: Entry | undefined;
  let ports = 1;
  for (const { text: raw, refuse } of linesOf(text, file)) {
    const [, impedances] = /^\s*!\s*port impedance[\s!]*([-+.\d][^!]*)/i.exec(raw) ?? [];
    if (impedances) yield { kind: "port impedance", text: impedances, refuse };
    const line = raw.replace(/!.*/s, "").trim();
    const [, name, rest = ""] = /^\[([^\]]*)\](.*)/s.exec(line) ?? [];
    if (name !== undefined) {
      within = { kind: "keyword", keyword: name.trim().toLowerCase().replace(/\s+/g, " "), text: rest.trim(), refuse };
      if (within.keyword === "number of ports") ports = Number(within.text);
      yield within;
    } else if (line === "" || SKIPPED.includes(within?.keyword ?? "")) continue;
    else if (line.startsWith("#")) yield { kind: "options", text: line.slice(1), refuse };
    // Its impedances, one for each port, may be on the lines after it.
    else if (within?.keyword === "reference" && rowOf(within).numbers.length < ports) {
      within = { ...within, text: `${within.text} ${line}` };
      yield within;
    } else yield { kind: "data", text: line, refuse };
  }
}

function headerOf(entries: Iterable<Entry>): Header {
  const header: Header = { keywords: new Map(), portImpedanceCount: 0 };
  for (const entry of entries) {
    if (entry.keyword !== undefined) header.keywords.set(entry.keyword, entry);
    else if (entry.kind === "options") header.options ??= entry;
    else if (entry.kind === "data") header.firstData ??= entry;
    else header.portImpedanceCount++;
  }
  return header;
}

function optionsOf(line: Line | undefined): Options {
  let options: Options = { scale: 1, form: "MA" };
  if (!line) return options;
  const words = line.text.toUpperCase().split(/\s+/).filter(Boolean);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const scale = GIGAHERTZ.get(word);
    if (scale) options = { ...options, scale };
    else if (FORMS.has(word)) options = { ...options, form: word };
    else if (word === "R") {
      const count = [...words, ""].findIndex((next) => !/^[-+.\d]/.test(next));
      const numbers = words.splice(0, count).map((ohms) => Number(ohms.replace(",", ".")));
      options = { ...options, references: { numbers, refuse: line.refuse } };
    } else if (word !== "S")
      throw line.refuse(
        `"${word}" is not an option that can be read; save S-parameters, with a line such as # GHz S RI R 50`,
      );
  }
  return options;
}

/** Which of a row's pairs holds each parameter, as `[driven][port]`. */
function pairOrder({ keywords, firstData }: Header): number[][] {
  if (!firstData) return [[0]];
  const mixedMode = keywords.get("mixed-mode order");
  if (mixedMode) throw mixedMode.refuse("mixed-mode parameters cannot be compared; save single-ended ones");
  const declared = keywords.get("number of ports");
  const ports = declared ? Number(declared.text) : rowOf(firstData).numbers.length === 9 ? 2 : 1;
  if (declared && ports !== 1 && ports !== 2) throw declared.refuse(`has ${declared.text} ports; ${WANTED}`);
  if (ports === 1) return [[0]];
  const isTriangle = /^(lower|upper)$/i.test(keywords.get("matrix format")?.text ?? "");
  const isByRows = keywords.get("two-port data order")?.text === "12_21";
  const forward = isByRows && !isTriangle ? 2 : 1;
  const backward = isByRows || isTriangle ? 1 : 2;
  return [
    [0, forward],
    [backward, isTriangle ? 2 : 3],
  ];
}

/** One row for each frequency. Only version 2 may break one over lines. */
function* rowsOf(entries: Iterable<Entry>, { keywords }: Header, length: number): Generator<Row> {
  const mayBreak = keywords.has("version");
  const whole = (row: Row): Row => {
    if (row.numbers.length === length && row.numbers.every(Number.isFinite)) return row;
    throw row.refuse(`is not a frequency and ${length - 1} numbers; ${WANTED}`);
  };
  let last: Row | undefined;
  for (const entry of entries) {
    if (entry.kind !== "data") continue;
    const row = rowOf(entry);
    if (last && mayBreak && last.numbers.length < length)
      last = { ...last, numbers: [...last.numbers, ...row.numbers] };
    // A two-port's noise parameters follow in rows of five, from a lower frequency again.
    else if (last?.numbers.length === 9 && row.numbers.length === 5 && item(row.numbers, 0) <= item(last.numbers, 0))
      break;
    else {
      if (last) yield whole(last);
      last = row;
    }
  }
  if (last) yield whole(last);
}

/** HFSS's, for one frequency after another. */
function* portImpedancesOf(entries: Iterable<Entry>, ports: number, isTravelling: boolean): Generator<Complex[]> {
  for (const entry of entries) {
    if (entry.kind !== "port impedance") continue;
    const { numbers, refuse } = rowOf(entry);
    const impedances = range(numbers.length >> 1).map(
      (at): Complex => [item(numbers, 2 * at), item(numbers, 2 * at + 1)],
    );
    if (numbers.length !== 2 * ports || !impedances.every((ohms) => ohms[0] >= 0 && isImpedance(magnitude(ohms))))
      throw refuse(`is not one complex impedance for each port; ${RENORMALIZE}`);
    if (!isTravelling && impedances.some(([, reactance]) => reactance !== 0))
      throw refuse(`a complex impedance can be read only with travelling waves; ${RENORMALIZE}`);
    yield impedances;
  }
}

/** The impedance of each port; undefined if each frequency has its own. */
function commonReferences(
  header: Header,
  options: Options,
  { text, refuse }: Line,
  ports: number,
): Complex[] | undefined {
  const keyword = header.keywords.get("reference");
  const stated = keyword ? rowOf(keyword) : options.references;
  const isUnnormalized = /^[ \t]*!\s*data is not renormalized/im.test(text);
  if (header.portImpedanceCount > 0 && (isUnnormalized || !stated?.numbers.length)) return undefined;
  if (isUnnormalized && !stated)
    throw refuse(`is not renormalized and gives no "! Port Impedance" lines; ${RENORMALIZE}`);
  const ohms = stated?.numbers ?? [SYSTEM_IMPEDANCE];
  if (stated && !([1, ports].includes(ohms.length) && ohms.every(isImpedance)))
    throw stated.refuse(
      keyword
        ? "[Reference] must be followed by each port's impedance; write 50 for each"
        : "R must be followed by the reference impedance; write R 50",
    );
  return range(ports).map((port) => [item(ohms, port % ohms.length), 0]);
}

function isImpedance(ohms: number): boolean {
  return ohms > 0 && ohms < 1e6;
}

/** Gives at least two points, or throws. */
export function* parseTouchstone(text: string, file: string): Generator<FrequencyPoint> {
  const whole: Line = { text, refuse: (message) => new InputError({ place: file, message }) };
  const [, named = 1] = /\.s(\d+)p$/i.exec(file) ?? [];
  if (Number(named) > 2) throw whole.refuse(`has ${named} ports; ${WANTED}`);
  const header = headerOf(entriesOf(text, file));
  const options = optionsOf(header.options);
  const { scale, form } = options;
  const order = pairOrder(header);
  const common = commonReferences(header, options, whole, order.length);
  const isTravelling = !/uses the (power|pseudo) definition/i.test(text);
  const portImpedances = portImpedancesOf(entriesOf(text, file), order.length, isTravelling);

  let count = 0;
  let previous = -1;
  for (const { numbers, refuse } of rowsOf(entriesOf(text, file), header, 3 + 2 * Math.max(...order.flat()))) {
    const frequency = scale * item(numbers, 0);
    if (frequency < 0 || item(numbers, 0) <= previous)
      throw refuse("the frequencies must rise from line to line; remove the line or sort the file");
    if (frequency > 1e4) throw refuse("the frequency is over 10 THz; name its unit on the # line");
    const s = order.map((pairs) =>
      pairs.map(
        (pair): Complex => FORMS.get(form)?.(item(numbers, 1 + 2 * pair), item(numbers, 2 + 2 * pair)) ?? [0, 0],
      ),
    );
    if (!s.every((waves) => waves.every((value) => magnitude(value) < 10)))
      throw refuse(`this is no passive circuit when read as ${form}; name RI, MA or DB on the # line`);
    previous = item(numbers, 0);
    count++;
    const references: Complex[] | undefined = common ?? portImpedances.next().value;
    if (references) yield { frequency, s, references, refuse };
  }
  if (count < 2) throw whole.refuse(`holds fewer than two frequencies; ${WANTED}`);
  if (!common && header.portImpedanceCount !== count)
    throw whole.refuse(`has ${count} frequencies but port impedances for ${header.portImpedanceCount}; ${RENORMALIZE}`);
}
