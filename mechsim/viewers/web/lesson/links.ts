// The one exercise that a link sets, such as #task=predict&a=110,001&b=10,00,01.

import { filled, isAttainable, parse, shapeOf, transposed, zeros } from "../bits";
import type { Bits, Exercise, Fields, Variant } from "../data";

const FIELDS: Record<string, string[]> = {
  predict: ["a", "b", "machine"],
  choose: ["a", "goal", "machine"],
  build: ["b", "goal", "machine"],
  reach: ["a", "from", "names", "machine"],
  repair: [],
};
const MOST_COLUMNS = 8; // of B

/** `usual` has a generated exercise of each kind, which serves for a link with no matrices. */
export function linked(usual: Exercise[], { task, variant: _, ...given }: Fields): Exercise {
  const exercise = usual.find(({ kind }) => kind === task);
  if (!exercise) throw new Error(`the tasks are ${Object.keys(FIELDS).join(", ")}, and not ${task}`);
  const other = Object.keys(given).find((key) => !FIELDS[task].includes(key));
  if (other)
    throw new Error(`the task ${task} takes ${[...FIELDS[task], "variant"].join(", ")}, and not ${other}`);
  const { machine = exercise.machine, ...matrices } = given;
  if (!Object.keys(matrices).length) return { ...exercise, machine };
  const [variant, names] = [posed(task, given), given.names?.split(",")];
  if (variant.b[0].length > MOST_COLUMNS) throw new Error(`B may have at most ${MOST_COLUMNS} columns`);
  return { ...exercise, machine, variants: [variant], labels: names && [names, names] };
}

function posed(task: string, given: Fields): Variant {
  if (task === "reach") return search(parse("A", given.a), given);
  if (task === "predict") {
    const [a, b] = [parse("A", given.a), parse("B", given.b)];
    if (a[0].length !== b.length) throw new Error(`A is ${shapeOf(a)}, so B needs ${a[0].length} rows`);
    return { a, b };
  }
  if (task === "choose") {
    const [a, goal] = [parse("A", given.a), [...parse("the goal", given.goal?.replaceAll(",", ""))[0]]];
    if (goal.length !== a.length) throw new Error(`A is ${shapeOf(a)}, so the goal needs ${a.length} bits`);
    if (!isAttainable(a, goal)) throw new Error("no v gives this goal");
    return { a, b: zeros(a[0].length, 1), goal };
  }
  const [b, goal] = [parse("B", given.b), parse("the goal", given.goal)];
  if (goal[0].length !== b[0].length)
    throw new Error(`B is ${shapeOf(b)}, so the goal needs ${b[0].length} columns`);
  if (!isAttainable(transposed(b), transposed(goal))) throw new Error("no A gives this goal");
  return { a: zeros(goal.length, b.length), b, goal };
}

function search(a: Bits, { names, from }: Fields): Variant {
  const nodes = names?.split(",") ?? Object.keys(a);
  if (a.length !== a[0].length || a.length < 2)
    throw new Error(`A is ${shapeOf(a)}, and a graph's must be square, with two nodes or more`);
  if (nodes.length !== a.length || new Set(nodes).size < a.length)
    throw new Error(`the graph needs ${a.length} different names`);
  if (from !== undefined && !nodes.includes(from)) throw new Error(`the graph has no node ${from}`);
  return { a, b: filled(a.length, 1, (node) => nodes[node] === (from ?? nodes[0])) };
}
