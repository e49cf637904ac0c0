// What the library's analyses return. These types import nothing, so that no change inside can alter them.
// Frequencies are in GHz, lengths in mm, levels in dB, gains in dBi and angles in degrees.

export interface Progress {
  /** For a person to read; the wording may change. */
  readonly doing: string;
  /** In s, for what is being done, where that can be estimated. */
  readonly remaining?: number;
}

export interface ControlOptions {
  /** If it throws, the work ends with that error. */
  readonly onProgress?: (progress: Progress) => void;
  /** Ends the work with the signal's reason. */
  readonly signal?: AbortSignal;
}

interface Band {
  readonly low: number;
  readonly high: number;
  /** It reaches an end of the sweep, so it may be wider. */
  readonly truncated: boolean;
}

interface Match<Level> {
  /** At the band's edges and centre, and the worst between them. */
  readonly s11: Readonly<Record<"low" | "centre" | "high" | "worst", Level>>;
  readonly bestMatch: { readonly frequency: number; readonly level: number };
  /** The outermost sweep points of the band that holds the centre frequency. */
  readonly bandBelow10: readonly [number, number] | null;
  readonly bandBelow15: readonly [number, number] | null;
  /** Every such band, with interpolated edges. */
  readonly bandsBelow10: readonly Band[];
  readonly bandsBelow15: readonly Band[];
  /** From the first port to each other one, at the centre frequency. */
  readonly transmission: readonly number[];
}

interface PatternCut {
  readonly squint: number;
  /** Between the half-power points; null if the cut never falls that far. */
  readonly beamwidth: number | null;
  readonly firstSidelobes: readonly number[];
  readonly highestSidelobe: number | null;
  readonly crossPolar: number;
}

/** The gains and the efficiency are null if the gain came out above the directivity. */
interface Radiation {
  readonly gain: number | null;
  readonly realizedGain: number | null;
  readonly efficiency: number | null;
  readonly directivity: number;
  readonly broadsideGain: number | null;
  readonly xz: PatternCut;
  readonly yz: PatternCut;
  readonly circular?: {
    readonly direction: "at broadside" | "in the beam";
    readonly hand: "rhcp" | "lhcp";
    readonly rhcp: number;
    readonly lhcp: number;
    readonly axialRatio: number;
    readonly worstAxialRatio: number;
    readonly best: { readonly frequency: number; readonly axialRatio: number };
  };
}

/** What `patchfab predict --json` prints. */
export interface DetailedFigures extends Match<number> {
  /** A coupon has none. */
  readonly radiation?: Radiation;
  readonly feedLoss?: number;
  /** Of a prediction: how far the assembled antenna is likely to be from it. A coupon has none. */
  readonly uncertainty?: {
    readonly resonance_percent: number;
    readonly s11_db: readonly [best: number, worst: number];
    readonly gain_db: number;
  };
  /** If the antenna has several. */
  readonly ports?: readonly {
    readonly worst: number;
    /** The strongest transmission to another port in the band, and that port's number. */
    readonly coupling: { readonly level: number; readonly port: number };
    readonly radiation?: Radiation;
  }[];
  readonly elements: readonly {
    readonly x: number;
    readonly y: number;
    readonly path_length: number;
    readonly phase_deg: number;
    readonly amplitude: number;
    readonly reversed: boolean;
  }[];
  readonly limits: readonly string[];
  /** A level is null where the measured sweep does not reach. */
  readonly measured?: Match<number | null> & {
    readonly sweep: { readonly low: number; readonly high: number; readonly points: number };
  };
}

/** What `report.json` has under `prediction`, and more. A coupon's gains and efficiency are null. */
export interface Prediction {
  readonly frequencies: readonly number[];
  /** `s[k][i][j]` is the wave out of port i for a unit wave into port j, at `frequencies[k]`. Ports count from 0. */
  readonly s: readonly (readonly (readonly (readonly [real: number, imaginary: number])[])[])[];
  /** The impedance to which `s` refers. */
  readonly reference_ohms: number;
  readonly s11_db: readonly number[];
  readonly worst_s11_db: number;
  readonly band_below_10_db: readonly [number, number] | null;
  readonly bands_below_10_db: readonly Band[];
  readonly gain_dbi: number | null;
  readonly realized_gain_dbi: number | null;
  /** From 0 to 1. */
  readonly efficiency: number | null;
  /** These four are for circular polarization. */
  readonly axial_ratio_db?: number;
  readonly worst_axial_ratio_db?: number;
  readonly rhcp_dbic?: number;
  readonly lhcp_dbic?: number;
  /** If the antenna has several. */
  readonly ports?: readonly {
    readonly worst_db: number;
    readonly isolation_db: number;
    readonly gain_dbi: number | null;
  }[];
  /** What the model leaves out of this design. */
  readonly limits: readonly string[];
  readonly figures: DetailedFigures;
}

/** A full-wave solve that has converged. */
export interface Simulation extends Pick<Prediction, "frequencies" | "s" | "reference_ohms"> {
  readonly engine: "builtin" | "openems";
  readonly cells: number;
  /** As `patchfab simulate --json` prints them. */
  readonly figures: Match<number> & Pick<DetailedFigures, "radiation" | "ports">;
}

/** By the key under `targets`, each at its worst in the band. */
type TargetFigures = Readonly<Partial<Record<string, number>>>;

/** What `patchfab yield --json` prints, and the command's caveats. Shares run from 0 to 1. */
export interface YieldEstimate {
  readonly yield: number;
  readonly draws: number;
  readonly seed: number;
  /** One for each target. */
  readonly spreads: readonly {
    /** Its key under `targets`. */
    readonly aspect: string;
    readonly limit: number;
    /** The share of the batch that meets it. */
    readonly met: number;
    readonly as_drawn: number;
    /** 101 values, from the best antenna to the worst. */
    readonly percentiles: readonly number[];
  }[];
  /** The most influential first. */
  readonly tolerances: readonly {
    readonly name: string;
    /** The design's key that gives its size. */
    readonly key: string;
    readonly size: number;
    readonly unit: string;
    readonly one_sided: boolean;
    /** Of what all tolerances change. */
    readonly share: number;
    readonly yield_without: number;
    /** With this tolerance alone at the worse of its limits. */
    readonly at_limit: TargetFigures;
  }[];
  /** The names of the tolerances that are 0. */
  readonly exact: readonly string[];
  /** The names of the laminates' tolerances that no source gives. */
  readonly assumed: readonly string[];
  /** The worst draws, by the surrogate model (`shortcut`) and solved in full. */
  readonly checks: readonly {
    readonly draw: number;
    /** By the tolerance's name. */
    readonly amounts: Readonly<Record<string, number>>;
    readonly shortcut: TargetFigures;
    readonly solved: TargetFigures;
  }[];
  /** As drawn, and the levels under which 5, 50 and 95 % of the batch lie. */
  readonly s11_db: Readonly<Record<"frequencies" | "as_drawn" | "p5" | "p50" | "p95", readonly number[]>>;
  readonly caveats: readonly string[];
}

/** What `patchfab correct --json` prints, with the design in the place of its path. */
export interface Correction {
  /** The share of the frequency by which the measurement lies above the prediction. */
  readonly shift: number;
  /** The name of the cause that the second run allows for. */
  readonly cause: string;
  /** There and back. */
  readonly cable: { readonly delay_ns: number; readonly loss_db: number };
  /** Each as if it were the only one. */
  readonly causes: readonly {
    /** Such as `permittivity`, `etch` or `gap`. */
    readonly name: string;
    /** A share of the permittivity, or mm. */
    readonly amount: number;
    readonly tolerance: number;
    readonly possible: boolean;
    /** The RMS of the reflection that it leaves unexplained. */
    readonly misfit: number;
  }[];
  /** What the measurement cannot tell. */
  readonly notes: readonly string[];
  /** What the second run allows for, and which parts of the first still serve. */
  readonly conclusions: readonly string[];
  /** The second run with every value pinned, as `load` takes it. */
  readonly design: Readonly<Record<string, unknown>>;
  /** From the first run, `a`, to the second, `b`. */
  readonly diff: {
    readonly values: readonly {
      readonly key: string;
      readonly a: unknown;
      readonly b: unknown;
      readonly kind: "given" | "derived";
    }[];
    /** Copper, in mm². */
    readonly layers: readonly { readonly layer: string; readonly added: number; readonly removed: number }[];
    /** For each part, why it must be made again; empty if it need not. */
    readonly remake: Readonly<Partial<Record<string, readonly string[]>>>;
  };
}
