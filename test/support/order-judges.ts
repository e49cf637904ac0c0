// Judges of a package as a fab and a buyer get it. They read its bytes, and know nothing of the model or of templates/.
import { parse } from "yaml";
import { Connectivity, pointInside } from "../../src/base/geometry/connectivity.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { areaOf, intersect, piecesOf, regionOf, subtract } from "../../src/base/geometry/region.ts";
import { flattened } from "../../src/base/geometry/shape.ts";
import { readImage } from "../../src/output/rules/read-image.ts";

const textOf = (content) => Buffer.from(content).toString();

/** Each board's files, with the function that each declares. The patch board lies in front of the feed board. */
function boardsIn(files) {
  const boards = ["feed-board", "patch-board"].map((id) => {
    const own = [...files]
      .filter(([path]) => path.startsWith(`${id}/`) && !path.endsWith(".pdf"))
      .map(([path, content]) => ({ path, text: textOf(content) }))
      .map((file) => ({ ...file, use: /TF\.FileFunction,([^*\r\n]*)/.exec(file.text)?.[1] ?? "" }));
    const all = (pattern) => own.filter(({ path, use }) => pattern.test(use) || pattern.test(path));
    return { id, all, isPresent: own.length > 0 };
  });
  const present = boards.filter(({ isPresent }) => isPresent);
  if (present.length === 0) throw new Error("the files hold no board; render the group boards");
  return present;
}

const regionIn = async ({ text }) => paint((await readImage(text, "gerber")).strokes);
const holesIn = async ({ text }) => (await readImage(text, "drill")).strokes.map(({ shape }) => shape);

/** From the netlist, whose unit is 2540 nm. */
function portsOf(board) {
  const records = board.all(/\.ipc$/)[0].text.matchAll(/^327.{17}(J\d+) .*A(\d\d)X([+-]\d{6})Y([+-]\d{6})/gm);
  return [...records].map(([, name, layer, x, y]) => ({ name, layer: Number(layer), at: point(2540 * x, 2540 * y) }));
}

/** The copper that a probe can touch on a face. No mask file means no mask. */
async function bareCopper(board, boards, { use, copper }) {
  const side = use.split(",")[2];
  if (side === "Inr") return [];
  const [mask] = board.all(new RegExp(`^Soldermask,${side}`));
  const bare = mask ? intersect(copper, await regionIn(mask)) : copper;
  const cover = boards[boards.indexOf(board) + (side === "Top" ? 1 : -1)];
  if (!cover) return bare;
  const { outlines } = await readImage(cover.all(/^Profile/)[0].text, "gerber");
  return subtract(bare, [flattened(outlines[0])]);
}

/** How far from a port its ground may surface, and the least land that takes a probe or solder. */
const REACH = nm(6);
const LEAST_LAND = nm(0.3) ** 2;
/** From a probe's pin to the plane, past its antipad. */
const PAST_ANTIPAD = nm(3);

async function unreachableOn(board, boards, ports) {
  const layers = [];
  for (const file of board.all(/^Copper,/))
    layers.push({ use: file.use, number: Number(/L(\d+)/.exec(file.use)[1]), copper: await regionIn(file) });
  const joins = [];
  for (const file of board.all(/^Plated,/)) {
    const [, first, last] = file.use.split(",").map(Number);
    const passed = layers.flatMap(({ number }, index) => (number >= first && number <= last ? index : []));
    joins.push(...(await holesIn(file)).map(({ centre }) => ({ at: centre, layers: passed })));
  }
  const nets = new Connectivity(
    layers.map(({ copper }) => copper),
    joins,
  );
  const faces = await Promise.all(layers.map((layer) => bareCopper(board, boards, layer)));

  return ports.flatMap(({ name, layer, at }) => {
    const own = layers.findIndex(({ number }) => number === layer);
    const signal = nets.groupAt(own, at);
    // The port's ground is the nearest other copper under its line.
    const others = [...layers.keys()].filter((index) => index !== own);
    const plane = [at, point(at.x + PAST_ANTIPAD, at.y + PAST_ANTIPAD)]
      .flatMap((spot) =>
        others.toSorted((a, b) => Math.abs(a - own) - Math.abs(b - own)).map((index) => nets.groupAt(index, spot)),
      )
      .find((group) => group !== undefined && group !== signal);
    if (signal === undefined || plane === undefined) return `${board.id} ${name}: no line over a ground plane`;
    const isReached = faces.some((bare, index) =>
      piecesOf(intersect(bare, [corners(around(at, 2 * REACH))])).some(
        (land) => areaOf(regionOf(land)) >= LEAST_LAND && nets.groupAt(index, pointInside(land.outer)) === plane,
      ),
    );
    return isReached ? [] : `${board.id} ${name}: no bare copper near it is joined to its ground plane`;
  });
}

/** The ports whose ground does not come to the surface. `files` needs the group `boards`. */
export async function unreachablePorts(files) {
  const boards = boardsIn(files);
  const fed = boards.filter((board) => portsOf(board).length > 0);
  if (fed.length === 0) return ["no netlist has a port"];
  return (await Promise.all(fed.map((board) => unreachableOn(board, boards, portsOf(board))))).flat();
}

const ANY = { includes: () => true };
const JLC_FORM = [/TG155/, /Specify Stackup/];

/** What each fab sells: thicknesses as on its form, in mm, copper in µm, and what an order of each stack must say. */
const FABS = {
  jlcpcb: {
    laminates: {
      "FR-4": { thickness: [0.4, 0.6, 0.8, 1, 1.2, 1.6, 2], copper: [35, 70], largest: [670, 600] },
      RO4350B: { thickness: [0.508, 0.762, 1.524], copper: [35], finish: ["enig"], drill: 0.2, largest: [590, 438] },
    },
    stacks: { "JLC04161H-7628": JLC_FORM, "JLC04161H-3313": JLC_FORM },
    finish: ["enig", "hasl"],
    drill: 0.15,
    inner: (layer) => `.G${layer - 1}`,
  },
  oshpark: {
    laminates: { "FR-4": { thickness: [1.6], copper: [35], largest: [558.8, 406.4] } },
    stacks: { "oshpark-4-layer": [/four-layer/, /^(?!.*two-layer)/s] },
    finish: ["enig"],
    drill: 0.254,
    inner: (layer) => `.G${layer}L`,
  },
  aisler: {
    laminates: { "FR-4": { thickness: [1.6], copper: [35, 70], largest: [400, 400] } },
    finish: ["enig", "hasl"],
    drill: 0.3,
    inner: (layer) => `.internalplane${layer - 1}.ger`,
  },
  eurocircuits: {
    laminates: {
      "FR-4": { thickness: [0.8, 1, 1.2, 1.55, 2, 2.4, 3.2], copper: [35] },
      RO4350B: { thickness: [0.254, 0.508], copper: [35], finish: ["enig"] },
    },
    finish: ["enig", "hasl"],
    drill: 0.25,
  },
  pcbway: {
    laminates: {
      "FR-4": { thickness: [0.2, 0.3, 0.4, 0.6, 0.8, 1, 1.2, 1.6, 2, 2.4, 2.6, 2.8, 3, 3.2], copper: [35, 70, 105] },
      RO4003C: { copper: [35] },
      RO4350B: { copper: [35] },
    },
    drill: 0.3,
  },
  thesis: { laminates: { RO3003: {}, "RT/duroid 5880": {} }, drill: 0.3 },
  milling: { anyLaminate: {}, finish: ["bare"], drill: 0.4 },
};

function billIn(files) {
  if (!files.has("bom.csv")) throw new Error("the files hold no bom.csv; render the group report");
  const cellsOf = (line) =>
    [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(([, quoted, plain]) => quoted ?? plain);
  return textOf(files.get("bom.csv")).split("\r\n").map(cellsOf);
}

async function unsoldOn(board, fab, [, , description, note], quotations) {
  const [layers, material, thickness, copper, finish] = description.split(", ");
  const stack = /on the stack (.*)/.exec(layers)?.[1];
  const offer = stack ? fab.stacks?.[stack] && {} : (fab.laminates?.[material] ?? fab.anyLaminate);
  const sold = { thickness: ANY, copper: ANY, finish: ANY, largest: [Infinity, Infinity], ...fab, ...offer };
  const sides = /([\d.]+) × ([\d.]+) mm$/.exec(description).slice(1).map(Number);
  const isListed = offer !== undefined && sold.thickness.includes(Number.parseFloat(thickness));
  const isQuoted = /ask for a quotation/.test(note);
  const drills = board.all(/^Plated,/);
  const holes = (await Promise.all(drills.map(holesIn))).flat();
  const job = JSON.parse(board.all(/\.gbrjob$/)[0].text);
  const notes = board.all(/fab-notes\.txt$/)[0].text;
  const faults = [
    [!isListed && (quotations === "refused" || !isQuoted), `${stack ?? `${material}, ${thickness}`} is not sold`],
    [isListed && isQuoted, "a board that is sold is to be quoted"],
    [isListed && !sold.copper.includes(Number.parseFloat(copper)), `${copper} is not sold`],
    [!sold.finish.includes(finish), `${finish} is not sold`],
    [sides.toSorted((a, b) => b - a).some((side, index) => side > sold.largest[index]), "the board is too large"],
    [holes.some(({ diameter }) => diameter < nm(sold.drill - 0.002)), `a plated hole is under ${sold.drill} mm`],
    [isListed && drills.some(({ use }) => !use.endsWith("PTH")), "blind vias are not sold"],
    [(holes.length === 0) !== description.includes("no plated holes"), "the bill and the drill files differ"],
    [job.GeneralSpecs.LayerNumber > Number.parseInt(layers, 10), "the bill has fewer layers than the files"],
    [
      thickness.endsWith("finished") && job.GeneralSpecs.BoardThickness !== Number.parseFloat(thickness),
      "the bill and the job file differ in thickness",
    ],
    ...(fab.stacks?.[stack] ?? []).map((words) => [
      !words.test(note) || !words.test(notes),
      `the bill or the notes miss ${words}`,
    ]),
    ...board
      .all(/^Copper,L\d+,Inr/)
      .map(({ path, use }) => [!path.endsWith(fab.inner?.(/\d+/.exec(use)[0]) ?? ""), `${path} would be misread`]),
  ];
  return faults.flatMap(([isFault, text]) => (isFault ? `${board.id}: ${text}` : []));
}

/**
 * What the bill of materials asks of a fab that the fab does not sell. `files` needs the groups `boards` and `report`.
 * A stack, laminate or core that the bill itself sends for a quotation passes, unless `quotations` is "refused".
 */
export async function unsoldItems(files, quotations = "allowed") {
  const { profile } = parse(textOf(files.get("design.resolved.yaml"))).rules;
  if (!FABS[profile]) throw new Error(`the judge does not know what ${profile} sells`);
  const bill = billIn(files);
  const faults = boardsIn(files).map((board) => {
    const row = bill.find(([part]) => part === board.id);
    return row ? unsoldOn(board, FABS[profile], row, quotations) : [`${board.id} is not in the bill`];
  });
  return (await Promise.all(faults)).flat();
}
