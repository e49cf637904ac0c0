// A picture of copper with dimension lines. A label slides along its line until it touches nothing.
import { around, type Bounds, boundsOf, corners, grown, inMm, moved, type Point } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { range } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";

type Pair = readonly [number, number];

/** A key, the two points that it measures between, and how many pixels to the left of them its line is drawn. */
export type Callout = readonly [key: string, from: Pair, to: Pair, aside: number];

/** In pixels, at the style sheet's 11: a wide font's letter, a line of text, and the distance from a line to its label's middle. */
const LETTER = 6.6;
const TEXT_HEIGHT = 14;
const BESIDE = 9;
const LEAST_VIEW = { width: 340, height: 220 };

function overlap(first: Bounds, second: Bounds): boolean {
  return (
    first.left <= second.right && second.left <= first.right && first.bottom <= second.top && second.bottom <= first.top
  );
}

function xy({ x, y }: Point): string {
  return `${decimal(x, 1)} ${decimal(y, 1)}`;
}

/** `scale` is in pixels to the mm. */
export function dimensioned(
  shapes: readonly (readonly [Ring, string])[],
  callouts: readonly Callout[],
  scale: number,
): string {
  const at = ([x, y]: Pair): Point => ({ x: x * scale, y: -y * scale });
  const rings = shapes.map(([ring, fill]) => ({ fill, ring: ring.map((corner) => at(inMm(corner))) }));
  const lines = callouts.flatMap(([key, from, to, aside]) => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (length === 0) return [];
    const along = { x: (to[0] - from[0]) / length, y: (from[1] - to[1]) / length };
    const out = (place: Pair, by: number): Point => ({ x: at(place).x + along.y * by, y: at(place).y - along.x * by });
    const middle: Pair = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    return {
      key,
      along,
      text: `${key.split(".")[1]} ${decimal(length)}`,
      path: [at(from), out(from, aside), out(to, aside), at(to)],
      onLine: out(middle, aside),
      beside: out(middle, aside + BESIDE * Math.sign(aside)),
    };
  });
  const taken = [
    ...rings.flatMap(({ ring }) => sidesOf(ring)),
    ...lines.flatMap(({ path }) => sidesOf(path).slice(0, -1)),
  ].map(boundsOf);
  const labels: Bounds[] = [];

  const drawn = lines.map(({ key, along, text, path, onLine, beside }) => {
    const width = LETTER * text.length;
    const isVertical = along.x === 0;
    const slid = (slide: number): { centre: Point; box: Bounds; leader: Point[] } => {
      const centre = moved(beside, along, slide);
      const box = isVertical ? around(centre, TEXT_HEIGHT, width) : around(centre, width, TEXT_HEIGHT);
      // The line runs on under a label that has slid.
      return { centre, box, leader: [onLine, moved(onLine, along, slide)] };
    };
    const slides = range(400).map((step) => (step % 2 === 0 ? -1.5 : 1.5) * step);
    const isFree = ({ box, leader }: ReturnType<typeof slid>): boolean =>
      ![...taken, ...labels].some((other) => overlap(box, other)) &&
      !labels.some((label) => overlap(label, boundsOf(leader)));
    const { centre, box, leader } = slides.map(slid).find(isFree) ?? slid(0);
    labels.push(box);
    taken.push(boundsOf(leader));
    return tag("g", { class: "dimension", "data-key": key }, [
      tag("path", { d: [path, leader].map((points) => `M${points.map(xy).join("L")}`).join("") }),
      tag("text", { transform: `translate(${xy(centre)})${isVertical ? " rotate(-90)" : ""}`, dy: 3.5 }, text),
    ]);
  });

  const all = grown(boundsOf([...taken, ...labels].flatMap(corners)), 4);
  const width = all.right - all.left;
  const height = all.top - all.bottom;
  const view = grown(all, Math.max(0, LEAST_VIEW.width - width) / 2, Math.max(0, LEAST_VIEW.height - height) / 2);
  const viewBox = `${xy({ x: view.left, y: view.bottom })} ${xy({ x: view.right - view.left, y: view.top - view.bottom })}`;
  const filled = rings.map(({ ring, fill }) => tag("polygon", { points: ring.map(xy).join(" "), fill, opacity: 0.8 }));
  return tag("svg", { viewBox }, [...filled, ...drawn]);
}
