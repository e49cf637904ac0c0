// The element and the divider, drawn from the design's own parts, with each dimension named by its key.
import type { Design } from "../design/schema.ts";
import { EAST, inMm, mm, NORTH, nm, point } from "../geometry/point.ts";
import type { Ring } from "../geometry/region.ts";
import { tee, teeStem } from "../layout/divider-shapes.ts";
import { dividerSizes } from "../layout/dividers.ts";
import { elementsOf, slotsOf } from "../layout/elements.ts";
import { drawFeed } from "../layout/feed.ts";
import { waypoint } from "../layout/route.ts";
import { tag } from "../markup.ts";
import { decimal } from "../numbers.ts";
import { INK } from "../report/pictures.ts";

type Pair = readonly [number, number];

/** A key, the two points that it measures between, and how far to the left of them its line is drawn. */
type Dimension = readonly [key: string, from: Pair, to: Pair, aside: number];

function drawing(
  shapes: readonly (readonly [Ring, string])[],
  dimensions: readonly Dimension[],
  centre: Pair,
  reach: number,
): string {
  const scale = 95 / reach;
  const at = ([x, y]: Pair): Pair => [170 + (x - centre[0]) * scale, 125 - (y - centre[1]) * scale];
  const xy = (place: Pair): string => place.map((value) => decimal(value, 1)).join(" ");
  const drawn = dimensions.flatMap(([key, from, to, aside]) => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (length === 0) return [];
    const out = (place: Pair, by: number): Pair => [
      at(place)[0] - ((to[1] - from[1]) / length) * by,
      at(place)[1] - ((to[0] - from[0]) / length) * by,
    ];
    const middle: Pair = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const d = `M${xy(at(from))}L${xy(out(from, aside))}L${xy(out(to, aside))}L${xy(at(to))}`;
    const label = tag(
      "text",
      {
        transform: `translate(${xy(out(middle, aside + 7 * Math.sign(aside)))})${from[0] === to[0] ? " rotate(-90)" : ""}`,
        dy: 3.5,
      },
      `${key.split(".")[1]} ${decimal(length)}`,
    );
    return tag("g", { class: "dimension", "data-key": key }, [tag("path", { d }), label]);
  });
  const filled = shapes.map(([ring, fill]) =>
    tag("polygon", { points: ring.map((corner) => xy(at(inMm(corner)))).join(" "), fill, opacity: 0.8 }),
  );
  return tag("svg", { viewBox: "0 0 340 250" }, [...filled, ...drawn]);
}

function elementSketch(design: Design): string {
  const { element, network } = design;
  const [length, width, aperture] = [element.patch_length / 2, element.patch_width / 2, element.feed === "aperture"];
  const reach = Math.max(width * 1.4, aperture ? element.stub_length * 0.8 : length + element.match_length);
  const route = {
    way: [waypoint(point(0, nm(element.feed_offset)), "element.patch_length")],
    end: { kind: "element" as const, series: [1] },
  };
  const feed = drawFeed(design, route, {
    at: point(-nm(reach + length / 4), nm(element.feed_offset)),
    heading: EAST,
    width: nm(network.line_width),
  });
  const elements = elementsOf(design, feed);
  const [slot, gap] = [element.slot_length / 2, element.slot_width / 2];
  const beyond = (by: number): number => (by * 95) / reach;
  const own: Dimension[] = aperture
    ? [
        ["element.slot_length", [-gap, -slot], [-gap, slot], beyond(length - gap) + 10],
        ["element.slot_width", [-gap, -slot], [gap, -slot], -beyond(width - slot) - 10],
        [
          "element.stub_length",
          [0, -network.line_width / 2],
          [element.stub_length, -network.line_width / 2],
          -beyond(width) - 24,
        ],
      ]
    : [["element.inset_depth", [-length, -width], [element.inset_depth - length, -width], -12]];
  const shapes = [
    ...feed.parts.map(({ outline }) => [outline, INK.copper] as const),
    ...(aperture ? elements.map(({ patch }) => [patch, INK.patch] as const) : []),
    ...slotsOf(elements).map((ring) => [ring, "#ffffff"] as const),
  ];
  return drawing(
    shapes,
    [
      ["element.patch_length", [-length, width], [length, width], 12],
      ["element.patch_width", [-length, -width], [-length, width], 34],
      ...own,
    ],
    [0, 0],
    reach,
  );
}

function dividerSketch({ network }: Design): string {
  const sizes = dividerSizes(network, false);
  const { outline } = tee({ at: point(0, 0), heading: NORTH, width: nm(network.line_width) }, sizes);
  const [half, taper, top] = [
    network.transformer_width / 2,
    mm(sizes.taperLength),
    mm(teeStem(nm(network.line_width), sizes)) + network.line_width / 2,
  ];
  const dimensions: Dimension[] = [
    ["network.line_width", [-network.line_width / 2, 0], [network.line_width / 2, 0], -8],
    ["network.transformer_width", [-half, taper], [half, taper], -(taper * 140) / top - 26],
    ["network.transformer_length", [-half, taper], [-half, taper + network.transformer_length], 40],
    ["network.notch_depth", [0, top - network.notch_depth], [0, top], -90],
  ];
  return drawing([[outline, INK.copper]], dimensions, [0, top * 0.42], top * 0.68);
}

export function sketchesOf(design: Design, hasElements: boolean): string {
  return (hasElements ? elementSketch(design) : "") + dividerSketch(design);
}
