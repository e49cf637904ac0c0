// Sizes that the fab's limits, or the room, have kept from what the circuit needs.

import { declarationsOf, mismatchOf } from "../../antenna/elements/element.ts";
import { hasPortGround, tipImpedance } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { thicknessKey } from "../../antenna/network/line.ts";
import { mm } from "../../base/geometry/point.ts";
import { item, leastBy } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { reflectionOf } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import { usualMitre, usualNotch } from "../../resolve/synthesis/lines.ts";
import { finestGap } from "../../schema/derived.ts";
import { keysOf } from "../../schema/fields.ts";
import { inSection } from "../../schema/knob.ts";
import { type Remedy, reduce, setTo } from "../../schema/remedy.ts";
import type { FabRules } from "../../schema/schema.ts";
import { needsElements } from "../needs-elements.ts";
import { launchSection } from "./connector.ts";
import { atMost, type Check, type Violation } from "./finding.ts";
import { whyUnused } from "./usage.ts";

const rule = "limited-size";

/** The sizes that a fab's limit can hold back, and that limit. */
function limitedKeys(antenna: Antenna): [key: string, limit: string][] {
  const ofElement = declarationsOf(antenna.element).flatMap(([key, { heldBy }]): [string, string][] =>
    heldBy ? [[`element.${key}`, heldBy]] : [],
  );
  return [
    ...keysOf("network", "mitre notch_depth last_notch_depth").map((key): [string, string] => [key, "min_trace"]),
    ...ofElement,
  ];
}

/** The sizes of the network and the element, by key. */
function sizesByKey(network: object, element: object): Map<string, unknown> {
  return new Map(Object.entries({ ...inSection("network", network), ...inSection("element", element) }));
}

/** Those sizes as they are computed under a fab's `rules`, by key. */
function recomputed(
  { network, line, element }: Antenna,
  keys: readonly string[],
  rules: FabRules,
): Map<string, unknown> {
  const others = Object.entries(element.sizes).filter(([key]) => !keys.includes(`element.${key}`));
  const notch_depth = usualNotch(network, rules);
  return sizesByKey(
    { mitre: usualMitre(line.width, line.laminate, rules), notch_depth, last_notch_depth: notch_depth },
    element.kind.size(Object.fromEntries(others), { ...element.basis, rules }),
  );
}

/** Up to this reflection, in dB, a limited size is only noted. */
const HARMLESS = -20;

function gradedByReflection(reflection: number, subject: string, remedy: Remedy): Violation {
  const level = 20 * Math.log10(Math.max(reflection, 1e-3));
  return {
    rule,
    severity: level > HARMLESS ? "warning" : "note",
    subject: `${subject}: its reflection, by a closed form,`,
    remedy,
    measure: { value: level, limit: HARMLESS, unit: "dB", limitIs: "it is harmless up to" },
  };
}

export const checkEtchedSizes: Check = ({ layout }) => {
  const { antenna } = layout;
  const limits = limitedKeys(antenna);
  const drawn = sizesByKey(antenna.network, antenna.element.sizes);
  const keys = limits.map(([key]) => key);
  const limited = recomputed(antenna, keys, antenna.rules);
  const free = recomputed(antenna, keys, { ...antenna.rules, min_trace: 0.005, min_gap: 0.005 });
  return limits.flatMap(([key, limit]): Violation[] => {
    const value = Number(limited.get(key));
    const wanted = Number(free.get(key));
    if (drawn.get(key) !== value || Math.abs(value - wanted) <= 0.05 * wanted || whyUnused(layout, key)) return [];
    const subject = `rules.${limit} holds ${key} at ${decimal(value)}, where the circuit wants ${decimal(wanted)}`;
    const mismatch = mismatchOf(layout.antenna.element);
    return typeof mismatch?.cause === "object" && key === `element.${mismatch.cause.heldKey}`
      ? [gradedByReflection(mismatch.reflection, subject, mismatch.remedy)]
      : [{ rule, severity: "note", subject, remedy: ["A fab that etches finer would lift that."] }];
  });
};

export const checkElementMatch: Check = needsElements(({ layout }) => {
  const mismatch = mismatchOf(layout.antenna.element);
  return typeof mismatch?.cause === "string"
    ? [gradedByReflection(mismatch.reflection, mismatch.cause, mismatch.remedy)]
    : [];
});

export const checkTipImpedance: Check = ({ layout }) => {
  const { antenna } = layout;
  const launch = item(layout.launches, 0);
  const { tip } = launch;
  const { rules, frequency } = antenna;
  if (!tip) return [];
  const { width, gap } = launchSection(layout, launch, tip.length / 2);
  if (width === 0) return [];
  // Ground beside a line only lowers its impedance, though the coplanar formula, with its flat copper, can say more.
  const { impedance, effectivePermittivity } = leastBy(
    [
      analyseLine(width, antenna.line.medium),
      ...(Number.isFinite(gap) ? [groundedCoplanar(width, gap, antenna.line.laminate)] : []),
    ],
    (line) => line.impedance,
  );
  const wanted = tipImpedance(antenna.launcher);
  if (impedance < 1.05 * wanted) return [];
  // A short section reflects at both of its ends; half of the taper counts toward its length.
  const angle = (2 * Math.PI * (tip.length + tip.taper / 2)) / wavelength(frequency, effectivePermittivity);
  const reflection = Math.min(1, 2 * reflectionOf(impedance, wanted) * Math.sin(Math.min(angle, Math.PI / 2)));
  const subject = `The line that narrows to pass the connector has ${decimal(impedance, 0)} Ω`;
  const canClose = hasPortGround(antenna) && gap > 1.1 * finestGap(rules);
  return [
    gradedByReflection(reflection, subject, [
      setTo("auto", canClose && "launcher.tip_gap"),
      reduce(thicknessKey(antenna.line)),
    ]),
  ];
};

/** In degrees. The split's error grows as the square of this, and is 0.1 dB or less up to here. */
const SPACER_SLACK = 10;

/** An unequal divider splits as meant only if each arm's section starts a quarter wave from the junction. */
export const checkDividerArms: Check = ({ layout: { antenna, feeds } }) =>
  feeds
    .flatMap(({ armSections }) => armSections)
    .flatMap(({ at, setback }) => {
      const fromNode = mm(setback) + FITTED.nodeSetback.value * antenna.network.line_width;
      const angle = (360 * fromNode) / antenna.line.guidedWavelength;
      return atMost(angle, 90 + SPACER_SLACK, {
        rule,
        severity: "warning",
        unit: "°",
        at,
        subject: "The quarter wave from an unequal divider's junction to the section in its arm",
        remedy: [
          "The junction is too large for it, so the power does not split as the report's amplitudes and sidelobes say.",
          reduce(thicknessKey(antenna.line)),
        ],
      });
    });
