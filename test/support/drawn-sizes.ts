// A machined part's sizes twice over: as its drawing gives them, and as its STEP file has them. Both count from the datums.
import { python } from "./outside.ts";

const text = (value) => String(Number(value.toFixed(3)) + 0);
const numbersIn = (label) => (label.match(/\d+(\.\d+)?/g) ?? []).map(Number);
const sorted = (sizes) => Object.fromEntries(Object.entries(sizes).map(([name, list]) => [name, list.toSorted()]));

/** Each as often as the drawing gives it, without those in brackets. */
export function sizesOnDrawing(path) {
  const { labels } = python("read_dxf.py", path);
  const on = (...layers) => labels.flatMap(([layer, label]) => (layers.includes(layer) ? label : []));
  const ordinates = (axis) =>
    on(`ORDINATES_${axis}`).flatMap((label) => (label.startsWith("(") ? [] : numbersIn(label)[0]));
  const named = (pattern) =>
    on("TEXT").flatMap((label) => (pattern.test(label) ? numbersIn(label.match(pattern)[0])[0] : []));
  const [xs, zs] = ["X", "Z"].map(ordinates);
  // The detail counts from face B too.
  const [, ...inDetail] = ordinates("Y").slice(ordinates("Y").lastIndexOf(0) || Infinity);
  const ys = ordinates("Y")
    .slice(0, ordinates("Y").lastIndexOf(0) || Infinity)
    .concat(inDetail);
  const ledge = zs.toSorted((a, b) => a - b)[1];
  const floors = named(/[\d.]+ ±[\d.]+ ledge to floor/).map((step) => ledge + step);
  const steps = named(/^Ø[\d.]+ ±/).toSorted((a, b) => b - a);
  const axisHeight = ledge - numbersIn(on("BASIC").find((label) => /^\d/.test(label)) ?? "")[0];

  const holes = [];
  let callout = "";
  const cells = labels
    .filter(([layer, label]) => layer === "HOLES" || (layer === "BASIC" && /^[XYZ] /.test(label)))
    .sort((a, b) => Math.round(b[3] - a[3]) || a[2] - b[2])
    .map(([, label]) => label);
  for (const [index, label] of cells.entries()) {
    if (/^\d+× /.test(label)) callout = label;
    if (!label.startsWith("#")) continue;
    const [x, other] = [1, 2].map((cell) => cells[index + cell]);
    const [diameter, depth] = numbersIn(callout.slice(callout.lastIndexOf("Ø")).replace(/ P7/, ""));
    if (other.includes("detail"))
      holes.push(...steps.map((step, order) => `${x} Z ${text(axisHeight)} Ø${step} to ${text(inDetail[order])}`));
    else holes.push(`${x} ${other} Ø${diameter} ${depth ? `to ${depth}` : "THRU"}`);
  }
  return sorted({
    x: [...xs, ...named(/[\d.]+ wide/).map((width) => xs.at(-1) + width)].map(text),
    y: ys.map(text),
    z: [...zs, ...floors, ...named(/[\d.]+ ±[\d.]+ wall/).map((wall) => Math.max(...zs) + wall)].map(text),
    holes,
    radii: [...new Set(named(/R[\d.]+/).map(text))],
    flare: named(/[\d.]+ land/).map((land) => `${named(/[\d.]+° to Z/)}° from ${text(floors[0] + land)}`),
  });
}

/** Each once. A tray is drawn from the front, and the other parts from behind. */
export function sizesOfSolid(path) {
  const isFromFront = path.endsWith("tray.step");
  const { solids, faces } = python("read_step.py", path, "faces");
  const [{ box: whole }] = solids;
  const spansOf = ({ box }) =>
    [!isFromFront, false, isFromFront].map((isReversed, axis) =>
      isReversed
        ? [whole[axis + 3] - box[axis + 3], whole[axis + 3] - box[axis]]
        : [box[axis] - whole[axis], box[axis + 3] - whole[axis]],
    );
  const length = ([from, to]) => to - from;
  const middle = ([from, to]) => text((from + to) / 2);
  const isSame = (a, b) => Math.abs(a - b) < 1e-3;
  const ofType = (type) => faces.filter((face) => face.type === type);
  const planes = ofType("Plane").map(spansOf);
  const levels = (axis) => [
    ...new Set(planes.filter((spans) => isSame(length(spans[axis]), 0)).map((spans) => text(spans[axis][0]))),
  ];
  const holes = [];
  const radii = new Set();
  const tips = ofType("Cone").map(spansOf);
  for (const face of ofType("Cylinder")) {
    const [x, y, z] = spansOf(face);
    const isUpright = isSame(length(x), length(y));
    const along = isUpright ? z : y;
    // A corner is a quarter of a cylinder, as wide as its radius.
    if (face.area < 0.75 * Math.PI * length(x) * length(along)) {
      radii.add(text(length(x)));
      continue;
    }
    const across = isUpright ? y : z;
    const hasTip = tips.some(
      (tip) => middle(tip[0]) === middle(x) && middle(tip[isUpright ? 1 : 2]) === middle(across),
    );
    const end = hasTip || !isUpright ? `to ${text(isUpright ? length(along) : along[1])}` : "THRU";
    holes.push(`X ${middle(x)} ${isUpright ? "Y" : "Z"} ${middle(across)} Ø${text(length(x))} ${end}`);
  }
  // A flat face that runs along x, and slopes.
  const slanted = faces.flatMap((face) => {
    const [x, y, z] = spansOf(face).map(length);
    return Math.min(x, y, z) > 0.01 && isSame(face.area / x, Math.hypot(y, z)) ? [spansOf(face)] : [];
  });
  const flare = slanted.map(
    ([, y, z]) => `${text((180 / Math.PI) * Math.atan2(length(y), length(z)))}° from ${text(z[0])}`,
  );
  return sorted({ x: levels(0), y: levels(1), z: levels(2), holes, radii: [...radii], flare: [...new Set(flare)] });
}

/** The area within each profile that a drawing lists, with its arcs. */
export function profileAreas(path) {
  const cells = python("read_dxf.py", path)
    .labels.filter(([layer]) => layer === "HOLES")
    .sort((a, b) => Math.round(b[3] - a[3]) || a[2] - b[2])
    .map(([, label]) => label);
  const profiles = [];
  for (const [index, label] of cells.entries()) {
    if (label.startsWith("Profile")) profiles.push([]);
    if (!/^(@\d+|CC?W)$/.test(label)) continue;
    const at = [1, 2].map((cell) => Number(cells[index + cell].slice(2)));
    if (label.startsWith("@")) profiles.at(-1).push({ at });
    else Object.assign(profiles.at(-1).at(-1), { centre: at, sense: label === "CCW" ? 1 : -1 });
  }
  const swept = ({ at: [x, y], centre, sense }, index, points) => {
    const [toX, toY] = points[(index + 1) % points.length].at;
    const chord = (x * toY - toX * y) / 2;
    if (!centre) return chord;
    const turn = Math.atan2(toY - centre[1], toX - centre[0]) - Math.atan2(y - centre[1], x - centre[0]);
    const angle = (sense * turn + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
    return chord + (sense * ((x - centre[0]) ** 2 + (y - centre[1]) ** 2) * (angle - Math.sin(angle))) / 2;
  };
  return profiles.map((points) => Math.abs(points.map(swept).reduce((total, part) => total + part)));
}
