// What the studio's page and its server say to each other. Lengths are in mm.

/** What the user has typed over the file, by key. */
export type Edits = Readonly<Record<string, string>>;

export interface FormField {
  readonly key: string;
  readonly about: string;
  readonly otherwise: string;
  readonly unit: string;
  readonly options?: readonly string[];
}

export interface Opening {
  readonly title: string;
  /** False for a template, which is never written. */
  readonly canSave: boolean;
  readonly fields: readonly FormField[];
  readonly edits: Edits;
}

export interface Refusal {
  readonly problems: readonly { readonly key?: string; readonly place?: string; readonly message: string }[];
}

/** One Gerber or drill file. A polygon is x and y by turns, and a disc is x, y and radius. */
export interface Plot {
  readonly colour: string;
  readonly opacity: number;
  /** A clear run removes what the runs before it drew. */
  readonly runs: readonly {
    readonly isClear: boolean;
    readonly polygons: readonly (readonly number[])[];
    readonly discs: readonly (readonly [number, number, number])[];
  }[];
  readonly outlines: readonly (readonly number[])[];
}

export interface Layer {
  readonly name: string;
  readonly shown: boolean;
  readonly plots: readonly Plot[];
}

export interface Preview {
  /** `origin` is given, tuned, data or computed. */
  readonly values: Readonly<Record<string, { readonly text: string; readonly origin: string }>>;
  readonly summary: string;
  /** Left, top, width and height of the picture, whose y runs down. */
  readonly view: readonly [number, number, number, number];
  readonly layers: readonly Layer[];
  readonly sketch: string;
  readonly downloads: readonly string[];
}

/** The prediction, and all findings once it is known. */
export interface Pattern extends Verdict {
  readonly summary: string;
  readonly html: string;
  /** Whether sizes were solved that the picture does not have yet. */
  readonly isResized: boolean;
}

export interface Verdict {
  readonly findings: readonly {
    readonly rule: string;
    readonly severity: string;
    readonly message: string;
    readonly at: readonly [number, number];
    readonly places: readonly (readonly [number, number])[];
  }[];
}

type Outline = readonly (readonly [number, number])[];

/** `layer` counts the parts in the order in which they come apart, from the cover up. */
export interface Solids {
  readonly meshes: readonly { readonly colour: string; readonly layer: number; readonly corners: readonly number[] }[];
  readonly prisms: readonly {
    readonly colour: string;
    readonly layer: number;
    readonly outline: Outline;
    readonly holes: readonly Outline[];
    readonly z: readonly [number, number];
  }[];
}
