// The stack, the laminates and the connector of a design that names none.

import { standsOnConnector } from "../../antenna/compile/antenna.ts";
import { elementConstruction } from "../../antenna/compile/construction.ts";
import { arrangementOf, constructionOf, lineLaminate, stackOf } from "../../antenna/compile/stack.ts";
import { boardsFor } from "../../antenna/launches/kind.ts";
import { bead } from "../../antenna/launches/kinds.ts";
import { LAUNCH_KINDS } from "../../antenna/launches/launcher.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { grippedThickness } from "../../antenna/stack/stack.ts";
import { unlessRefused } from "../../base/errors.ts";
import { item, leastBy, sum } from "../../base/lists.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { plainName } from "../../schema/nearest.ts";
import { coresOnSale, sellsLaminate } from "../../schema/offers.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import { type BoardSection, type Given, SECTIONS, withDefaults } from "../../schema/schema.ts";
import { isOwnBoard } from "../../schema/schema-outline.ts";
import { bandwidthOf, thicknessLimits } from "../synthesis/board.ts";
import { stackChoicesFor, withLayers } from "../synthesis/construction.ts";
import { resolveBoards } from "../synthesis/fab.ts";
import { wantsHousing } from "../synthesis/housing.ts";
import { procedureFor } from "../synthesis/procedures.ts";
import { LAUNCHER_SCHEMAS } from "../synthesis/schema.ts";
import { nest } from "./keys.ts";
import { type DataFile, type Files, findShipped, shippedFiles, writtenFor } from "./library.ts";

/** By dotted key, in mm and GHz. */
export type Values = ReadonlyMap<string, unknown>;

const USUAL_LAMINATES: Record<BoardSection, string> = { feed_board: "RO3003", patch_board: "RT/duroid 5880" };

function numberIn({ entries }: DataFile, key: string): number {
  return Number(writtenFor(entries, key) ?? 0);
}

function givenIn(values: Values): Given & { frequency: number } {
  // Each value has passed its field's schema.
  return { ...Object.fromEntries(SECTIONS.map((section) => [section, {}])), ...nest(values) } as Given & {
    frequency: number;
  };
}

const VERTICAL_SMA = "amphenol-132134";

/** For a feed without a line, `sma` is the jack that stands on the ground plane. */
export function meansVerticalSma(values: Values): boolean {
  return plainName(String(values.get("launcher.connector"))) === "sma" && standsOnConnector(givenIn(values));
}

/** Whether the design gives a laminate or a size, which another stack than `two-cores` would not heed or suit. */
function isSizedByUser(values: Values): boolean {
  const isOfStack = /^((feed|patch)_board\.(?!mask|finish)|stackup\.|tuned$)/;
  const isSize = /^(element|network)\.\w*(length|width|depth|offset|diameter|pad)/;
  return [...values.keys()].some((key) => isOfStack.test(key) || isSize.test(key));
}

/** Of the stacks that the fab sells and that are thin enough for a patch, the one whose lines are widest. */
function soldStack(files: Files, values: Values): string | undefined {
  const profile = findShipped(files, "profiles", String(values.get("rules.profile")))?.name;
  const thicknessesIn = ({ entries }: DataFile): number[] =>
    (writtenFor(entries, "plies") as { readonly thickness?: number }[]).map(({ thickness = Infinity }) => thickness);
  const deepest = FITTED.thickestCore.value.patches * wavelength(Number(values.get("frequency")));
  const serving = shippedFiles(files, "stackups").filter(
    (file) =>
      profile !== undefined &&
      [writtenFor(file.entries, "sold_by")].flat().includes(profile) &&
      // The plane is the last layer but one.
      sum(thicknessesIn(file).slice(1, -3)) <= deepest,
  );
  return serving.length > 0 ? leastBy(serving, (file) => -item(thicknessesIn(file), -2)).name : undefined;
}

/** A feed that has no line gets one behind the ground plane, unless it stands alone on a vertical connector. */
export function suitableStack(files: Files, values: Values, heedsOffers: boolean): string {
  const given = givenIn(values);
  const { columns, rows, positions_x } = withDefaults("array", given.array);
  const { connector = "sma" } = given.launcher;
  const named = plainName(connector) === "sma" ? undefined : findShipped(files, "connectors", connector);
  const style = given.launcher.style ?? (named && writtenFor(named.entries, "style"));
  const kind = LAUNCH_KINDS.find(({ name }) => name === style);
  // A contact at the connector's side cannot meet a probe.
  const hasTab = named !== undefined && numberIn(named, "tab_offset") > 0;
  const needsLine = endsOnPads(given) || (kind !== undefined && !kind.isUpright) || hasTab;
  const isSingle = columns * rows === 1 && positions_x.length === 0 && !hasPortGroups(given);
  const standsAlone = !needsLine && (isSingle || (kind !== undefined && given.network.ports === "element"));
  if (!standsOnConnector(given) || standsAlone) return "none";
  return (heedsOffers && !isSizedByUser(values) ? soldStack(files, values) : undefined) ?? "two-cores";
}

/** The usual laminate if the fab sells it; else the least lossy that it sells in a thickness that serves. */
export function suitableLaminate(section: BoardSection, files: Files, values: Values, heedsOffers: boolean): string {
  const usual = USUAL_LAMINATES[section];
  const given = givenIn(values);
  const { laminate } = stackChoicesFor(elementConstruction(given));
  if (laminate) return laminate;
  const { laminates = [], offers = [] } = given.rules ?? {};
  // A permittivity that is given alone corrects the usual laminate's.
  if (!heedsOffers || sellsLaminate(laminates, usual) || values.has(`${section}.permittivity`)) return usual;

  const sold = shippedFiles(files, "laminates").filter((file) => {
    const stock = [writtenFor(file.entries, "stock")].flat().map(Number);
    const cores = coresOnSale({ material: file.name, stock, stock_copper: numberIn(file, "stock_copper") }, offers);
    const { serves } = thicknessLimits(section, given, numberIn(file, "permittivity"));
    const thickness = given[section]?.thickness;
    const suits = (core: number): boolean => core <= serves && Math.abs((thickness ?? core) / core - 1) <= 0.1;
    return sellsLaminate(laminates, file.name) && cores.some(suits);
  });
  return sold.length > 0 ? leastBy(sold, (file) => numberIn(file, "loss_tangent")).name : usual;
}

/** The one clamped connector that has no placeholder. Its 2.92 mm jack also takes an SMA plug. */
const SOURCED_END_LAUNCH = "southwest-1092-03a";

/** Earlier releases chose a bead, so a design may give sizes that describe one, or that leave no room for an end launch. */
function sizesBead({ launcher, fixture, board }: Given): boolean {
  const hasItsKey = Object.keys(launcher).some((key) => key in bead.keys || key === "pin_diameter");
  const room = [fixture.ledge_width, fixture.ledge_length, fixture.tongue_screws, board.width, board.height];
  return launcher.style ? launcher.style === bead.name : hasItsKey || room.some(Boolean);
}

/** In the order of their ratings. */
const USUAL_CONNECTORS = {
  bead: ["suhner-23-sk-50-0-52", "generic-2.4mm-bead", "generic-1.85mm-bead", "generic-1.0mm-bead"],
  "end-launch": [SOURCED_END_LAUNCH, "southwest-1492-04a", "generic-1.0mm-end-launch"],
  "fine end-launch": ["southwest-1092-01a", "southwest-1492-04a", "generic-1.0mm-end-launch"],
};

function needsFineLaunch(values: Values, heedsOffers: boolean): boolean {
  const given = withLayers(givenIn(values));
  const { fineLaunchBelow } = stackChoicesFor(constructionOf(given));
  if (fineLaunchBelow === undefined) return false;
  const boards = unlessRefused(() => resolveBoards(given, { heedsOffers, givenKeys: [] }));
  return boards ? lineLaminate({ ...given, ...boards }).thickness < fineLaunchBelow(given.frequency) : false;
}

/** In GHz. Above it a soldered launch reflects too much, and analysers' cables have 2.92 mm plugs. */
const SMA_BELOW = 12;

const SMAS = { soldered: "cinch-142-0701-801", clamped: SOURCED_END_LAUNCH };

/** The soldered jack, unless its jaws are made for another thickness of board, or the design sizes a clamped one. */
function suitableSma(files: Files, values: Values, heedsOffers: boolean): string {
  const given = withLayers(givenIn(values));
  const boards = unlessRefused(() => resolveBoards(given, { heedsOffers, givenKeys: [] }));
  const soldered = shippedFiles(files, "connectors").find(({ name }) => name === SMAS.soldered);
  const keys = LAUNCHER_SCHEMAS.get(String(soldered && writtenFor(soldered.entries, "style")))?.shape ?? {};
  if (Object.keys(given.launcher).some((key) => !(key in keys))) return SMAS.clamped;
  const jaws = soldered ? numberIn(soldered, "board_thickness") : 0;
  const [thinnest, thickest] = boardsFor(jaws);
  const thickness = boards ? lineLaminate({ ...given, ...boards }).thickness : jaws;
  // The jaws take the whole board, and the pad suits a line over as thick a laminate.
  const whole = boards ? grippedThickness(stackOf({ ...given, ...boards })) : jaws;
  return thickness >= thinnest && whole <= thickest ? SMAS.soldered : SMAS.clamped;
}

/** An SMA for a single board at a low frequency; else the first usual connector of the right style that covers the band, or the last. */
export function suitableConnector(files: Files, values: Values, heedsOffers: boolean): string {
  const given = withLayers(givenIn(values));
  const arrangement = arrangementOf(given);
  if (standsOnConnector(given)) return VERTICAL_SMA;
  if (endsOnPads(given)) return "none";
  const procedure = procedureFor(given);
  const fitsBox = arrangement.fitsBox && !isOwnBoard(given.board) && given.fixture.kind !== "tray";
  const isBoxed = fitsBox && (wantsHousing(given.fixture) ?? procedure.suitsBox(given));
  const { frequency } = given;
  const bandTop = frequency + bandwidthOf(given) / 2;
  if (!arrangement.fitsBox && frequency < SMA_BELOW) return suitableSma(files, values, heedsOffers);
  const rated = shippedFiles(files, "connectors").filter((file) => numberIn(file, "max_frequency") >= bandTop);
  const endLaunch = needsFineLaunch(values, heedsOffers) ? "fine end-launch" : "end-launch";
  // No bead's figures have a source. One is chosen only if the design sizes it, or where no end launch's have one either.
  const wantsBead = sizesBead(given) || !rated.some(({ name }) => name === SOURCED_END_LAUNCH);
  const usual = USUAL_CONNECTORS[isBoxed && wantsBead && !procedure.hasPortRow(given) ? "bead" : endLaunch];
  return usual.find((name) => rated.some((file) => file.name === name)) ?? item(usual, -1);
}
