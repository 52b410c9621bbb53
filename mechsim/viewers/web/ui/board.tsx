// A, B and as much of the product as has been read, after the graph if there is one.

import type { ComponentChildren } from "preact";
import type { App } from "../app";
import { filled, has, range } from "../bits";
import { type Cell, data, type Fields } from "../data";
import type { Mode } from "../mode";
import { deciding } from "../scene/tints";
import { open, savedShapes } from "../source";
import { Button, Choice } from "./controls";
import { Graph } from "./graph";
import { type Entry, Grid } from "./grid";

const GRID_NAMES: Record<string, string[]> = {
  product: ["A", "B", "Product"],
  reach: ["Edges into each row", "Nodes asked", "One step on"],
  closure: ["Paths so far", "Paths, or staying", "Longer paths"],
  triangles: ["Edges that are missing", "Ends of each edge", "Lacks an edge to them"],
};

const problemOf = ({ setup }: App) => setup?.fields.problem ?? data.graph?.problem ?? "product";

export function Board({ app }: { app: App }) {
  const [{ mode, setup }, problem] = [app, problemOf(app)];
  const [given, nodes] = [setup?.fields.a.split(",") ?? data.graph?.edges ?? [], mode.frame.labels.rows];
  const isUndirected = problem === "triangles"; // and then an edge has one cell
  const isEdge = (i: number, j: number) => given[i][j] === "1" || (isUndirected && given[j][i] === "1");
  const edge = (i: number, j: number) => (isUndirected && j <= i ? "" : String(Number(isEdge(i, j))));
  const flipEdge = ({ row, column }: Cell) =>
    edge(row, column) &&
    app.change((fields) => {
      const old = fields.a.split(",");
      const ends = [{ row, column }, ...(isUndirected ? [{ row: column, column: row }] : [])];
      const wasThere = ends.some((end) => old[end.row][end.column] === "1");
      return {
        ...fields,
        a: String(
          filled(old.length, old.length, (i, j) => (has(ends, i, j) ? !wasThere : old[i][j] === "1")),
        ),
      };
    });
  return (
    <>
      {setup && <Chooser app={app} />}
      {problem !== "product" && (
        <Grids columns={2 * nodes.length}>
          <Graph nodes={nodes} edges={filled(nodes.length, nodes.length, isEdge)} lit={mode.frame.lit} />
          <Grid
            name="Graph"
            rows={nodes}
            columns={nodes}
            entry={(i, j) => [edge(i, j)]}
            act={setup && flipEdge}
          />
        </Grids>
      )}
      <Matrices app={app} />
      <p class="hint">
        {setup && `Press a cell of ${problem === "product" ? "A or B" : "the graph"} to flip it. `}
        Press a cell of the product to see why it is so.
      </p>
    </>
  );
}

export function Matrices({ app }: { app: App }) {
  const [{ mode }, names] = [app, GRID_NAMES[problemOf(app)]];
  const { b } = mode.frame;
  const flip = (name: "a" | "b") => (app.isEditable ? (cell: Cell) => app.flip(name, cell) : undefined);
  return (
    <Grids columns={b.length + 2 * b[0].length} pair={b.length + b[0].length}>
      <GridOfA mode={mode} name={names[0]} act={flip("a")} />
      <GridOfB mode={mode} name={names[1]} act={flip("b")} />
      <GridOfProduct mode={mode} name={names[2]} act={app.choose} />
    </Grids>
  );
}

/** Cells are sized to fit all the `columns` in a line, or on a wide screen those of the first `pair`. */
export function Grids({
  columns,
  pair = columns,
  children,
}: {
  columns: number;
  pair?: number;
  children: ComponentChildren;
}) {
  return (
    <div class="grids" style={{ "--across": pair, "--all": columns }}>
      {children}
    </div>
  );
}

type GridProps = { mode: Mode; name: string; act?: (cell: Cell) => void };

export function GridOfA({ mode, name, act }: GridProps) {
  const { machine, frame, chosen } = mode;
  const { a, labels, column } = frame;
  const inputs = machine.inputs(frame, column ?? 0);
  const blocks = deciding(mode).filter((block) => block.by_entry);
  const entry = (i: number, j: number): Entry => [
    a[i][j],
    column !== null && inputs[j] === "1" && "active",
    has(blocks, i, j) && "deciding",
    i === chosen?.row && "chosen",
  ];
  return <Grid name={name} rows={labels.rows} columns={labels.inner} entry={entry} act={act} />;
}

export function GridOfB({ mode: { frame, chosen }, name, act }: GridProps) {
  const { b, labels, column } = frame;
  const entry = (j: number, k: number): Entry => [
    b[j][k],
    k === column && "active",
    k === chosen?.column && "chosen",
  ];
  return (
    <Grid name={name} rows={labels.inner} columns={labels.columns} marked={column} entry={entry} act={act} />
  );
}

export function GridOfProduct({ mode: { frame, chosen, wrong }, name, act }: GridProps) {
  const { product, labels, column } = frame;
  const entry = (i: number, k: number): Entry => [
    product[k]?.[i].replace("?", "") ?? "",
    "read",
    k < product.length && has(wrong, i, k) && "wrong",
    chosen && has([chosen], i, k) && "chosen",
  ];
  return (
    <Grid name={name} rows={labels.rows} columns={labels.columns} marked={column} entry={entry} act={act} />
  );
}

/** The fields with A and B cut, or padded with 0s. */
export function resized({ a, b, ...others }: Fields, rows: number, inner: number, columns: number): Fields {
  const cut = (text: string, ...shape: [number, number]) => {
    const old = text.split(",");
    return String(filled(...shape, (i, j) => old[i]?.[j] === "1"));
  };
  const from = Number(others.from) < rows ? others.from : "0";
  return { ...others, from, a: cut(a, rows, inner), b: cut(b, inner, columns) };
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
  const change = (edit: (fields: Fields) => Fields) =>
    app.change((fields) => {
      const edited = edit(fields);
      const { scenario, ...others } = edited;
      if (data.use === "served" || !scenario) return edited;
      const note = `This is no longer the scenario ${scenario}, and has none of its faults or settings.`;
      return open(others).then((setup) => ({ ...setup, notes: [note, ...setup.notes] }));
    });
  const resize = (size: string) => {
    const [rows, inner] = size.split("×").map(Number);
    change((fields) => resized(fields, rows, inner, inner));
  };
  return (
    <div class="row">
      <Choice
        name="Machine"
        hidden
        value={name}
        among={data.machines}
        act={(machine) => change((fields) => ({ ...fields, machine }))}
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
