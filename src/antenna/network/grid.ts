// The sites of a subarray, and the first piece of route at each. Every topology builds on these.
import type { Axis } from "../../base/geometry/axis.ts";
import { perAxis } from "../../base/geometry/axis.ts";
import { EAST, leftOf, moved, nm, point } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { magnitude, phaseOf, polar, times } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Grid, GridLine, PatchArray } from "./array.ts";
import { axesOf } from "./array.ts";
import { chainAt } from "./branch.ts";
import { chainCentres, measureElement } from "./extent.ts";
import type { LatticeAxis } from "./lattice.ts";
import { correctionFactors, tiltSine } from "./lattice.ts";
import type { Branch, ChainEnd } from "./route.ts";
import type { GridLines, Site, Subarray } from "./sites.ts";
import { drivesOf, SIGNAL_NET } from "./sites.ts";

/** All of the array's elements on one feed, phased for its tilt. */
export function wholeArray(array: PatchArray, net = SIGNAL_NET): Subarray {
  const linesAlong = (axis: LatticeAxis): GridLines => {
    const { amplitudes, count, pitch } = axis;
    const even = range(count).map((index) => nm((index - (count - 1) / 2) * pitch));
    // On one line, listed sizes can space the patches unevenly.
    const centres = axis.joinedBy === "line" && chainCentres(array, amplitudes);
    const places = centres ? centres.map(({ x }) => item(even, 0) + x - item(centres, 0).x) : even;
    // The beam leans toward the elements that lag.
    const lag = (2 * Math.PI * tiltSine(axis)) / nm(wavelength(array.frequency));
    return {
      places,
      weights: amplitudes.map((amplitude, index) => polar(amplitude, 0 - lag * item(places, index))),
      corrections: correctionFactors(axis),
    };
  };
  return { net, ...perAxis((axis) => linesAlong(array.lattice[axis])) };
}

function unwrapped(drives: readonly Complex[]): number[] {
  const phases: number[] = [];
  for (const phase of drives.map(phaseOf)) {
    const turns = ((phases.at(-1) ?? phase) - phase) / (2 * Math.PI);
    phases.push(Math.abs(turns) > 0.5 ? phase + 2 * Math.PI * Math.round(turns) : phase);
  }
  return phases;
}

/** A quarter turn takes the grid's +y to -x. */
function mirroredLine(line: GridLine): GridLine {
  return {
    ...line,
    places: line.places.map((place) => 0 - place).reverse(),
    weights: line.weights.toReversed(),
    drives: line.drives.toReversed(),
    phases: line.phases.toReversed(),
  };
}

export function gridOf(array: PatchArray, subarray: Subarray): Grid {
  const line = (axis: Axis): GridLine => ({
    ...subarray[axis],
    drives: drivesOf(subarray[axis]),
    phases: unwrapped(drivesOf(subarray[axis])),
    key: `array.pitch_${axis}`,
    pitch: nm(array.lattice[axis].pitch),
  });
  const { along, across } = axesOf(array);
  return {
    array,
    net: subarray.net,
    along: line(along),
    across: along === "x" ? line(across) : mirroredLine(line(across)),
    aside: measureElement(array).entry.aside,
  };
}

function siteAt({ array, net, along, across }: Grid, column: number, row: number): Site {
  const at = point(item(along.places, column), item(across.places, row));
  const weight = times(item(along.weights, column), item(across.weights, row));
  const drive = times(item(along.drives, column), item(across.drives, row));
  return { centre: array.port.axis === "x" ? at : leftOf(at), weight, drive, net };
}

/** `lead` is in radians, beyond the site's own phase. */
export function elementAt(grid: Grid, column: number, row: number, heading = EAST, lead = 0): Branch {
  const { array, along, across, aside } = grid;
  const first = item(along.drives, column);
  const second = item(across.drives, row);
  const start = moved(point(item(along.places, column), item(across.places, row)), leftOf(heading), aside);
  // The angles are added without wrapping, which keeps the junctions of neighbouring blocks in line.
  const weight = {
    size: magnitude(first) * magnitude(second),
    angle: item(along.phases, column) + item(across.phases, row) + lead,
  };
  return chainAt(array, start, { kind: "chain", sites: [siteAt(grid, column, row)], amplitudes: [1] }, weight);
}

/** A whole row on one line. Along it the pitch sets the phases. */
export function rowOnOneLine(grid: Grid, row: number): Branch {
  const { array, along, across, aside } = grid;
  const sites = along.places.map((_, column) => siteAt(grid, column, row));
  const start = point(item(along.places, 0), item(across.places, row) + aside);
  const weight = item(across.drives, row);
  const end: ChainEnd = { kind: "chain", sites, amplitudes: along.weights.map(magnitude) };
  return chainAt(array, start, end, { size: magnitude(weight), angle: item(across.phases, row) });
}
