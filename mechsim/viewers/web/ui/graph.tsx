// A graph, with its nodes on a circle.

import { onesOf } from "../bits";
import type { Bits, Lit } from "../data";

const RING = 68; // the circle's radius, in a picture 200 high
const LONGEST = 10; // letters of a name that are shown

export function Graph({ nodes, edges, lit }: { nodes: string[]; edges: Bits; lit?: Lit | null }) {
  const isLong = nodes.some((name) => name.length > 3); // such names stand beside their nodes
  const radius = Math.min(isLong ? 9 : 19, (2.6 * RING) / nodes.length);
  const at = (node: number, ring = RING) => {
    const turn = (2 * Math.PI * node) / nodes.length;
    return [ring * Math.sin(turn), -ring * Math.cos(turn)];
  };
  const pairsOf = (bits: Bits) => bits.flatMap((row, i) => onesOf(row).map((j) => [i, j]));
  const [pairs, gained] = [pairsOf(edges), pairsOf(lit?.paths ?? []).filter(([i, j]) => edges[i][j] !== "1")];
  const isDirected = pairs.some(([i, j]) => edges[j][i] !== "1");

  function edge([i, j]: number[]) {
    const [[x, y], [toX, toY]] = [at(i), at(j)];
    if (i === j)
      return <circle key={i} cx={x - (radius * y) / RING} cy={y + (radius * x) / RING} r={0.6 * radius} />;
    const share = (radius + 1) / Math.hypot(toX - x, toY - y);
    const [dx, dy] = [(toX - x) * share, (toY - y) * share];
    return <path key={`${i} ${j}`} d={`M${x + dx} ${y + dy}L${toX - dx} ${toY - dy}`} />;
  }

  /** A long name stands outside the ring, where no edge runs. */
  function label(name: string, node: number) {
    const [x, y] = at(node, radius + 4);
    const isBeside = Math.abs(x) > 1;
    const shown = name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;
    if (!isLong)
      return (
        <text class="within" font-size={0.85 * radius}>
          {name}
        </text>
      );
    return (
      <text
        x={x}
        y={isBeside ? 1.3 * y : 1.7 * y}
        font-size={Math.min(14, 2 * radius)}
        text-anchor={isBeside ? (x > 0 ? "start" : "end") : "middle"}
      >
        {shown}
      </text>
    );
  }

  const told = (some: number[][]) => some.map(([i, j]) => `${nodes[i]} to ${nodes[j]}`).join(", ");
  return (
    <svg
      id="graph"
      class={isLong ? "named" : ""}
      viewBox={isLong ? "-160 -100 320 200" : "-100 -100 200 200"}
      role="img"
      aria-label={`The graph. Its edges: ${told(pairs) || "none"}${gained.length ? `. Paths found: ${told(gained)}` : ""}`}
    >
      {["tip", "gained-tip"].map((id) => (
        <marker
          key={id}
          id={id}
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="6"
          markerHeight="6"
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" />
        </marker>
      ))}
      {lit?.triangles.map((corners) => (
        <polygon key={String(corners)} points={corners.map((node) => at(node)).join(" ")} />
      ))}
      <g class="edges gained" marker-end={isDirected ? "url(#gained-tip)" : undefined}>
        {gained.map(edge)}
      </g>
      <g class="edges" marker-end={isDirected ? "url(#tip)" : undefined}>
        {pairs.map(edge)}
      </g>
      {nodes.map((name, i) => (
        <g
          key={name}
          class={`node ${lit?.asked.includes(i) ? "asked" : ""} ${lit?.found.includes(i) ? "found" : ""}`}
          transform={`translate(${at(i)})`}
        >
          <circle r={radius} />
          {label(name, i)}
        </g>
      ))}
    </svg>
  );
}
