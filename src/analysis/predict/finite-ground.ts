// What the boards' edges, a box's window and a radome's ends do to the pattern. The solved currents radiate again in two
// cross-sections of the real bodies, one along each axis. A section gives the cut in its own plane, with the diffraction
// of the space wave and the surface waves. The other scales that cut by what it does to the beam:
//
//   F(θ) = F_section(θ) · F_other(beam) / F_infinite(beam)
//
// The waves that come back to the currents change the power that those take. In a section they do not spread along t.
// For currents W wide at a distance d from the edges, the stationary-phase integral over kₜ is about
//
//   ΔP = Re(ΔP_section / √(W² − 2j·λ·d))

import type { Planned } from "../../antenna/layout/model.ts";
import { patchesOf } from "../../antenna/network/feed.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import { AXES, type Axis, otherAxis, perAxis } from "../../base/geometry/axis.ts";
import { boundsOf } from "../../base/geometry/point.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { clamp, degrees, radians } from "../../base/numbers.ts";
import {
  add,
  type Complex,
  conjugate,
  divide,
  magnitude,
  minus,
  polar,
  scaled,
  squareRoot,
  times,
  ZERO,
} from "../../base/rf/complex.ts";
import { wavelength, wavenumber } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import { spanOf } from "../full-wave/mesh-demands.ts";
import type { Strata } from "../moment/layers.ts";
import { hasSourcesOn } from "../moment/spectral-green.ts";
import { type PlacedSource, type SectionField, sectionSolver, type Wave } from "../sections/wave-section.ts";
import { type CurrentMoment, sourcesOf } from "./currents.ts";
import { type DrivenAntenna, radiationFrom } from "./driven.ts";
import type { Model } from "./model.ts";
import { heightOfFace, type Surroundings, surroundingsOf } from "./surroundings.ts";

/** The radiation of an antenna on its real ground. */
export interface BuiltRadiation {
  readonly cut: DrivenAntenna["radiation"]["cut"];
  /** In W: how much more the currents radiate and take than on infinite layers. */
  readonly addedPower: number;
  /** The field in the beam over that on infinite layers, of the polarization along x and along y. */
  readonly beamFactors: Readonly<Record<Axis, Complex>>;
}

interface SolvedSection {
  readonly moments: readonly CurrentMoment[][];
  readonly sources: readonly PlacedSource[];
  readonly fields: Record<Wave, SectionField>;
}

type Solvers = Record<"asBuilt" | "infinite", Record<Wave, ReturnType<typeof sectionSolver>>>;

/** Currents are gathered along a section into bins of a wavelength over this. */
const BINS_PER_WAVELENGTH = 200;
/** A polarization that has under about this share of the beam's power is too weak to give a ratio. */
const WEAK_POLARIZATION = 0.01;
/** Columns times rows³. A larger section, as under a distant radome, would take over a second to factorize. */
const MOST_WORK = 6e8;

/** The currents' integrals along the other axis, with the phase of a wave that has `crossCosine` along that. */
function collapsed(
  groups: Iterable<readonly CurrentMoment[]>,
  axis: Axis,
  frequency: number,
  crossCosine: number,
): CurrentMoment[][] {
  const step = wavelength(frequency) / BINS_PER_WAVELENGTH;
  const phaseRate = wavenumber(frequency) * crossCosine;
  const levels = new Map<string, Map<number, CurrentMoment>>();
  for (const group of groups) {
    const level = group[0]?.level;
    if (!level) continue;
    const bins = levels.get(JSON.stringify(level)) ?? new Map<number, CurrentMoment>();
    levels.set(JSON.stringify(level), bins);
    for (const source of group) {
      const phase = polar(1, phaseRate * source[otherAxis(axis)]);
      const below = Math.floor(source[axis] / step);
      for (const bin of [below, below + 1]) {
        const weight = scaled(phase, 1 - Math.abs(source[axis] / step - bin));
        const { alongX, alongY } = bins.get(bin) ?? { alongX: ZERO, alongY: ZERO };
        bins.set(bin, {
          level,
          x: axis === "x" ? bin * step : 0,
          y: axis === "y" ? bin * step : 0,
          alongX: add(alongX, times(weight, source.alongX)),
          alongY: add(alongY, times(weight, source.alongY)),
        });
      }
    }
  }
  return [...levels.values()].map((bins) => [...bins.values()]);
}

/**
 * The share of a current that is kept. A line runs on into its connector, and cut off at the board's edge it would radiate
 * a charge that is not there. So the currents fade over the last half wavelength, but not on the patches.
 */
function fadedToEdges(at: Mm, board: Span, patches: Span, lambda: Mm): number {
  const depths = [0, 1].map((end) => {
    const inward = end === 0 ? 1 : -1;
    const length = Math.min(lambda / 2, inward * (item(patches, end) - item(board, end)));
    return (inward * (at - item(board, end))) / length;
  });
  return Math.sin((Math.PI / 2) * clamp(Math.min(...depths), 0, 1)) ** 2;
}

function placed(source: CurrentMoment, axis: Axis, strata: Strata, isBoxed: boolean): PlacedSource[] {
  const { level, alongX, alongY } = source;
  const s = source[axis];
  if (isBoxed && !hasSourcesOn(level, "front")) return [];
  if (level.kind === "via") {
    const [low, high] = level.faces;
    return [{ kind: "via", s, z: [heightOfFace(strata, low), heightOfFace(strata, high)], current: alongX }];
  }
  const along = axis === "x" ? { alongS: alongX, alongT: alongY } : { alongS: alongY, alongT: scaled(alongX, -1) };
  if (level.kind === "copper") return [{ kind: "current", s, z: heightOfFace(strata, level.face), ...along }];
  return [{ kind: "slot", s, sides: isBoxed || level.isShielded ? [1] : [1, -1], ...along }];
}

function solversOf({ asBuilt, infinite }: Surroundings): Solvers {
  return {
    asBuilt: { tm: sectionSolver(asBuilt, "tm"), te: sectionSolver(asBuilt, "te") },
    infinite: { tm: sectionSolver(infinite, "tm"), te: sectionSolver(infinite, "te") },
  };
}

type Sections = Record<Axis, Surroundings & { readonly solvers: Solvers }>;

/** All ports of a model share them. */
const sectionsOf = oncePer((model: Model) => {
  const solved = (planned: Planned, frequency: number): Sections | undefined => {
    const patchFace = model.faces.get(model.stack.patches?.layer ?? "") ?? 0;
    const both = perAxis((axis) =>
      surroundingsOf(planned, model.hasBox, model.network.solver.green.strata, patchFace, axis, frequency),
    );
    const isTooLarge = AXES.some(
      (axis) => both[axis].asBuilt.ss.length * both[axis].asBuilt.zs.length ** 3 > MOST_WORK,
    );
    return isTooLarge ? undefined : perAxis((axis) => ({ ...both[axis], solvers: solversOf(both[axis]) }));
  };
  const { frame } = model;
  return memoized(String, (frequency: number) => frame && solved({ ...model, frame }, frequency));
});

/** As the pattern of infinite layers has it: referred to the stack's outer face, with φ = 180° at negative angles. */
function fieldsAt(fields: Record<Wave, SectionField>, angles: readonly number[], k: number, top: Mm): Field[] {
  const [thetas = [], phis = []] = [fields.tm, fields.te].map((field) => field.farField(angles.map(radians)));
  return angles.map((angle, index) => {
    const reference = polar(Math.sign(angle) || 1, -k * top * Math.cos(radians(angle)));
    return { theta: times(item(thetas, index), reference), phi: times(item(phis, index), reference) };
  });
}

/** Undefined for a feed that has no board round it, or where the sections are too large to solve. */
export function builtRadiation(
  model: Model,
  { atFrequency, state, radiation }: DrivenAntenna,
): BuiltRadiation | undefined {
  const { antenna, network, feeds } = model;
  const { frequency } = atFrequency;
  const sections = sectionsOf(model)(frequency);
  if (!sections) return undefined;
  const { strata } = network.solver.green;
  const k = wavenumber(frequency);
  const top = heightOfFace(strata, strata.front.layers.length);
  const patches = boundsOf(patchesOf(feeds.flatMap(({ elements }) => elements)).flat());

  const solvedAlong = (axis: Axis, crossCosine: number): SolvedSection => {
    const board = sections[axis].asBuilt.ground;
    const share = (at: Mm): number => fadedToEdges(at, board, spanOf(patches, axis), wavelength(frequency));
    const moments = collapsed(sourcesOf(network, atFrequency, state), axis, frequency, crossCosine).map((onLevel) =>
      onLevel.map((moment) => ({
        ...moment,
        alongX: scaled(moment.alongX, share(moment[axis])),
        alongY: scaled(moment.alongY, share(moment[axis])),
      })),
    );
    const sources = moments.flat().flatMap((moment) => placed(moment, axis, strata, model.hasBox));
    const { tm, te } = sections[axis].solvers.asBuilt;
    return { moments, sources, fields: { tm: tm(sources), te: te(sources) } };
  };
  const tilts = perAxis((axis) => tiltSine(antenna.lattice[axis]));
  const throughBeam = perAxis((axis) => solvedAlong(axis, tilts[otherAxis(axis)]));
  const principal = perAxis((axis) => (tilts[otherAxis(axis)] === 0 ? throughBeam[axis] : solvedAlong(axis, 0)));

  const sectionFactors = perAxis((axis): Record<Axis, Complex> => {
    const angles = [degrees(Math.asin(tilts[axis]))];
    const built = item(fieldsAt(throughBeam[axis].fields, angles, k, top), 0);
    const infinite = item(radiationFrom(model, frequency, throughBeam[axis].moments).cut(axis, angles), 0);
    const floor = WEAK_POLARIZATION * (magnitude(infinite.theta) ** 2 + magnitude(infinite.phi) ** 2);
    const ratioOf = (part: keyof Field): Complex => {
      const change = times(minus(built[part], infinite[part]), conjugate(infinite[part]));
      return add([1, 0], scaled(change, 1 / (magnitude(infinite[part]) ** 2 + floor)));
    };
    return perAxis((polarization) => ratioOf(polarization === axis ? "theta" : "phi"));
  });

  const beamFactors = perAxis((polarization) => times(sectionFactors.x[polarization], sectionFactors.y[polarization]));

  const addedAlong = (axis: Axis): number => {
    const { sources, fields } = throughBeam[axis];
    const { solvers, opening } = sections[axis];
    const [from, to] = spanOf(patches, otherAxis(axis));
    const width = Math.max(to - from, wavelength(frequency) / 2);
    const spreading = squareRoot([width * width, -wavelength(frequency) * (opening[1] - opening[0])]);
    const changes = (["tm", "te"] as const).map((wave) =>
      minus(fields[wave].power, solvers.infinite[wave](sources).power),
    );
    return sum(changes.map((change) => divide(change, spreading)[0]));
  };

  const cut: BuiltRadiation["cut"] = (axis, angles, crossCosine = 0) => {
    const across = otherAxis(axis);
    // A conical cut keeps its shape on infinite layers.
    const fields =
      crossCosine === 0 ? fieldsAt(principal[axis].fields, angles, k, top) : radiation.cut(axis, angles, crossCosine);
    const factorOf = (polarization: Axis): Complex =>
      (crossCosine === 0 ? sectionFactors[across] : beamFactors)[polarization];
    return fields.map(({ theta, phi }) => ({ theta: times(theta, factorOf(axis)), phi: times(phi, factorOf(across)) }));
  };
  return { cut, addedPower: sum(AXES.map(addedAlong)), beamFactors };
}
