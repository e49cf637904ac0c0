// What the studio's page and its server say to each other. Lengths are in mm.
import type { Verdict } from "../../output/rules/readiness.ts";

/** What the user has typed over the file, by key. */
export type Edits = Readonly<Record<string, string>>;

/** The body of every request. Each page brings its own state, so that pages do not disturb each other. */
export interface Question {
  readonly edits: Edits;
  /** The text that the edits count from, so that undo reaches past a save. Left out, it is the latest opening's. */
  readonly base?: string;
  /** For a save: the file's text as this page last read or wrote it. */
  readonly onDisk?: string;
  /** For a download. */
  readonly file?: string;
  /** For a solve: the edits as they were before a resize, whose outcome is then listed. */
  readonly beforeResize?: Edits;
}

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
  /** The file as it is now. */
  readonly text: string;
  /** The edits without those that `--resize` added. */
  readonly beforeResize?: Edits;
}

export interface Saved {
  readonly text: string;
}

/** What became of the file's values for a laminate, connector or fab when `selector` was changed. */
export interface ChoiceNote {
  readonly selector: string;
  readonly kept: readonly { readonly key: string; readonly text: string }[];
  readonly replaced: readonly string[];
}

/** What the form shows, whether or not the design can be drawn. */
export interface FormState {
  /** `origin` is given, tuned, data or computed. */
  readonly values: Readonly<Record<string, { readonly text: string; readonly origin: string }>>;
  /** False if the design does not load. `values` then has only those that are written. */
  readonly isLoaded: boolean;
  /** Whether sizes are pinned that were found for another design. */
  readonly isStale: boolean;
  readonly choices: readonly ChoiceNote[];
}

export interface Refusal {
  /** From a preview. */
  readonly form?: FormState;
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

export interface Preview extends FormState {
  readonly summary: string;
  /** Left, top, width and height of the picture, whose y runs down. */
  readonly view: readonly [number, number, number, number];
  readonly layers: readonly Layer[];
  readonly sketch: string;
  readonly downloads: readonly string[];
}

/** The prediction, and the findings and the verdict as `check` gives them. */
export interface Pattern extends Checked {
  /** The verdict in one line. */
  readonly summary: string;
  readonly html: string;
  /** Whether sizes were solved that the picture does not have yet. */
  readonly isResized: boolean;
  readonly verdict: Verdict;
  readonly verdictHtml: string;
}

export interface Resizing {
  readonly edits: Edits;
}

export interface ResizeNote {
  readonly moved: readonly { readonly key: string; readonly was: string; readonly now: string }[];
  readonly kept: { readonly typed: readonly string[]; readonly sound: readonly string[] };
}

/** What a solve says on its way. `/api/solve` sends each as a line of JSON, and then a `Pattern` or a `Refusal`. */
export type News =
  | { readonly news: "progress"; readonly doing: string; readonly remaining?: number }
  | { readonly news: "sized"; readonly resized?: ResizeNote }
  | { readonly news: "predicted"; readonly html: string };

export interface Checked {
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
