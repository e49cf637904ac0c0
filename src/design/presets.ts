// A laminate, connector or fab profile is a data file with the keys of one section of a design.
import { InputError } from "../errors.ts";
import { leastBy } from "../lists.ts";
import type { Entry } from "./entries.ts";
import { type DataFile, type Files, findFile, type Kind, looksLikePath, shippedFiles, writtenFor } from "./library.ts";
import { nearest } from "./nearest.ts";
import type { Section } from "./schema.ts";

interface Preset {
  readonly section: Section;
  readonly selector: string;
  readonly kind: Kind;
  readonly fallback: (files: Files, values: ReadonlyMap<string, unknown>) => string;
  /** A design that gives this key describes the thing itself, so its name need not be known. */
  readonly witness: string;
}

/** The lowest-rated connector of the right style that covers the frequency; else the highest-rated. */
function suitableConnector(files: Files, values: ReadonlyMap<string, unknown>): string {
  const suitsBox =
    (values.get("element.feed") ?? "aperture") === "aperture" && (values.get("coupon.kind") ?? "none") === "none";
  const style = (values.get("fixture.enabled") ?? suitsBox) ? "bead" : "end-launch";
  const frequency = Number(values.get("frequency"));
  const bandTop = frequency + Number(values.get("bandwidth") ?? frequency / 100) / 2;
  const rating = ({ entries }: DataFile): number => Number(writtenFor(entries, "max_frequency"));
  const candidates = shippedFiles(files, "connectors").filter(({ entries }) => writtenFor(entries, "style") === style);
  const covering = candidates.filter((file) => rating(file) >= bandTop);
  return (covering.length > 0 ? leastBy(covering, rating) : leastBy(candidates, (file) => -rating(file))).name;
}

const PRESETS: readonly Preset[] = [
  { section: "feed_board", selector: "material", kind: "laminates", fallback: () => "RO3003", witness: "permittivity" },
  {
    section: "patch_board",
    selector: "material",
    kind: "laminates",
    fallback: () => "RT/duroid 5880",
    witness: "permittivity",
  },
  { section: "launcher", selector: "connector", kind: "connectors", fallback: suitableConnector, witness: "style" },
  { section: "rules", selector: "profile", kind: "profiles", fallback: () => "thesis", witness: "min_drill" },
];

export interface Presets {
  readonly entries: readonly Entry[];
  /** Each selecting key with its file's own name, in place of the alias or path that was written. */
  readonly names: ReadonlyMap<string, string>;
}

export function presetEntries(files: Files, own: readonly Entry[], values: ReadonlyMap<string, unknown>): Presets {
  const entries: Entry[] = [];
  const names = new Map<string, string>();
  for (const { section, selector, kind, fallback, witness } of PRESETS) {
    const key = `${section}.${selector}`;
    const choice = own.find((entry) => entry.key === key);
    const reference = choice ? String(choice.written) : fallback(files, values);
    const file = findFile(files, kind, reference, choice?.file);
    if (file) {
      names.set(key, file.name);
      const members = file.entries.filter((entry) => entry.key !== "name" && entry.key !== "aliases");
      entries.push(...members.map((entry) => ({ ...entry, key: `${section}.${entry.key}` })));
    } else if (looksLikePath(reference)) {
      throw new InputError({
        place: choice?.place,
        key,
        message: `there is no file "${reference}"; a path counts from the file that holds it`,
      });
    } else if (!values.has(`${section}.${witness}`)) {
      const known = shippedFiles(files, kind).map(({ name }) => name);
      const message = `"${reference}" is not known; did you mean ${nearest(reference, known)}? Choose from ${known.join(", ")}, or give the path of your own file`;
      throw new InputError({ place: choice?.place, key, message });
    }
  }
  return { entries, names };
}
