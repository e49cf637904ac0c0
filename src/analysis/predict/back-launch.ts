// The two-port between the cable of a port behind the board and what the moment method solves of it: the opening in the
// ground plane, or the line on the last layer.

import { backFace } from "../../antenna/fixture/assembly.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { ringCount, ringDiameter } from "../../antenna/layout/back-ground.ts";
import { mountOf, notchHeight, passesBuriedPlane } from "../../antenna/layout/back-port.ts";
import { lineOfWidth } from "../../antenna/network/line.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { dielectricsOf, heightOf, lineBoard } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
import { coaxImpedance } from "../../base/rf/coax.ts";
import type { LineProperties, Substrate } from "../../base/rf/constants.ts";
import { FREE_SPACE_IMPEDANCE, SYSTEM_IMPEDANCE, wavelength, wavenumber } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import type { LadderElement } from "../../base/rf/ladder.ts";
import { ladderScattering } from "../../base/rf/ladder.ts";
import type { Scattering } from "../../base/rf/scattering.ts";

/** A wire in a cage of N wires of radius r on a circle of radius a has Z = η₀/(2π√εr)·[ln(a/r₀) + ln(a/(N·r))/N]. */
function viaBehindPlane(antenna: Antenna, frequency: number): LadderElement {
  const { stack, ground } = antenna;
  const plane = heightOf(stack, stack.ground)[0];
  const plies = dielectricsOf(lineBoard(stack)).filter(({ z }) => z[1] <= plane);
  const depth = plane - backFace(stack);
  const permittivity =
    sum(plies.map((ply) => ply.thickness * ply.laminate.permittivity)) / sum(plies.map((ply) => ply.thickness));
  const count = ringCount(antenna);
  const ring = ringDiameter(antenna);
  const bore = ring * (ring / (count * ground.via_diameter)) ** (1 / count);
  return {
    impedance: coaxImpedance(mountOf(antenna).hole, bore, permittivity),
    angle: (2 * Math.PI * depth) / wavelength(frequency, permittivity),
  };
}

/**
 * In siemens, of a disc of radius a at the height h. Chew and Kong (1980) give
 *
 *   C = ε₀·εr·π·a²/h · {1 + 2h/(π·εr·a)·[ln(a/2h) + 1.41·εr + 1.77 + (0.268·εr + 1.65)·h/a]}
 */
function discSusceptance(diameter: Mm, { thickness, permittivity }: Substrate, frequency: number): number {
  const radius = Math.max(diameter, thickness) / 2;
  const ratio = thickness / radius;
  const fringe = Math.log(0.5 / ratio) + 1.41 * permittivity + 1.77 + (0.268 * permittivity + 1.65) * ratio;
  return (wavenumber(frequency) / FREE_SPACE_IMPEDANCE) * radius * ((permittivity * Math.PI) / ratio + 2 * fringe);
}

/**
 * The moment method solves the neck as a plain microstrip from the axis on. Three capacitances add to that: the pad's, that
 * of the insulator which lies on the neck, and in the exit those to the ground beside it and to the notch over it. They
 * stand along the neck, whose length is then taken off again. Before them the return current crosses the laminate, by the
 * vias round the opening, which is taken as so much more coaxial line.
 */
function landCircuit(antenna: Antenna, frequency: number): LadderElement[] {
  const { lead, launcher } = antenna;
  const mount = mountOf(antenna);
  const { pad, opening, exit, neck, land, body } = mount;
  const { laminate } = lead;
  const line = lineOfWidth({ ...lead, medium: { ...lead.medium, frequency } }, neck);
  const k0 = wavenumber(frequency);
  const perLength = ({ impedance, effectivePermittivity }: LineProperties): number =>
    (k0 * Math.sqrt(effectivePermittivity)) / impedance;
  const plain = perLength(line.static);
  const beside = perLength(groundedCoplanar(neck, (exit - neck) / 2, laminate));
  const inAir =
    (plain / line.static.effectivePermittivity) *
    (1 - (line.static.effectivePermittivity - 1) / (laminate.permittivity - 1 || Infinity));
  const insulator = item(launcher.coax?.sections ?? [], -1).permittivity;
  const throat = Math.sqrt(Math.max(0, opening ** 2 - exit ** 2)) / 2;
  const height = notchHeight(mount);
  const toNotch = ((k0 / FREE_SPACE_IMPEDANCE) * neck * (body.length - opening)) / 2 / height;
  const places = [0, (pad + opening) / 4, (throat + land.length / 2) / 2];
  const susceptances = [
    discSusceptance(pad, laminate, frequency) - (plain * pad) / 2,
    ((insulator - 1) * inAir * (opening - pad)) / 2,
    (beside - plain) * (land.length / 2 - throat) + Math.max(0, toNotch),
  ];
  const along = (length: Mm): LadderElement => ({
    impedance: line.impedance,
    angle: (2 * Math.PI * length) / line.guidedWavelength,
  });
  const outward = places.flatMap((place, index) => [
    along(place - (places[index - 1] ?? 0)),
    { shunt: item(susceptances, index) },
  ]);
  const toPlane = { impedance: SYSTEM_IMPEDANCE, angle: k0 * laminate.thickness * Math.sqrt(laminate.permittivity) };
  return [toPlane, ...outward, along(-item(places, -1))].reverse();
}

export function backScattering(antenna: Antenna, frequency: number): Scattering {
  const { stack, lead } = antenna;
  if (linesFaceBeam(stack))
    return ladderScattering(passesBuriedPlane(stack) ? [viaBehindPlane(antenna, frequency)] : [], SYSTEM_IMPEDANCE);
  return ladderScattering(mountOf(antenna).tab ? [] : landCircuit(antenna, frequency), lead.impedance);
}
