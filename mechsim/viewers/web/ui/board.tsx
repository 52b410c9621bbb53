// A, B and as much of the product as has been read, after the graph if there is one.

import type { App } from "../app";
import { filled, range } from "../bits";
import { type Cell, data, type Fields } from "../data";
import type { Flip, Mode } from "../mode";
import { deciding } from "../scene/tints";
import { savedShapes } from "../source";
import { Watch } from "../watch";
import { say } from "../words";
import { Button, Choice } from "./controls";
import { Graph } from "./graph";
import { Grid } from "./grid";

const GRID_NAMES: Record<string, string[]> = {
  product: ["A", "B", "Product"],
  reach: ["Edges into each row", "Nodes asked", "One step on"],
  closure: ["Paths so far", "Paths, or staying", "Longer paths"],
  triangles: ["Edges that are missing", "Ends of each edge", "Lacks an edge to them"],
};

export function Board({ app }: { app: App }) {
  const { mode, setup } = app;
  const problem = setup?.options.problem ?? data.graph?.problem ?? "product";
  const edges = setup?.fields.a.split(",") ?? data.graph?.edges ?? [];
  const nodes = mode.frame.labels.rows;
  const choose = (cell: Cell) => {
    app.news = [];
    if (mode instanceof Watch && !mode.choose(cell)) app.tell("note", say("cell_unread", cell));
  };
  // An undirected edge has one cell.
  const edge = (i: number, j: number) => (problem === "triangles" && j <= i ? "" : edges[i][j]);
  const flipEdge = ({ row, column }: Cell) => {
    const back = problem === "triangles" ? [{ row: column, column: row }] : [];
    if (edge(row, column)) app.flipField("a", { row, column }, ...back);
  };
  return (
    <>
      {setup && <Chooser app={app} />}
      {problem !== "product" && (
        <div class="grids" style={{ "--across": 2 * nodes.length, "--all": 2 * nodes.length }}>
          <Graph nodes={nodes} edges={edges} lit={mode.frame.lit} />
          <Grid
            name="Graph"
            rows={nodes}
            columns={nodes}
            entry={(i, j) => [edge(i, j)]}
            act={setup && flipEdge}
          />
        </div>
      )}
      <Matrices
        mode={mode}
        names={GRID_NAMES[problem]}
        flip={app.canFlip ? app.flip : undefined}
        choose={mode instanceof Watch ? choose : undefined}
      />
      <p class="hint">
        {setup && `Press a cell of ${problem === "product" ? "A or B" : "the graph"} to flip it. `}
        {mode instanceof Watch && "Press a cell of the product to see why it is so."}
      </p>
    </>
  );
}

type MatricesProps = { mode: Mode; names: string[]; flip?: Flip; choose?: (cell: Cell) => void };

export function Matrices({ mode, names, flip, choose }: MatricesProps) {
  const { machine, frame, chosen, wrong } = mode;
  const { a, b, product, labels, column } = frame;
  const inputs = machine.inputs(frame, column ?? 0);
  const blocks = deciding(mode).filter((block) => block.by_entry);
  const has = (cells: Cell[], i: number, j: number) =>
    cells.some((cell) => cell.row === i && cell.column === j);
  return (
    <div class="grids" style={{ "--across": b.length + b[0].length, "--all": b.length + 2 * b[0].length }}>
      <Grid
        name={names[0]}
        rows={labels.rows}
        columns={labels.inner}
        entry={(i, j) => [
          a[i][j],
          column !== null && inputs[j] === "1" && "active",
          has(blocks, i, j) && "deciding",
          i === chosen?.row && "chosen",
        ]}
        act={flip && ((cell) => flip("a", cell))}
      />
      <Grid
        name={names[1]}
        rows={labels.inner}
        columns={labels.columns}
        marked={column}
        entry={(j, k) => [b[j][k], k === column && "active", k === chosen?.column && "chosen"]}
        act={flip && ((cell) => flip("b", cell))}
      />
      <Grid
        name={names[2]}
        rows={labels.rows}
        columns={labels.columns}
        marked={column}
        entry={(i, k) => [
          product[k]?.[i].replace("?", "") ?? "",
          "read",
          k < product.length && has(wrong, i, k) && "wrong",
          chosen && has([chosen], i, k) && "chosen",
        ]}
        act={choose}
      />
    </div>
  );
}

/** The fields with A and B cut, or padded with 0s. */
export function resized({ a, b, ...others }: Fields, rows: number, inner: number, columns: number): Fields {
  const cut = (text: string, ...shape: [number, number]) => {
    const old = text.split(",");
    return String(filled(...shape, (i, j) => old[i]?.[j] === "1"));
  };
  return { ...others, a: cut(a, rows, inner), b: cut(b, inner, columns) };
}

/** The fields with random bits, so sparse that about half of the product is 1. */
export function randomised(fields: Fields, ...names: string[]): Fields {
  const share = Math.min(0.5, Math.sqrt(Math.LN2 / fields.b.split(",").length));
  const draw = (name: string) => fields[name].replace(/\d/g, () => (Math.random() < share ? "1" : "0"));
  return { ...fields, ...Object.fromEntries(names.map((name) => [name, draw(name)])) };
}

function Chooser({ app }: { app: App }) {
  const { name, shape } = app.mode.machine.spec;
  const offered =
    data.use === "saved" ? savedShapes(name) : [...range(8), 11, 15].map((n) => `${n + 1}×${n + 1}`);
  // A saved page has a scenario only on its own machine, at its own size.
  const own = ({ scenario, ...others }: Fields) =>
    data.use === "served" && scenario ? { scenario, ...others } : others;
  const resize = (size: string) => {
    const [rows, inner] = size.split("×").map(Number);
    app.change((fields) => resized(own(fields), rows, inner, inner));
  };
  return (
    <div class="row">
      <Choice
        name="Machine"
        hidden
        value={name}
        among={data.machines}
        act={(machine) => app.change((fields) => ({ ...own(fields), machine }))}
      />
      <Choice
        name="Size"
        hidden
        value={shape.join("×")}
        among={[...new Set([...offered, shape.join("×")])]}
        act={resize}
      />
      <Button act={() => app.change((fields) => randomised(fields, "a", "b"))}>Shuffle</Button>
      <Button off={!app.earlier.length} act={() => app.undo()}>
        Undo
      </Button>
    </div>
  );
}
