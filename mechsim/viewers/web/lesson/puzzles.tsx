// Puzzles. The machine runs on each answer, and what it shows is the mark.

import { filled, onesOf, range } from "../bits";
import { Matrices } from "../ui/board";
import { Button, Choice } from "../ui/controls";
import { Graph } from "../ui/graph";
import { capital, listed } from "../words";
import { Caption, type Task } from "./activities";

/** Find a v that gives the goal. */
export function Choose({ lesson }: Task) {
  const { step, answers } = lesson;
  const run = () =>
    lesson.run(async (bench) => {
      const [bits] = await bench.multiply(answers.b, 0.3);
      answers.isDone ||= bits === step.goal;
      return lesson.say(bits === step.goal ? "done" : "missed", { bits, goal: step.goal });
    });
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say("ask")} />
      <Matrices mode={lesson} names={["A", "v", "A·v"]} flip={lesson.flipBit} />
      <div class="row">
        <Button main={!answers.isDone} off={lesson.isBusy} act={run}>
          Run the machine
        </Button>
      </div>
    </>
  );
}

/** Replace a part. The machine is then tested with each input in turn. */
export function Mend({ lesson }: Task) {
  const { answers, machine, isBusy, setups } = lesson;
  const suspects = [machine.roles.column, machine.roles.row].map((kind) => machine.ofKind(kind));
  const run = () =>
    lesson.run(async (bench) => {
      await bench.multiply(answers.b, 0.3);
      return lesson.say(bench.wrong.length ? "wrong" : "right", {
        rows: listed(bench.wrong.map(({ row }) => `${row}`)),
      });
    });
  const replace = (name: string, part: string) =>
    lesson.run(async () => {
      const isStillBroken = setups.own.machine.marks.faults.some((fault) => fault.part !== name);
      const bench = lesson.rebuild(isStillBroken ? "own" : "mended", answers.a, answers.b);
      await bench.multiply(
        filled(answers.b.length, answers.b.length, (j, k) => j === k),
        0.7,
      );
      answers.isDone ||= !bench.wrong.length;
      return lesson.say(bench.wrong.length ? "missed" : "done", { part });
    });
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say("ask")} />
      <div class="row">
        <Matrices
          mode={lesson}
          names={lesson.frame.b[0].length > 1 ? ["A", "Test", "Result"] : ["A", "v", "A·v"]}
          flip={(name, { row }) => lesson.flipBit(name, { row, column: 0 })}
        />
        <Button name="Run the machine" main={!answers.isDone} off={isBusy} act={run}>
          Run
        </Button>
      </div>
      <fieldset>
        <legend>Replace</legend>
        {suspects.flat().map(({ name, title }) => (
          <Button key={name} off={isBusy} act={() => replace(name, title)}>
            {capital(title)}
          </Button>
        ))}
      </fieldset>
    </>
  );
}

/** A search, in which each output of the machine is its next input. */
export function Reach({ lesson }: Task) {
  const { answers, frame, isBusy } = lesson;
  const nodes = frame.labels.rows;
  const [source] = onesOf(answers.b.join(""));
  const picked = onesOf(answers.guess);
  const found = onesOf(answers.results.found ?? "");
  const bitsOf = (some: number[]) => filled(nodes.length, 1, (node) => some.includes(node));
  const names = (some: number[]) => listed(some.map((node) => nodes[node])) || "nobody";
  const toggle = (node: number) => {
    const now = range(nodes.length).filter((one) => picked.includes(one) !== (one === node));
    Object.assign(answers, { guess: bitsOf(now).join(""), said: "", results: {} });
  };
  const startFrom = (node: string) => {
    if (!isBusy) Object.assign(answers, { guess: "", results: {} });
    lesson.set(answers.a, bitsOf([Number(node)]));
  };
  const run = () =>
    lesson.run(async (bench) => {
      let heard: number[] = [];
      for (let told = [source]; told.length; ) {
        const [bits] = await bench.multiply(bitsOf(told), 0.45);
        told = onesOf(bits).filter((node) => node !== source && !heard.includes(node));
        heard = [...heard, ...told].sort();
        answers.results.found = bitsOf(heard).join("");
        lesson.changed();
      }
      answers.isDone ||= String(heard) === String(picked);
      return lesson.say(String(heard) === String(picked) ? "done" : "missed", {
        found: names(heard),
        picked: names(picked),
      });
    });
  const edges = filled(nodes.length, nodes.length, (i, j) => answers.a[j][i] === "1");
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say("ask", { source: nodes[source] })} />
      <div class="row reach">
        <Graph nodes={nodes} edges={edges} lit={{ asked: [source], found, triangles: [] }} />
        <div class="row">
          <Choice name="From" value={String(source)} among={{ ...nodes }} act={startFrom} />
          {nodes.map(
            (name, node) =>
              node !== source && (
                <Button key={name} pressed={picked.includes(node)} off={isBusy} act={() => toggle(node)}>
                  {name}
                </Button>
              ),
          )}
          <Button main={!answers.isDone} off={isBusy} act={run}>
            Ask the machine
          </Button>
        </div>
      </div>
    </>
  );
}
