// The verdict as data, apart from the solvers that it rests on.

/** As `report.json` holds it. A figure that no solver gave is null. */
export interface Verdict {
  /** Whether nothing stands between the package and an order. */
  readonly ready: boolean;
  /** A sentence for each thing that does. */
  readonly blockers: readonly string[];
  /** A sentence for each further warning. */
  readonly to_check: readonly string[];
  readonly basis: "full-wave" | "prediction" | null;
  /** In the band, of the port that reflects most. */
  readonly worst_s11_db: number | null;
  /** At the centre frequency, of the first port. */
  readonly realized_gain_dbi: number | null;
  /** Of a full-wave result that was solved on two meshes. */
  readonly mesh_error?: {
    readonly against: string;
    readonly s11_db: readonly [best: number, worst: number];
    readonly gain_db: number | null;
  };
  /** Of a prediction: how far the assembled antenna is likely to be from it. */
  readonly uncertainty?: {
    readonly resonance_percent: number;
    readonly s11_db: readonly [best: number, worst: number];
    readonly gain_db: number;
  };
  /** The figures to expect, and what they rest on. */
  readonly headline: string;
}

export function readinessOf({ ready }: Pick<Verdict, "ready">): string {
  return ready ? "Ready to order" : "Not ready to order";
}

/** The verdict's lists that are not empty, under their titles. */
export function listsOf({ blockers, to_check }: Verdict): [title: string, sentences: readonly string[]][] {
  return Object.entries({ "In the way": blockers, "To check": to_check }).filter(
    ([, sentences]) => sentences.length > 0,
  );
}
