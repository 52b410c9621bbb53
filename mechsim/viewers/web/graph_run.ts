// Reach and closure in the page, as `algorithms/graphs.py` has them. Each product is asked of the machine.

import { columnOf, filled, onesOf, transposed } from "./bits";
import type { Bits, Factors, Frame, Setup } from "./data";
import type { Machine } from "./machine";
import { caption, listed, say } from "./words";

export class GraphRun {
  /** What the machine has shown for each product so far. */
  readonly products: Bits[] = [];

  /** A closure has no `source`. */
  constructor(
    private readonly edges: Bits,
    private readonly nodes: string[],
    private readonly source?: number,
  ) {}

  static of({ fields, labels }: Setup): GraphRun {
    const [edges, source] = [fields.a.split(","), Number(fields.from)];
    if (fields.problem !== "reach" && fields.problem !== "closure")
      throw new Error("the problems of a saved page are product, reach and closure");
    if (String(labels.rows) !== String(labels.inner))
      throw new Error("a graph's rows and columns must be the same nodes, in the same order");
    if (fields.problem === "reach" && !(source in edges))
      throw new Error(`the graph has no node ${fields.from}`);
    return new GraphRun(edges, labels.rows, fields.problem === "reach" ? source : undefined);
  }

  /** The next product to ask for, if any is needed. */
  next(): Factors | undefined {
    const { edges, nodes, products, source } = this;
    const [size, round] = [nodes.length, products.length];
    if (source !== undefined) {
      const steps = this.steps();
      if (round && (!steps[round].length || steps.flat().length === size)) return undefined;
      const b = round ? [...products[round - 1][0]] : filled(size, 1, (node) => node === source);
      return {
        a: transposed(edges),
        b,
        labels: { rows: nodes, inner: nodes, columns: [`step ${round + 1}`] },
      };
    }
    const [a, before] = [this.paths(round), round && this.paths(round - 1)];
    if (round && (2 ** round >= size || String(a) === String(before))) return undefined;
    const b = filled(size, size, (i, j) => i === j || a[i][j] === "1");
    return { a, b, labels: { rows: nodes, inner: nodes, columns: nodes } };
  }

  /** For the start and for each step of a search, the nodes that it was the first to reach. */
  steps(): number[][] {
    const steps = [[this.source ?? 0]];
    for (const [bits] of this.products)
      steps.push(onesOf(bits).filter((node) => !steps.flat().includes(node)));
    return steps;
  }

  /** A frame of the product in hand, with what it means for the graph. */
  told(machine: Machine, frame: Frame): Frame {
    const { nodes, source } = this;
    const [round, problem] = [this.products.length, source === undefined ? "closure" : "reach"];
    const { a, b, product, column, blocks, closing } = frame;
    const [asked, read] =
      column === null ? [[], []] : [columnOf(b, column), product[column] ?? ""].map(onesOf);
    const pairs = blocks.map(({ row, column: j }) =>
      (source === undefined ? [row, j] : [j, row]).map((n) => nodes[n]).join(" to "),
    );
    const known = round ? say("closure_paths", { length: 2 ** round }) : say("closure_edges");
    const values = {
      asked: this.called(asked),
      found: this.called(read),
      node: this.called([column ?? 0]),
      step: round + 1,
      number: round + 1,
      known,
      pairs: listed(pairs),
    };
    const words = {
      read_vector: machine.spec.batch === 1 || source !== undefined ? say(`${problem}_question`, values) : "",
      evaluate_rows: closing && blocks.length ? say(`${problem}_evidence`, values) : "",
      report_output: say(`${problem}_finding`, values),
    };
    const paths =
      source === undefined ? filled(a.length, a.length, (i, k) => (product[k]?.[i] ?? a[i][k]) === "1") : [];
    const found = source === undefined ? read : [...this.steps().flat(), ...read];
    const said = frame.operation ? caption(machine, frame, words) : say(`${problem}_opening`, values);
    return { ...frame, round, caption: said, lit: { asked, found, triangles: [], paths } };
  }

  answer(): string {
    if (this.source === undefined) {
      const digits = this.paths(this.products.length).join("");
      return say("closure_answer", { joined: onesOf(digits).length, pairs: digits.length });
    }
    const [source, ...steps] = this.steps()
      .filter((some) => some.length)
      .map((some) => this.called(some));
    const told = steps.map((found, step) => say("reach_step", { step: step + 1, found }));
    return say(steps.length ? "reach_answer" : "reach_nothing", { source, steps: told.join("; ") });
  }

  /** "Ann and Bo", but "nodes 1 and 2", since a bare number would read as a count. */
  called(some: number[]): string {
    const names = some.map((node) => this.nodes[node]);
    const noun = names.every((name) => /^\d+$/.test(name)) ? (names.length > 1 ? "nodes " : "node ") : "";
    return names.length ? noun + listed(names) : "no node";
  }

  private paths(round: number): Bits {
    return round ? transposed(this.products[round - 1]) : this.edges;
  }
}
