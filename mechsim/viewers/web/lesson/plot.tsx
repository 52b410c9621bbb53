// The machine's own counts of operations, beside the definition's n³ ANDs.

import { range } from "../bits";

const LARGEST = 8;
const x = (n: number) => 20 + (250 * n) / LARGEST;
const y = (count: number) => 160 - (140 * count) / LARGEST ** 3;

export function Plot({ counts }: { counts: Record<string, number> }) {
  const measured = Object.entries(counts).map((pair) => pair.map(Number));
  const cubes = range(4 * LARGEST + 1).map((quarters) => `${x(quarters / 4)},${y((quarters / 4) ** 3)}`);
  const told = measured.map(([n, count]) => `${n}×${n}: ${count} operations, against ${n ** 3} ANDs.`);
  return (
    <svg
      class="plot"
      viewBox="0 0 310 195"
      role="img"
      aria-label={`A plot of counts against n. ${told.join(" ")}`}
    >
      <path class="axis" d={`M${x(0)} ${y(0)}H${x(LARGEST)}`} />
      {[2, 4, 6, 8].map((n) => (
        <text key={n} x={x(n)} y={y(0) + 14}>
          {n}
        </text>
      ))}
      <text x={x(LARGEST / 2)} y={y(0) + 30}>
        n, the size of the matrices
      </text>
      <polyline class="cubes" points={cubes.join(" ")} />
      <text x={x(LARGEST) + 18} y={y(LARGEST ** 3) + 4}>
        {LARGEST ** 3}
      </text>
      <path class="cubes" d="M20 18h24" />
      <text class="key" x="52" y="22">
        the definition: n³ ANDs
      </text>
      <circle cx="32" cy="38" r="4" />
      <text class="key" x="52" y="42">
        the machine: operations
      </text>
      <polyline class="counted" points={measured.map(([n, count]) => `${x(n)},${y(count)}`).join(" ")} />
      {measured.map(([n, count]) => (
        <g key={n} transform={`translate(${x(n)} ${y(count)})`}>
          <circle r="4" />
          <text class="count" x={n < LARGEST ? -10 : 18} y={n < LARGEST ? -8 : 4}>
            {count}
          </text>
        </g>
      ))}
    </svg>
  );
}
