// Sizes that the fab's limits, or the room, have kept from what the circuit needs.

import {
  elementBasis,
  elementKindOf,
  feedLine,
  lineLaminate,
  lineThicknessKey,
  mediumOf,
} from "../../antenna/elements/chosen.ts";
import type { Mismatch } from "../../antenna/elements/kind.ts";
import { connectorOf, hasPortGround, tipImpedance } from "../../antenna/launches/chosen.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { mm } from "../../base/geometry/point.ts";
import { item, leastBy } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { reflectionOf } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import { flatten } from "../../resolve/load/keys.ts";
import { resolveLines } from "../../resolve/synthesis/lines.ts";
import { finestGap } from "../../schema/derived.ts";
import { keysOf } from "../../schema/fields.ts";
import { type Remedy, reduce, setTo } from "../../schema/remedy.ts";
import type { Design } from "../../schema/schema.ts";
import { launchSection } from "./connector.ts";
import { atMost, type Check, type Violation } from "./finding.ts";
import { whyUnused } from "./usage.ts";

const rule = "limited-size";

/** The sizes that a fab's limit can hold back, and that limit. */
function limitedKeys(design: Design): [key: string, limit: string][] {
  const own = Object.entries(elementKindOf(design).traits).flatMap(([key, { heldBy }]): [string, string][] =>
    heldBy ? [[`element.${key}`, heldBy]] : [],
  );
  return [
    ...keysOf("network", "mitre notch_depth last_notch_depth").map((key): [string, string] => [key, "min_trace"]),
    ...own,
  ];
}

/** The design with those sizes computed anew, by key. */
function recomputed(design: Design, keys: readonly string[]): Map<string, unknown> {
  const others = (section: "network" | "element"): object =>
    Object.fromEntries(Object.entries(design[section]).filter(([key]) => !keys.includes(`${section}.${key}`)));
  const network = { ...design.network, ...resolveLines(others("network"), design) };
  const element = { ...design.element, ...elementKindOf(design).size(others("element"), elementBasis(design)) };
  return flatten({ ...design, network, element });
}

/** Up to this reflection, in dB, a limited size is only noted. */
const HARMLESS = -20;

function graded(share: number, subject: string, remedy: Remedy): Violation {
  const level = 20 * Math.log10(Math.max(share, 1e-3));
  return {
    rule,
    severity: level > HARMLESS ? "warning" : "note",
    subject: `${subject}: its reflection, by a closed form,`,
    remedy,
    measure: { value: level, limit: HARMLESS, unit: "dB", limitIs: "it is harmless up to" },
  };
}

function mismatchOf({ design, elements }: Layout): Mismatch | undefined {
  return elements.length > 0 ? elementKindOf(design).mismatch?.(design.element, elementBasis(design)) : undefined;
}

export const checkEtchedSizes: Check = ({ layout }) => {
  const { design } = layout;
  const [limits, drawn] = [limitedKeys(design), flatten(design)];
  const keys = limits.map(([key]) => key);
  const limited = recomputed(design, keys);
  const free = recomputed({ ...design, rules: { ...design.rules, min_trace: 0.005, min_gap: 0.005 } }, keys);
  return limits.flatMap(([key, limit]): Violation[] => {
    const [value, wanted] = [Number(limited.get(key)), Number(free.get(key))];
    if (drawn.get(key) !== value || Math.abs(value - wanted) <= 0.05 * wanted || whyUnused(layout, key)) return [];
    const subject = `rules.${limit} holds ${key} at ${decimal(value)}, where the circuit wants ${decimal(wanted)}`;
    const mismatch = mismatchOf(layout);
    return typeof mismatch?.cause === "object" && key === `element.${mismatch.cause.heldKey}`
      ? [graded(mismatch.reflection, subject, mismatch.remedy)]
      : [{ rule, severity: "note", subject, remedy: ["A fab that etches finer would lift that."] }];
  });
};

export const checkElementMatch: Check = ({ layout }) => {
  const mismatch = mismatchOf(layout);
  return typeof mismatch?.cause === "string" ? [graded(mismatch.reflection, mismatch.cause, mismatch.remedy)] : [];
};

export const checkTipImpedance: Check = ({ layout }) => {
  const [{ design }, launch] = [layout, item(layout.launches, 0)];
  const [{ tip }, { rules, frequency }] = [launch, design];
  if (!tip) return [];
  const { width, gap } = launchSection(layout, launch, tip.length / 2);
  if (width === 0) return [];
  // Ground beside a line only lowers its impedance, though the coplanar formula, with its flat copper, can say more.
  const { impedance, effectivePermittivity } = leastBy(
    [
      analyseLine(width, mediumOf(design)),
      ...(Number.isFinite(gap) ? [groundedCoplanar(width, gap, lineLaminate(design))] : []),
    ],
    (line) => line.impedance,
  );
  const wanted = tipImpedance(connectorOf(design));
  if (impedance < 1.05 * wanted) return [];
  // A short section reflects at both of its ends; half of the taper counts toward its length.
  const angle = (2 * Math.PI * (tip.length + tip.taper / 2)) / wavelength(frequency, effectivePermittivity);
  const share = Math.min(1, 2 * reflectionOf(impedance, wanted) * Math.sin(Math.min(angle, Math.PI / 2)));
  const subject = `The line that narrows to pass the connector has ${decimal(impedance, 0)} Ω`;
  const canClose = hasPortGround(design) && gap > 1.1 * finestGap(rules);
  return [graded(share, subject, [setTo("auto", canClose && "launcher.tip_gap"), reduce(lineThicknessKey(design))])];
};

/** In degrees. The split's error grows as the square of this, and is 0.1 dB or less up to here. */
const SPACER_SLACK = 10;

/** An unequal divider splits as meant only if each arm's section starts a quarter wave from the junction. */
export const checkDividerArms: Check = ({ layout: { design, feeds } }) =>
  feeds
    .flatMap(({ armSections }) => armSections)
    .flatMap(({ at, setback }) => {
      const fromNode = mm(setback) + FITTED.nodeSetback.value * design.network.line_width;
      const angle = (360 * fromNode) / feedLine(design).guidedWavelength;
      return atMost(angle, 90 + SPACER_SLACK, {
        rule,
        severity: "warning",
        unit: "°",
        at,
        subject: "The quarter wave from an unequal divider's junction to the section in its arm",
        remedy: [
          "The junction is too large for it, so the power does not split as the report's amplitudes and sidelobes say.",
          reduce(lineThicknessKey(design)),
        ],
      });
    });
