// A stack, laminate, connector, radome or fab profile is a data file with the keys of one section of a design.

import { InputError } from "../../base/errors.ts";
import { isSame } from "../../base/lists.ts";
import { didYouMean, plainName } from "../../schema/nearest.ts";
import { BOARD_SECTIONS, type Section } from "../../schema/schema.ts";
import { meansVerticalSma, suitableConnector, suitableLaminate, suitableStack, type Values } from "./auto-presets.ts";
import type { Entry } from "./entries.ts";
import { readValues } from "./keys.ts";
import type { DataFile, Files, Kind } from "./library.ts";
import { findFile, findShipped, looksLikePath, shippedFiles, writtenFor } from "./library.ts";
import { completePlies } from "./plies.ts";
import { formerOwnerOf } from "./released.ts";
import { type Source, strongest } from "./sources.ts";

interface Preset {
  readonly section: Section;
  readonly selector: string;
  readonly kind: Kind;
  /** The name of the file to take when the design names none. */
  readonly choose: (files: Files, values: Values, heedsOffers: boolean) => string;
  /** A design that gives this key describes the thing itself, so its name need not be known. */
  readonly definingKey: string;
  /** The section's keys that are the designer's, and hold whichever file is chosen. */
  readonly kept: readonly string[];
  /** The section's values that other data files complete. */
  readonly complete?: (files: Files, values: Values) => Values;
}

/** A stack may name its fab, and the laminates are chosen from what the fab sells. */
const PRESETS: readonly Preset[] = [
  {
    section: "stackup",
    selector: "name",
    kind: "stackups",
    choose: suitableStack,
    definingKey: "plies",
    kept: ["patch_layer", "ground_layer"],
    complete: completePlies,
  },
  {
    section: "rules",
    selector: "profile",
    kind: "profiles",
    choose: (_, values) => String([values.get("stackup.sold_by")].flat()[0] ?? "thesis"),
    definingKey: "min_drill",
    kept: ["max_phase_spread", "max_misregistration", "min_line_spacing", "gerber_attributes", "dxf_version"],
  },
  ...BOARD_SECTIONS.map(
    (section): Preset => ({
      section,
      selector: "material",
      kind: "laminates",
      choose: (files, values, heedsOffers) => suitableLaminate(section, files, values, heedsOffers),
      definingKey: "permittivity",
      kept: ["thickness", "copper", "mask", "mask_thickness", "mask_permittivity", "mask_loss_tangent", "finish"],
    }),
  ),
  {
    section: "launcher",
    selector: "connector",
    kind: "connectors",
    choose: suitableConnector,
    definingKey: "style",
    kept: [],
  },
  {
    section: "radome",
    selector: "material",
    kind: "radomes",
    choose: (_, values) => (values.has("radome.permittivity") || values.has("radome.loss_tangent") ? "custom" : "none"),
    definingKey: "permittivity",
    kept: ["thickness", "distance", "thickness_tolerance", "distance_tolerance"],
  },
];

/** Whether a key's value belongs to the laminate, connector or fab that `selectorKey` names. */
export function describesChoice(key: string, selectorKey: string): boolean {
  return PRESETS.some(
    ({ section, selector, kept }) =>
      selectorKey === `${section}.${selector}` &&
      key.startsWith(`${section}.`) &&
      ![selector, ...kept].includes(key.slice(section.length + 1)),
  );
}

/** A value that the user typed, and that a later choice has replaced. */
export interface SetAside {
  readonly key: string;
  readonly selectorKey: string;
  /** The laminate, connector or fab that it was given for. */
  readonly givenFor: string;
}

export interface Presets {
  /** The data files' values. */
  readonly entries: readonly Entry[];
  /** In place of what was written: each selecting key with the name that its file gives, and the plies with their laminates' values. */
  readonly names: ReadonlyMap<string, unknown>;
  /** The design's sources, less their values for a laminate, connector or fab that is no longer chosen. */
  readonly sources: readonly Source[];
  readonly setAside: readonly SetAside[];
}

function refuseUnknown(files: Files, { kind }: Preset, choice: Entry, isDescribed: boolean): void {
  const { place, key } = choice;
  const reference = String(choice.written);
  if (looksLikePath(reference))
    throw new InputError({
      place,
      key,
      message: `there is no file "${reference}"; a path counts from the file that holds it`,
    });
  if (isDescribed) return;
  const known = shippedFiles(files, kind).map(({ name }) => name);
  const message = `"${reference}" is not known${didYouMean(reference, known)} Choose from ${known.join(", ")}, or give the path of your own file`;
  throw new InputError({ place, key, message });
}

/** The shipped file that a resolved design's section was filled from. Its name may since have been typed over. */
function filledFrom(
  files: Files,
  { section, kind }: Preset,
  { entries }: Source,
  chosen: DataFile,
): DataFile | undefined {
  const source = writtenFor(entries, `${section}.source`);
  if (typeof source !== "string" || source === writtenFor(chosen.entries, "source")) return undefined;
  const former = formerOwnerOf(source);
  return former === undefined
    ? shippedFiles(files, kind).find((file) => writtenFor(file.entries, "source") === source)
    : findShipped(files, kind, former);
}

function dropOutdated(
  files: Files,
  preset: Preset,
  sources: readonly Source[],
  chosen: DataFile,
  automatic: () => string,
): Pick<Presets, "sources" | "setAside"> {
  const selectorKey = `${preset.section}.${preset.selector}`;
  const setAside: SetAside[] = [];
  const current = sources.map((source, index): Source => {
    const describing = source.entries.filter(({ key }) => describesChoice(key, selectorKey));
    if (describing.length === 0) return source;
    const choice = strongest(sources.slice(0, index + 1)).get(selectorKey);
    const reference = choice ? String(choice.written) : automatic();
    const named = findFile(files, preset.kind, reference, choice?.file)?.name ?? reference;
    const isChosen = plainName(named) === plainName(chosen.name);
    const filled = isChosen && source.kind === "resolved" ? filledFrom(files, preset, source, chosen) : undefined;
    if (isChosen && (filled ?? chosen).name === chosen.name) return source;

    const isTypedOver = ({ key, written }: Entry): boolean => {
      const inFile = filled && writtenFor(filled.entries, key.slice(preset.section.length + 1));
      return typeof inFile === "number" && !isSame(inFile, written);
    };
    const standing = strongest(sources);
    const typed = describing.filter(
      (entry) => standing.get(entry.key) === entry && (source.kind === "typed" || isTypedOver(entry)),
    );
    setAside.push(...typed.map(({ key }) => ({ key, selectorKey, givenFor: filled?.name ?? named })));
    return { ...source, entries: source.entries.filter((entry) => !describing.includes(entry)) };
  });
  return { sources: current, setAside };
}

/** `typedValues` has the value of every key that the sources give. */
export function presetsOf(files: Files, given: readonly Source[], typedValues: Values, heedsOffers: boolean): Presets {
  const entries: Entry[] = [];
  const setAside: SetAside[] = [];
  const names = new Map<string, unknown>();
  let sources = given;
  const valuesUnder = (standing: ReadonlyMap<string, Entry>): Values =>
    new Map([...readValues(entries), ...[...typedValues].filter(([name]) => standing.has(name)), ...names]);
  for (const preset of PRESETS) {
    const key = `${preset.section}.${preset.selector}`;
    const standing = strongest(sources);
    const choice = standing.get(key);
    const automatic = (): string => preset.choose(files, valuesUnder(standing), heedsOffers);
    const isOpen =
      !choice || (key === "launcher.connector" && meansVerticalSma(new Map([...readValues(entries), ...typedValues])));
    const file = findFile(files, preset.kind, isOpen ? automatic() : String(choice.written), choice?.file);
    if (file) {
      const dropped = dropOutdated(files, preset, sources, file, automatic);
      sources = dropped.sources;
      setAside.push(...dropped.setAside);
      names.set(key, file.name);
      const members = file.entries.filter((entry) => entry.key !== "name" && entry.key !== "aliases");
      entries.push(...members.map((entry) => ({ ...entry, key: `${preset.section}.${entry.key}` })));
    } else if (choice) refuseUnknown(files, preset, choice, standing.has(`${preset.section}.${preset.definingKey}`));
    for (const [name, value] of preset.complete?.(files, valuesUnder(strongest(sources))) ?? []) names.set(name, value);
  }
  return { entries, names, sources, setAside };
}
