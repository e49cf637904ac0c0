import { decimal, round } from "../base/numbers.ts";

export type Quantity = "length" | "copper" | "frequency" | "level" | "gain" | "angle" | "impedance" | "number";

const LENGTHS = { mm: 1, um: 1e-3, cm: 10, m: 1000, mil: 0.0254, in: 25.4 };

/** Multipliers to mm and GHz. One ounce of copper on a square foot is sold as 35 µm. */
const UNITS: Record<Quantity, Record<string, number>> = {
  length: LENGTHS,
  copper: { ...LENGTHS, oz: 0.035 },
  frequency: { GHz: 1, MHz: 1e-3, kHz: 1e-6, Hz: 1e-9 },
  level: { dB: 1 },
  gain: { dBi: 1, dBic: 1, dB: 1 },
  angle: { "°": 1 },
  impedance: { Ω: 1 },
  number: {},
};

const SPELLINGS = new Map([
  ["μm", "um"],
  ["micron", "um"],
  ["microns", "um"],
  ["mils", "mil"],
  ["thou", "mil"],
  ["inch", "in"],
  ["inches", "in"],
  ['"', "in"],
  ["λ", "lambda"],
  ["deg", "°"],
  ["degree", "°"],
  ["degrees", "°"],
  ["ohm", "ω"],
  ["ohms", "ω"],
]);

export const BASE_UNIT: Record<Quantity, string> = {
  length: "mm",
  copper: "mm",
  frequency: "GHz",
  level: "dB",
  gain: "dBi",
  angle: "°",
  impedance: "Ω",
  number: "",
};

export function withUnit(value: number, quantity: Quantity): string {
  return `${decimal(value, 6)}${quantity === "angle" ? "" : " "}${BASE_UNIT[quantity]}`.trim();
}

/** A unit in which a bare number that is out of range would be a usual value. */
export function likelyUnit(written: number, quantity: Quantity, least: number, most: number): string | undefined {
  const guesses = {
    length: written < 70 ? ["mil", "um"] : ["um", "mil"],
    copper: written <= 4 ? ["oz"] : ["um"],
    frequency: ["MHz", "kHz", "Hz"],
    level: [],
    gain: [],
    angle: [],
    impedance: [],
    number: [],
  }[quantity];
  return guesses.find(
    (unit) => written * (UNITS[quantity][unit] ?? 0) >= least && written * (UNITS[quantity][unit] ?? 0) <= most,
  );
}

export type Reading = { readonly value: number } | { readonly fault: string };

/** Converts a number, or text with a unit, to mm or GHz. `lambda` needs the free-space wavelength. */
export function readQuantity(written: unknown, quantity: Quantity, wavelength?: number): Reading {
  const units = { ...UNITS[quantity], ...(quantity === "length" && wavelength ? { lambda: wavelength } : {}) };
  const names = Object.keys(units);
  const remedy =
    names.length > 0
      ? `write a number in ${BASE_UNIT[quantity]}, or with one of ${names.join(", ")}`
      : "write a plain number";
  const shown = typeof written === "number" ? String(written) : JSON.stringify(written);
  const text = typeof written === "string" ? written.normalize("NFKC").trim() : shown;
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(?!\d)/.test(text)) {
    return {
      fault: `the comma in ${shown} could be a decimal comma or a thousands separator; write a decimal point, and no separator`,
    };
  }
  const [, digits, suffix = ""] =
    /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\D*)$/i.exec(text.replace(",", ".")) ?? [];
  if (!Number.isFinite(Number(digits))) return { fault: `${shown} is not a number; ${remedy}` };
  const unit = SPELLINGS.get(suffix.toLowerCase()) ?? suffix.toLowerCase();
  const scale = unit === "" ? 1 : Object.entries(units).find(([name]) => name.toLowerCase() === unit)?.[1];
  if (scale === undefined) return { fault: `"${suffix}" is not a unit that fits here; ${remedy}` };
  // Six decimals of a millimetre are the nanometre grid.
  return { value: round(Number(digits) * scale, quantity === "length" || quantity === "copper" ? 6 : 9) };
}
