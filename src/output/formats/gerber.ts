// Gerber X2, after Ucamco's specification, revision 2022.02. With format 4.6 in mm, one unit is one nanometre.

import type { Board, CopperLayer, Feature, Side } from "../../antenna/layout/model.ts";
import { profileOf } from "../../antenna/layout/model.ts";
import { boundsOf, centreOf, mmText, type Point } from "../../base/geometry/point.ts";
import { type Contour, outlined, type Shape, sidesOf } from "../../base/geometry/shape.ts";
import { sha256 } from "../../base/hash.ts";
import { item } from "../../base/lists.ts";
import { PRODUCT } from "../../base/product.ts";
import { guidFrom, hexEscaped, type Stamp, stampLines } from "./stamp.ts";

interface Graphic {
  readonly shape: Shape;
  readonly polarity: "dark" | "clear";
  readonly function?: string;
  readonly net?: string;
  /** A contour is filled unless it is stroked, or is a rectangular pad. */
  readonly as?: "stroke" | "pad";
}

type PartStamp = Stamp & { readonly isPanel: boolean; readonly hasAttributes: boolean };

const PROFILE_PEN = "C,0.1";

function xy({ x, y }: Point): string {
  return `X${x}Y${y}`;
}

function trace(contour: Contour): string[] {
  let mode = "G01";
  const draws = sidesOf(contour).flatMap(([{ arc, x, y }, to]) => {
    const wanted = arc ? (arc.clockwise ? "G02" : "G03") : "G01";
    const change = wanted === mode ? [] : [`${wanted}*`];
    mode = wanted;
    return [...change, `${xy(to)}${arc ? `I${arc.centre.x - x}J${arc.centre.y - y}` : ""}D01*`];
  });
  return [`${xy(item(contour, 0))}D02*`, ...draws, ...(mode === "G01" ? [] : ["G01*"])];
}

function isRectangle(shape: Shape): boolean {
  if (shape.kind !== "contour" || shape.contour.length !== 4) return false;
  return sidesOf(shape.contour).every(([from, to]) => from.x === to.x || from.y === to.y);
}

function templateOf({ shape, as }: Graphic): string | undefined {
  if (shape.kind === "circle") return `C,${mmText(shape.diameter)}`;
  if (as !== "pad") return as && PROFILE_PEN;
  const { left, right, bottom, top } = boundsOf(shape.contour);
  return `R,${mmText(right - left)}X${mmText(top - bottom)}`;
}

function body(graphics: readonly Graphic[]): string[] {
  const apertures = new Map<string, number>();
  const [definitions, commands]: [string[], string[]] = [[], []];
  let state: { polarity: string; net?: string; aperture?: number } = { polarity: "dark" };
  for (const graphic of graphics) {
    const { shape, polarity, net } = graphic;
    const labelled = (lines: string[]): string[] =>
      graphic.function ? [`%TA.AperFunction,${graphic.function}*%`, ...lines, "%TD.AperFunction*%"] : lines;
    const template = templateOf(graphic);
    const key = `${template} ${graphic.function}`;
    if (template && !apertures.has(key)) {
      apertures.set(key, 10 + apertures.size);
      definitions.push(...labelled([`%ADD${apertures.get(key)}${template}*%`]));
    }
    const aperture = apertures.get(key) ?? state.aperture;
    if (polarity !== state.polarity) commands.push(polarity === "dark" ? "%LPD*%" : "%LPC*%");
    if (net !== state.net) commands.push(net === undefined ? "%TD.N*%" : `%TO.N,${net}*%`);
    if (aperture !== state.aperture) commands.push(`D${aperture}*`);
    state = { polarity, net, aperture };

    if (shape.kind === "circle") commands.push(`${xy(shape.centre)}D03*`);
    else if (graphic.as === "pad") commands.push(`${xy(centreOf(boundsOf(shape.contour)))}D03*`);
    else
      commands.push(
        (graphic.as ? trace(shape.contour) : labelled(["G36*", ...trace(shape.contour), "G37*"])).join("\n"),
      );
  }
  // Some readers take a file without apertures for the obsolete RS-274D.
  return [
    ...(definitions.length > 0 ? definitions : [`%ADD10${PROFILE_PEN}*%`]),
    "%LPD*%",
    "G75*",
    "G01*",
    ...commands,
  ];
}

export function projectGuid({ hash }: Stamp): string {
  return guidFrom(sha256(hash));
}

/** The file's attributes become the standard comments that the specification has for old readers, and the others go. */
function withoutAttributes(text: string): string {
  return text.replace(/^%(TF\..*)\*%$/gm, "G04 #@! $1*").replace(/^%T[AOD].*\n/gm, "");
}

function gerber(
  stamp: PartStamp,
  fileFunction: string,
  polarity: "Positive" | "Negative",
  graphics: readonly Graphic[],
): string {
  const name = hexEscaped(stamp.name, /[^ -~]|[%*\\,]/g, "\\u");
  const text = [
    ...stampLines(stamp).map((line) => `G04 ${line}*`),
    `%TF.GenerationSoftware,${PRODUCT.name},${PRODUCT.name},${PRODUCT.version}*%`,
    `%TF.ProjectId,${name},${projectGuid(stamp)},${stamp.hash}*%`,
    `%TF.Part,${stamp.isPanel ? "Array" : "Single"}*%`,
    `%TF.SameCoordinates,${projectGuid(stamp)}*%`,
    `%TF.FileFunction,${fileFunction}*%`,
    `%TF.FilePolarity,${polarity}*%`,
    "%FSLAX46Y46*%",
    "%MOMM*%",
    ...body(graphics),
    "M02*\n",
  ].join("\n");
  return stamp.hasAttributes ? text : withoutAttributes(text);
}

const FUNCTIONS: Record<Feature["role"], string | undefined> = {
  conductor: "Conductor",
  "via-pad": "ViaPad",
  "connector-pad": "ConnectorPad",
  fiducial: "FiducialPad,Panel",
  marking: "NonConductor",
  antipad: "AntiPad",
  opening: undefined,
};

export function copperFunction({ side, number }: Pick<CopperLayer, "side" | "number">): string {
  return `Copper,L${number},${{ top: "Top", inner: "Inr", bottom: "Bot" }[side]}`;
}

export function maskFunction(side: Side): string {
  return side === "top" ? "Soldermask,Top" : "Soldermask,Bot";
}

export function pasteFunction(side: Side): string {
  return side === "top" ? "Paste,Top" : "Paste,Bot";
}

export const PROFILE_FUNCTION = "Profile,NP";

export function copperGerber(layer: Pick<CopperLayer, "side" | "number" | "features">, stamp: PartStamp): string {
  const graphics = layer.features.map(
    (feature): Graphic => ({
      ...feature,
      function: FUNCTIONS[feature.role],
      // Etch compensation can clip a pad at a corner of the board.
      as: feature.role === "connector-pad" && isRectangle(feature.shape) ? "pad" : undefined,
    }),
  );
  return gerber(stamp, copperFunction(layer), "Positive", graphics);
}

export function maskGerber(side: Side, openings: readonly Shape[], stamp: PartStamp): string {
  const graphics = openings.map((shape): Graphic => ({ shape, polarity: "dark", function: "Material" }));
  return gerber(stamp, maskFunction(side), "Negative", graphics);
}

export function pasteGerber(side: Side, pads: readonly Shape[], stamp: PartStamp): string {
  const graphics = pads.map((shape): Graphic => ({ shape, polarity: "dark", function: "Material", as: "pad" }));
  return gerber(stamp, pasteFunction(side), "Positive", graphics);
}

export function profileGerber(board: Board, stamp: PartStamp): string {
  const stroked = (shape: Shape): Graphic => ({ shape, polarity: "dark", function: "Profile", as: "stroke" });
  return gerber(stamp, PROFILE_FUNCTION, "Positive", profileOf(board).map(outlined).map(stroked));
}
