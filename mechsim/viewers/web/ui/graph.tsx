// A graph, with its nodes on a circle.

import { onesOf } from "../bits";
import type { Bits, Lit } from "../data";

const RING = 68; // the circle's radius, in a picture 200 wide

export function Graph({ nodes, edges, lit }: { nodes: string[]; edges: Bits; lit?: Lit | null }) {
  const isLong = nodes.some((name) => name.length > 3); // such names stand beside their nodes
  const radius = Math.min(isLong ? 9 : 19, (2.6 * RING) / nodes.length);
  const at = (node: number, ring = RING) => {
    const turn = (2 * Math.PI * node) / nodes.length;
    return [ring * Math.sin(turn), -ring * Math.cos(turn)];
  };
  const pairs = edges.flatMap((row, i) => onesOf(row).map((j) => [i, j]));
  const isDirected = pairs.some(([i, j]) => edges[j][i] !== "1");

  function edge([i, j]: number[]) {
    const [[x, y], [toX, toY]] = [at(i), at(j)];
    if (i === j)
      return <circle key={i} cx={at(i, RING + radius)[0]} cy={at(i, RING + radius)[1]} r={radius / 2} />;
    const share = (radius + 1) / Math.hypot(toX - x, toY - y);
    const [dx, dy] = [(toX - x) * share, (toY - y) * share];
    return <path key={`${i} ${j}`} d={`M${x + dx} ${y + dy}L${toX - dx} ${toY - dy}`} />;
  }

  const told = pairs.map(([i, j]) => `${nodes[i]} to ${nodes[j]}`).join(", ");
  return (
    <svg
      id="graph"
      viewBox="-100 -100 200 200"
      role="img"
      aria-label={`The graph. Its edges: ${told || "none"}`}
    >
      <marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0L8 4L0 8z" />
      </marker>
      {lit?.triangles.map((corners) => (
        <polygon key={String(corners)} points={corners.map((node) => at(node)).join(" ")} />
      ))}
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
          <text
            y={isLong ? Math.sign(at(i)[1]) * (radius + 9) : 0}
            font-size={radius * (isLong ? 1.4 : 0.85)}
          >
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}
