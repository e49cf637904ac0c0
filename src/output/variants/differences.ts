// A comparison in numbers, as `--json` prints it.
import { type Comparison, changedArea } from "./compare.ts";

interface Differences extends Pick<Comparison, "values" | "remake"> {
  /** In mm². */
  readonly layers: readonly { readonly layer: string; readonly added: number; readonly removed: number }[];
}

export function differences({ values, layers, remake }: Comparison): Differences {
  const areas = layers.map(({ layer, added, removed }) => ({
    layer,
    added: changedArea(added),
    removed: changedArea(removed),
  }));
  return { values, layers: areas, remake };
}
