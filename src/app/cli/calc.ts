import { InputError } from "../../base/errors.ts";
import { range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { arrayDirectivity, beamwidthRuleDirectivity, rowBeam, uniformRow } from "../../base/rf/array.ts";
import { coaxCutoff, coaxImpedance, coaxOuterRadius } from "../../base/rf/coax.ts";
import { type Substrate, SYSTEM_IMPEDANCE, wavelength } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import {
  analyseLine,
  type LineModel,
  lineLoss,
  openEndExtension,
  optimalMitre,
  widthFor,
} from "../../base/rf/microstrip.ts";
import { efficientPatchWidth, patchResonance, resonantPatch } from "../../base/rf/patch.ts";
import { readValue } from "../../resolve/load/keys.ts";
import { findFile, writtenFor } from "../../resolve/load/library.ts";
import { specialCore } from "../../schema/offers.ts";
import type { Laminate } from "../../schema/schema.ts";
import { type Quantity, readQuantity } from "../../schema/units.ts";
import { diskFiles } from "../disk/files.ts";
import { EXIT, printJson, printRows } from "./terminal.ts";

/** Flags as typed, by their camel-case names. */
export type CalcOptions = Readonly<Record<string, string | undefined>>;
type Answers = [name: string, value: number | null, unit: string, lack?: string][];

interface Row {
  readonly count: number;
  readonly pitch: number;
}

function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function refuse(name: string, message: string): never {
  throw new InputError({ place: flagOf(name), message });
}

function optional(
  options: CalcOptions,
  name: string,
  quantity: Quantity,
  least = 1e-6,
  most = 1e4,
): number | undefined {
  if (options[name] === undefined) return undefined;
  const frequency = quantity === "length" ? optional(options, "frequency", "frequency") : undefined;
  const reading = readQuantity(options[name], quantity, frequency && wavelength(frequency));
  if ("fault" in reading) return refuse(name, reading.fault);
  return reading.value >= least && reading.value <= most
    ? reading.value
    : refuse(name, `${options[name]} is out of range; give a value from ${decimal(least, 6)} to ${most}`);
}

function required(options: CalcOptions, name: string, quantity: Quantity): number {
  return optional(options, name, quantity) ?? refuse(name, "is required; give it");
}

function substrateOf(options: CalcOptions): Substrate & { lossTangent?: number } {
  const { material } = options;
  const file =
    material === undefined
      ? undefined
      : (findFile(diskFiles, "laminates", material) ??
        refuse(
          "material",
          `"${material}" is not known; give a name such as RO3003, a laminate file, or --permittivity`,
        ));
  const fromFile = (key: string): number | undefined =>
    file && Number(readValue(`feed_board.${key}`, writtenFor(file.entries, key) ?? null));
  const thickness = required(options, "thickness", "length");
  const cores = readValue("feed_board.special_cores", writtenFor(file?.entries ?? [], "special_cores") ?? []);
  return {
    permittivity:
      optional(options, "permittivity", "number", 1, 128) ??
      specialCore(cores as Laminate["special_cores"], thickness)?.permittivity ??
      fromFile("permittivity") ??
      refuse("permittivity", "is required; give it, or --material"),
    lossTangent: optional(options, "lossTangent", "number", 0, 1) ?? fromFile("loss_tangent"),
    thickness,
    copper: optional(options, "copper", "copper", 0, 1) ?? 0.035,
  };
}

function line(options: CalcOptions): Answers {
  const substrate = substrateOf(options);
  const medium = {
    substrate,
    frequency: required(options, "frequency", "frequency"),
    model: options.model as LineModel,
  };
  const impedance = optional(options, "impedance", "number") ?? SYSTEM_IMPEDANCE;
  const width =
    optional(options, "width", "length") ??
    widthFor(impedance, medium) ??
    refuse("impedance", `no line on this laminate has ${impedance} Ω; change it or the laminate`);
  const found = analyseLine(width, medium);
  const loss = lineLoss(width, medium, substrate.lossTangent ?? 0);
  const gap = optional(options, "gap", "length");
  const coplanar = gap === undefined ? undefined : groundedCoplanar(width, gap, substrate);
  return [
    ["width", width, "mm"],
    ["impedance", found.impedance, "Ω"],
    ["effective_permittivity", found.effectivePermittivity, ""],
    ["static_impedance", found.static.impedance, "Ω"],
    ["static_effective_permittivity", found.static.effectivePermittivity, ""],
    ["guided_wavelength", found.guidedWavelength, "mm"],
    ["conductor_loss", 1000 * loss.conductor, "dB/m, in smooth copper"],
    substrate.lossTangent === undefined
      ? ["dielectric_loss", null, "dB/m", "not known without --loss-tangent or --material"]
      : ["dielectric_loss", 1000 * loss.dielectric, "dB/m"],
    ["open_end_extension", openEndExtension(width, medium), "mm"],
    ["mitre", optimalMitre(width, substrate.thickness), ""],
    ...((coplanar
      ? [
          ["coplanar_impedance", coplanar.impedance, "Ω"],
          ["coplanar_effective_permittivity", coplanar.effectivePermittivity, ""],
        ]
      : []) as Answers),
  ];
}

function patch(options: CalcOptions): Answers {
  const substrate = substrateOf(options);
  const length = optional(options, "length", "length");
  const width =
    length === undefined
      ? (optional(options, "width", "length") ??
        efficientPatchWidth(substrate, required(options, "frequency", "frequency")))
      : required(options, "width", "length");
  const frequency =
    length === undefined ? required(options, "frequency", "frequency") : patchResonance(length, width, substrate);
  const found = resonantPatch(width, substrate, frequency);
  if (!(found.length > 0)) refuse("thickness", "is too great for a patch at this frequency; use a thinner laminate");
  return [
    ["frequency", frequency, "GHz"],
    ["width", width, "mm"],
    ["length", found.length, "mm"],
    ["effective_width", found.effectiveWidth, "mm"],
    ["effective_permittivity", found.effectivePermittivity, ""],
    ["extension", found.extension, "mm"],
  ];
}

function coax(options: CalcOptions): Answers {
  const inner = required(options, "innerRadius", "length");
  const permittivity = optional(options, "permittivity", "number", 1, 128) ?? 1;
  const outer =
    optional(options, "outerRadius", "length") ??
    coaxOuterRadius(inner, optional(options, "impedance", "number", 1, 500) ?? SYSTEM_IMPEDANCE, permittivity);
  if (outer <= inner) refuse("outerRadius", "must be greater than --inner-radius; increase it");
  return [
    ["inner_radius", inner, "mm"],
    ["outer_radius", outer, "mm"],
    ["impedance", coaxImpedance(inner, outer, permittivity), "Ω"],
    ["cutoff", coaxCutoff(inner, outer, permittivity), "GHz"],
  ];
}

/** The fewest elements, a power of two, and then the pitch of 0.5 to 0.95 λ0 that gives the beamwidth. */
function rowFor(name: string, beamwidth: number, frequency: number): Row {
  const lambda = wavelength(frequency);
  const widthOf = ({ count, pitch }: Row): number => rowBeam(uniformRow(count, pitch), frequency).beamwidth ?? 180;
  const count = range(7)
    .map((power) => 2 ** power)
    .find((candidate) => widthOf({ count: candidate, pitch: 0.95 * lambda }) <= beamwidth);
  if (count === undefined) return refuse(name, "needs more than 64 elements; ask for a wider beam");
  let low = 0.5 * lambda;
  let high = 0.95 * lambda;
  while (high - low > 1e-4 * lambda) {
    if (widthOf({ count, pitch: (low + high) / 2 }) > beamwidth) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return { count, pitch: high };
}

function array(options: CalcOptions): Answers {
  const frequency = required(options, "frequency", "frequency");
  const [x, y] = (
    [
      ["columns", "pitchX", "beamwidthX"],
      ["rows", "pitchY", "beamwidthY"],
    ] as const
  ).map(([counted, pitch, wanted]): Row => {
    const beamwidth = optional(options, wanted, "number", 0.1, 180);
    if (beamwidth !== undefined) return rowFor(wanted, beamwidth, frequency);
    const count = optional(options, counted, "number", 1, 256) ?? 1;
    if (!Number.isInteger(count)) refuse(counted, "is not a whole number; give one");
    return { count, pitch: count > 1 ? required(options, pitch, "length") : (optional(options, pitch, "length") ?? 0) };
  }) as [Row, Row];
  const alongX = uniformRow(x.count, x.pitch);
  const alongY = uniformRow(y.count, y.pitch);
  const xz = rowBeam(alongX, frequency);
  const yz = rowBeam(alongY, frequency);
  return [
    ["columns", x.count, ""],
    ["pitch_x", x.pitch, "mm"],
    ["rows", y.count, ""],
    ["pitch_y", y.pitch, "mm"],
    ["beamwidth_xz", xz.beamwidth, "°"],
    ["beamwidth_yz", yz.beamwidth, "°"],
    ["sidelobe_xz", xz.highestSidelobe, "dB"],
    ["sidelobe_yz", yz.highestSidelobe, "dB"],
    ["directivity", arrayDirectivity(alongX, alongY, frequency), "dBi"],
    [
      "directivity_by_beamwidths",
      xz.beamwidth && yz.beamwidth && beamwidthRuleDirectivity(xz.beamwidth, yz.beamwidth),
      "dBi",
    ],
  ];
}

const CALCULATORS = { line, patch, coax, array };

export function calc(kind: keyof typeof CALCULATORS, options: CalcOptions): number {
  const answers = CALCULATORS[kind](options);
  if (answers.some(([, value]) => value !== null && !Number.isFinite(value)))
    throw new InputError({ message: "these values lie outside the model's range; check their units" });
  if (options.json)
    printJson(
      Object.fromEntries(answers.map(([name, value]) => [name, value === null ? null : Number(decimal(value, 6))])),
    );
  else
    printRows(
      answers.map(([name, value, unit, lack = "none"]) => [
        name.replaceAll("_", " "),
        value === null ? lack : `${decimal(value, 4)} ${unit}`.trim(),
      ]),
    );
  return EXIT.done;
}
