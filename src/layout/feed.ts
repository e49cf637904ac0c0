import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
import { between, cross, dot, mm, nm, type Point } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { armSection, isEqual, teeSizes } from "./dividers.ts";
import {
  bend,
  bendReach,
  type Exit,
  line,
  openStub,
  type Part,
  type Port,
  type Run,
  section,
  tee,
  teeStem,
} from "./parts.ts";
import { pitchNeeded } from "./room.ts";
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
  /** Its share of the input's power, losses aside. */
  readonly power: number;
}

export interface Feed {
  readonly input: Port;
  readonly parts: readonly JoinedPart[];
  /** At each slot's centre; `part` is the stub beyond it. */
  readonly elements: readonly Arrival[];
  /** Lines that end in another port. */
  readonly outputs: readonly Arrival[];
}

function remedyFor(design: Design, key: string): string {
  if (key === "network.input_offset") return "reduce it";
  const axis = (["x", "y"] as const).find((candidate) => key === `array.pitch_${candidate}`);
  const needed = axis ? pitchNeeded(design, design.rules.min_line_spacing)[axis] : 0;
  return axis && needed > design.array[`pitch_${axis}`]
    ? `a pitch of ${decimal(needed)} mm would fit, or use a thinner feed_board`
    : "increase it, or shorten the dividers";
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
    return part.exits.map(({ port, runs }: Exit) => ({
      port,
      power: from.power,
      part: joined,
      runs: [...from.runs, ...runs],
    }));
  };
  const approach = (from: Arrival, target: Waypoint, shortBy: number): Arrival => {
    const length = dot(between(from.port.at, target), from.port.heading) - shortBy;
    if (length < 0) {
      const place = `(${decimal(mm(target.x))}, ${decimal(mm(target.y))})`;
      const change = remedyFor(design, target.key);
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
      const sizes = teeSizes(design, end);
      const stem = approach(here, last, teeStem(here.port.width, sizes));
      const arms = join(stem, tee(stem.port, sizes));
      const leftFirst = sideOf(stem, item(end.arms[1].way, 0), item(end.arms[0].way, 0)) > 0;
      for (const [index, arm] of end.arms.entries()) {
        const share = index === 0 ? end.share : 1 - end.share;
        const exit = { ...item(arms, leftFirst ? index : 1 - index), power: here.power * share };
        follow(isEqual(end) ? exit : item(join(exit, section(exit.port, armSection(design, share))), 0), arm);
      }
    } else if (end.kind === "element") {
      const slot = approach(here, last, 0);
      join(slot, openStub(slot.port, nm(design.element.stub_length)));
      elements.push({ ...slot, part: item(parts, -1) });
    } else {
      outputs.push(approach(here, last, 0));
    }
  };

  let start: Arrival = { port: input, runs: [], power: 1 };
  for (const make of lead) start = item(join(start, make(start.port)), 0);
  follow(start, route);
  return { input, parts, elements, outputs };
}
