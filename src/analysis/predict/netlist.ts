// The circuit of all the feeds: a list of launches, lines and pieces, and a list of the connections between their ports.

import type { Launch } from "../../antenna/layout/plan.ts";
import type { Feed } from "../../antenna/network/feed.ts";
import type { Mm } from "../../base/lengths.ts";
import { groupBy, item, range } from "../../base/lists.ts";
import type { Fragment, LaunchBlock, LineBlock, Node, Wired } from "./blocks.ts";
import { blocksOf } from "./blocks.ts";
import type { Connection, Multiport, Netlist } from "./circuit.ts";
import type { PieceBlock } from "./local-frame.ts";
import { inLocalFrame } from "./local-frame.ts";
import type { Layering } from "./strata.ts";

export type Block = LaunchBlock | LineBlock | PieceBlock;

export interface BlockComponent extends Multiport {
  readonly block: Block;
}

/** Whether the piece holds elements, and is not just a discontinuity of the lines. */
export function holdsElements({ elements }: PieceBlock): boolean {
  return elements.length > 0;
}

function merged(fragments: readonly Wired<Fragment>[]): Wired<Fragment> {
  const blocks = fragments.map(({ block }) => block);
  const shapes = {
    outlines: blocks.flatMap(({ shapes }) => shapes.outlines),
    vias: blocks.flatMap(({ shapes }) => shapes.vias),
    leads: blocks.flatMap(({ shapes }) => shapes.leads),
  };
  return {
    block: { kind: "fragment", shapes, elements: blocks.flatMap(({ elements }) => elements) },
    nodes: fragments.flatMap(({ nodes }) => nodes),
  };
}

/** The feeds of an element's ports each draw a fragment of it. Those that share an element make one piece. */
function piecesOf(fragments: readonly Wired<Fragment>[]): Wired<PieceBlock>[] {
  // Disjoint sets, each named by its earliest fragment, whose first lead becomes the piece's.
  const parents = range(fragments.length);
  const rootOf = (index: number): number => (parents[index] === index ? index : rootOf(item(parents, index)));
  const fragmentAtSite = new Map<string, number>();
  for (const [index, { block }] of fragments.entries()) {
    for (const { site } of block.elements) {
      const key = `${site.centre.x} ${site.centre.y}`;
      const roots = [rootOf(index), rootOf(fragmentAtSite.get(key) ?? index)];
      parents[Math.max(...roots)] = Math.min(...roots);
      fragmentAtSite.set(key, index);
    }
  }
  return [...groupBy(range(fragments.length), rootOf).values()].map((indices) =>
    inLocalFrame(merged(indices.map((index) => item(fragments, index)))),
  );
}

/** Depth first from each input, by the blocks' first ports. In this order the circuit is solved fastest. */
function fromInputsOutward(blocks: readonly Wired<Block>[]): Wired<Block>[] {
  const byFirstNode = new Map(blocks.map((wired) => [item(wired.nodes, 0), wired]));
  const ordered: Wired<Block>[] = [];
  const visit = (wired: Wired<Block> | undefined): void => {
    if (!wired) return;
    ordered.push(wired);
    for (const node of wired.nodes.slice(1)) visit(byFirstNode.get(node));
  };
  for (const wired of blocks) if (wired.block.kind === "launch" && !wired.block.isOutput) visit(wired);
  return ordered;
}

/** Numbers the ports, and connects those that share a node. */
function numbered(blocks: readonly Wired<Block>[]): Netlist<BlockComponent> {
  const components: BlockComponent[] = [];
  const connections: Connection[] = [];
  const portAtNode = new Map<Node, number>();
  let port = 0;
  for (const { block, nodes } of blocks) {
    components.push({ block, firstPort: port, portCount: nodes.length });
    for (const node of nodes) {
      const partner = portAtNode.get(node);
      if (partner === undefined) portAtNode.set(node, port);
      else connections.push([partner, port]);
      port++;
    }
  }
  return { components, connections };
}

/** The feeds are in the order of their launches. */
export function netlistOf(
  feeds: readonly Feed[],
  launches: readonly Launch[],
  layering: Layering,
  guidedWavelength: Mm,
): Netlist<BlockComponent> {
  const blocks = feeds.flatMap((feed, index) => blocksOf(feed, index, launches, layering, guidedWavelength));
  const fragments = blocks.flatMap(({ block, nodes }) => (block.kind === "fragment" ? [{ block, nodes }] : []));
  const others = blocks.flatMap(({ block, nodes }) => (block.kind === "fragment" ? [] : [{ block, nodes }]));
  return numbered(fromInputsOutward([...others, ...piecesOf(fragments)]));
}
