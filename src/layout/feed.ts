import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
import { between, cross, dot, mm, nm, type Point } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { decimal } from "../numbers.ts";
import {
  bend,
  bendReach,
  type Exit,
  line,
  openStub,
  type Part,
  type Port,
  type Run,
  type TeeSizes,
  tee,
  teeStem,
} from "./parts.ts";
import type { Route, Waypoint } from "./route.ts";

export interface JoinedPart extends Part {
  readonly entry: Port;
  /** The part that feeds it. */
  readonly parent?: JoinedPart;
}

/** Where the wave has come to, and how. */
export interface Arrival {
  readonly port: Port;
  readonly part?: JoinedPart;
  readonly runs: readonly Run[];
}

export interface Feed {
  readonly input: Port;
  readonly parts: readonly JoinedPart[];
  /** At each slot's centre; `part` is the stub beyond it. */
  readonly elements: readonly Arrival[];
  /** Lines that end in another port. */
  readonly outputs: readonly Arrival[];
}

export function teeSizes({ network }: Design, arms: readonly Route[]): TeeSizes {
  const isLast = arms.every(({ end }) => end.kind === "element");
  return {
    taperLength: nm(network.taper_length),
    transformerWidth: nm(network.transformer_width),
    transformerLength: nm(isLast ? network.last_transformer_length : network.transformer_length),
    junctionWidth: nm(network.junction_width),
    junctionLength: nm(network.junction_length),
    notchDepth: nm(isLast ? network.last_notch_depth : network.notch_depth),
  };
}

/** Joins parts along a route. `lead` makes the parts that come first, such as a connector's pad. */
export function drawFeed(
  design: Design,
  route: Route,
  input: Port,
  lead: readonly ((port: Port) => Part)[] = [],
): Feed {
  const { mitre } = design.network;
  const parts: JoinedPart[] = [];
  const elements: Arrival[] = [];
  const outputs: Arrival[] = [];

  const join = (from: Arrival, part: Part): Arrival[] => {
    const joined = { ...part, entry: from.port, parent: from.part };
    parts.push(joined);
    return part.exits.map(({ port, runs }: Exit) => ({ port, part: joined, runs: [...from.runs, ...runs] }));
  };
  const approach = (from: Arrival, target: Waypoint, shortBy: number): Arrival => {
    const length = dot(between(from.port.at, target), from.port.heading) - shortBy;
    if (length < 0) {
      const place = `(${decimal(mm(target.x))}, ${decimal(mm(target.y))})`;
      const change = target.key === "network.input_offset" ? "reduce it" : "increase it, or shorten the dividers";
      throw new InputError({
        key: target.key,
        message: `leaves ${decimal(mm(-length))} mm too little room for the bends and dividers near ${place}; ${change}`,
      });
    }
    return length === 0 ? from : item(join(from, line(from.port, length)), 0);
  };
  const sideOf = ({ port }: Arrival, from: Point, to: Point): number =>
    Math.sign(cross(port.heading, between(from, to)));

  const follow = (start: Arrival, { way, end }: Route): void => {
    let here = start;
    for (const [index, corner] of way.slice(0, -1).entries()) {
      here = approach(here, corner, bendReach(here.port.width, mitre));
      here = item(join(here, bend(here.port, sideOf(here, corner, item(way, index + 1)), mitre)), 0);
    }
    const last = item(way, -1);
    if (end.kind === "divider") {
      const sizes = teeSizes(design, end.arms);
      const stem = approach(here, last, teeStem(here.port.width, sizes));
      const arms = join(stem, tee(stem.port, sizes));
      const leftFirst = sideOf(stem, item(end.arms[1].way, 0), item(end.arms[0].way, 0)) > 0;
      for (const [index, arm] of end.arms.entries()) follow(item(arms, leftFirst ? index : 1 - index), arm);
    } else if (end.kind === "element") {
      const slot = approach(here, last, 0);
      join(slot, openStub(slot.port, nm(design.element.stub_length)));
      elements.push({ ...slot, part: item(parts, -1) });
    } else {
      outputs.push(approach(here, last, 0));
    }
  };

  let start: Arrival = { port: input, runs: [] };
  for (const make of lead) start = item(join(start, make(start.port)), 0);
  follow(start, route);
  return { input, parts, elements, outputs };
}
