// What a size can have been found for. A key's declaration names these, and a resolved design records their values.

const STACK = ["stackup.name", "stackup.patch_layer", "stackup.ground_layer"];
const LINE = ["frequency", "feed_board.permittivity", "feed_board.thickness", ...STACK];
const SUBSTRATE = [
  "frequency",
  "patch_board.permittivity",
  "patch_board.thickness",
  "element.air_gap",
  "element.feed",
  "element.shape",
  "radome.permittivity",
  "radome.thickness",
  "radome.distance",
  ...STACK,
];

/** In the order in which `sized_for` lists them. */
export const CONDITIONS = {
  frequency: ["frequency"],
  /** What lies under the patch and in front of it, and the kinds of its feed and its shape. */
  substrate: SUBSTRATE,
  polarization: ["array.polarization"],
  /** What lies under the lines. */
  line: LINE,
  /** The substrate, and the width of the patch's envelope, which sets its edge resistance. */
  patch: [...SUBSTRATE, "element.patch_width"],
  array: [
    "array.columns",
    "array.rows",
    "array.pitch_x",
    "array.pitch_y",
    "array.polarization",
    "array.taper_x",
    "array.taper_y",
    "array.tilt_x",
    "array.tilt_y",
    "network.ports",
    "network.topology",
  ],
  taper: ["array.sidelobe_x", "array.sidelobe_y", "array.weights_x", "array.weights_y"],
  secondGroup: [
    "second_group.rows",
    "second_group.pitch_y",
    "second_group.taper_y",
    "second_group.sidelobe_y",
    "second_group.weights_y",
  ],
  impedance: ["network.impedance"],
  lineWidth: ["network.line_width"],
  divider: [...LINE, "network.line_width", "network.divider"],
} as const;

/** One of those groups, or any key of a section by its dotted path. */
export type Condition = keyof typeof CONDITIONS | `${string}.${string}`;

export function keysOfConditions(conditions: readonly Condition[]): string[] {
  const groups: Partial<Record<Condition, readonly string[]>> = CONDITIONS;
  return conditions.flatMap((condition) => groups[condition] ?? condition);
}

/** A spacing is a fraction of a wavelength that is chosen within wide limits, so it outlasts a small step in frequency. */
export const SPACING = { sizedFor: ["frequency"], slack: 0.1 } as const;

/**
 * Groups of values that suit a range of designs. Changing one means another laminate, connector or box, so `--resize` keeps
 * each group unless it obstructs the new sizes. It tries to keep the first group first.
 */
export const RETAINED_GROUPS = [
  "connector",
  "feed_board",
  "patch_board",
  "outline",
  "pitch",
  "routing",
  "ground",
  "bore",
  "fixture",
] as const;
export type RetainedGroup = (typeof RETAINED_GROUPS)[number];

/** What a condition counts as where a design has no such part. */
export const WHEN_ABSENT: Readonly<Record<string, number>> = { "radome.permittivity": 1 };
