import { item, range } from "../../base/lists.ts";
import { escaped, tag } from "../../base/markup.ts";
import { clamp, decimal } from "../../base/numbers.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { thinnedCurve, thinnedLocus } from "./thinning.ts";

export interface Series {
  readonly label: string;
  readonly points: readonly (readonly [number, number])[];
  readonly dashed?: boolean;
}

export interface Axis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

const COLOURS = ["#1f66c1", "#d1495b", "#2a9d5c", "#8a5cc2", "#d98a1d", "#1aa3b0", "#7a5230", "#5c6670"];
const GRID = "#d5dae0";
const FRAME = { left: 48, top: 28, width: 430, height: 250 };

function ticks({ from, to }: Axis): number[] {
  const magnitude = 10 ** Math.floor(Math.log10((to - from) / 7));
  const step = magnitude * ([1, 2, 3, 5].find((factor) => (to - from) / (factor * magnitude) <= 7) ?? 10);
  const first = Math.ceil(from / step);
  return range(Math.floor(to / step) - first + 1).map((index) => (first + index) * step);
}

function curves(series: readonly Series[], place: (x: number, y: number) => [number, number]): string[] {
  let legend = FRAME.left;
  return series.flatMap(({ label, points, dashed }, index) => {
    const colour = item(COLOURS, index % COLOURS.length);
    const path = points
      .map(([x, y]) =>
        place(x, y)
          .map((value) => decimal(value, 1))
          .join(),
      )
      .join(" ");
    const key = tag("text", { x: legend, y: 16, fill: colour }, `${dashed ? "┅" : "━"} ${escaped(label)}`);
    legend += 30 + 6.2 * label.length;
    return [
      tag("polyline", {
        points: path,
        fill: "none",
        stroke: colour,
        "stroke-width": 1.6,
        "stroke-dasharray": dashed ? "4 3" : undefined,
      }),
      key,
    ];
  });
}

function figure(label: string, content: readonly string[]): string {
  return tag(
    "svg",
    { viewBox: "0 0 500 320", role: "img", "aria-label": label, "font-size": 12, class: "plot" },
    content,
  );
}

/** `band` shades a stretch of the x axis. */
export function linePlot(x: Axis, y: Axis, series: readonly Series[], band?: readonly [number, number]): string {
  const { left, top, width, height } = FRAME;
  const across = (value: number): number => left + (width * (value - x.from)) / (x.to - x.from);
  const up = (value: number): number => top + (height * (y.to - clamp(value, y.from, y.to))) / (y.to - y.from);
  const inside = series.map((one) => ({
    ...one,
    points: thinnedCurve(
      one.points.filter(([value]) => value >= x.from && value <= x.to),
      across,
    ),
  }));
  return figure(`${y.label} against ${x.label}`, [
    ...(band
      ? [
          tag("rect", {
            x: decimal(across(band[0])),
            y: top,
            width: decimal(across(band[1]) - across(band[0])),
            height,
            fill: "#ffe9a8",
          }),
        ]
      : []),
    ...ticks(x).flatMap((at) => [
      tag("path", { d: `M${decimal(across(at))} ${top}v${height}`, stroke: GRID }),
      tag("text", { x: decimal(across(at)), y: top + height + 16, "text-anchor": "middle" }, decimal(at)),
    ]),
    ...ticks(y).flatMap((at) => [
      tag("path", { d: `M${left} ${decimal(up(at))}h${width}`, stroke: GRID }),
      tag("text", { x: left - 6, y: decimal(up(at) + 4), "text-anchor": "end" }, decimal(at)),
    ]),
    tag("text", { x: left + width / 2, y: 313, "text-anchor": "middle" }, escaped(x.label)),
    tag(
      "text",
      { transform: `translate(12 ${top + height / 2}) rotate(-90)`, "text-anchor": "middle" },
      escaped(y.label),
    ),
    ...curves(inside, (a, b) => [across(a), up(b)]),
  ]);
}

/** Each series' points are reflections; `marker` is ringed. */
export function smithChart(series: readonly Series[], marker?: Complex): string {
  const radius = 140;
  const place = (real: number, imaginary: number): [number, number] => [250 + radius * real, 170 - radius * imaginary];
  const ring = (real: number, imaginary: number, size: number, stroke = GRID): string => {
    const [cx, cy] = place(real, imaginary).map((value) => decimal(value, 1));
    return tag("circle", { cx, cy, r: decimal(radius * size, 1), fill: "none", stroke });
  };
  const levels = [0.2, 0.5, 1, 2, 5];
  // An arc of constant reactance runs from the open circuit to the rim.
  const reactance = (x: number): string => {
    const end = place((x * x - 1) / (x * x + 1), (2 * x) / (x * x + 1));
    const size = decimal(radius / Math.abs(x), 1);
    return tag("path", {
      d: `M${place(1, 0).join(" ")}A${size} ${size} 0 0 ${x > 0 ? 1 : 0} ${end.map((value) => decimal(value, 1)).join(" ")}`,
      fill: "none",
      stroke: GRID,
    });
  };
  return figure("Smith chart", [
    ...[0, ...levels].map((r) => ring(r / (1 + r), 0, 1 / (1 + r))),
    ...levels.flatMap((x) => [reactance(x), reactance(-x)]),
    tag("path", { d: `M${place(-1, 0).join(" ")}h${2 * radius}`, stroke: GRID }),
    ...levels.map((r) =>
      tag("text", { x: decimal(place((r - 1) / (r + 1), 0)[0] + 2, 1), y: 181, "font-size": 9 }, decimal(r)),
    ),
    ...curves(
      series.map((one) => ({ ...one, points: thinnedLocus(one.points) })),
      place,
    ),
    ...(marker ? [ring(marker[0], marker[1], 0.03, "#000")] : []),
  ]);
}
