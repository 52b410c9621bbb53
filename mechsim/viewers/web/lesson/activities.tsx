// The steps that build the machine up. Each asks for a prediction, and then lets the machine show.

import { filled, flipped, range } from "../bits";
import type { ByHand } from "../by_hand/by_hand";
import { Matrices } from "../ui/board";
import { Button } from "../ui/controls";
import { Grid } from "../ui/grid";
import { counted, sentences } from "../words";
import type { Lesson } from "./lesson";
import { Plot } from "./plot";

export type Task = { lesson: Lesson };

/** While the machine works, its own caption; then what came of it; and otherwise the question. */
export function Caption({ lesson, ask }: Task & { ask: string }) {
  return (
    <p id="caption" aria-live={lesson.isBusy ? "off" : "polite"}>
      {lesson.isBusy ? lesson.frame.caption : lesson.answers.said || ask}
    </p>
  );
}

function Choices({ lesson: { step, answers } }: Task) {
  return (
    <div class="row">
      {step.choices.map((guess) => (
        <Button key={guess} act={() => Object.assign(answers, { guess })}>
          {guess}
        </Button>
      ))}
    </div>
  );
}

/** One row of A against one v, for each case of a table. */
export function Cases({ lesson }: Task) {
  const { step, answers, isBusy } = lesson;
  const [a, v] = [answers.a[0], answers.b.join("")];
  const given = step.cases.map(String);
  const next = given.find((key) => !(key in answers.results));
  const show = (key: string) => lesson.set([key.split(",")[0]], [...key.split(",")[1]]);
  const predict = (guess: string) =>
    lesson.run(async (bench) => {
      const [bit] = await bench.multiply(answers.b, 0.25);
      answers.results[`${a},${v}`] = bit;
      answers.isDone = given.every((key) => key in answers.results);
      const verdict = bit === guess ? "As you predicted." : "Not as you predicted.";
      return sentences(
        verdict,
        lesson.say(bit === "1" ? "jammed" : "free"),
        answers.isDone && lesson.say("done"),
      );
    });
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say("ask", { a, v })} />
      <div class="row">
        <Button
          main
          off={isBusy || Boolean(answers.said && !next)}
          act={() => (answers.said ? next && show(next) : predict("1"))}
        >
          {answers.said && next ? "Next case" : "It jams: 1"}
        </Button>
        {!(answers.said && next) && (
          <Button main off={isBusy || Boolean(answers.said)} act={() => predict("0")}>
            It runs free: 0
          </Button>
        )}
      </div>
      <table class="cases" aria-label="Cases">
        <thead>
          <tr>
            {["a", "v", "switch", ""].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...new Set([...given, ...Object.keys(answers.results), `${a},${v}`])].map((key) => (
            <tr key={key} aria-current={key === `${a},${v}`}>
              {[...key.split(","), answers.results[key] ?? "?"].map((text, n) => (
                <td key={n}>{text}</td>
              ))}
              <td>
                <Button name={`Try a and v = ${key}`} off={isBusy} act={() => show(key)}>
                  Try
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** A whole product, predicted cell by cell. */
export function Guess({ lesson }: Task) {
  const { step, answers, frame, isBusy } = lesson;
  const { rows, columns } = frame.labels;
  const guess = answers.guess ? answers.guess.split(",") : filled(rows.length, columns.length, () => false);
  const differs = (product: string[], i: number, k: number) =>
    k < product.length && product[k][i] !== guess[i][k];
  const run = () =>
    lesson.run(async (bench) => {
      const product = await bench.multiply(answers.b, 0.3);
      const missed = range(rows.length).flatMap((i) =>
        range(columns.length).filter((k) => differs(product, i, k)),
      );
      answers.isDone = true;
      const verdict = missed.length
        ? `Your prediction differs in ${counted(missed.length, "cell")}, marked ✕.`
        : "Just as you predicted.";
      return sentences(verdict, lesson.say("done"));
    });
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say("ask")} />
      <div class="guessing">
        <Matrices mode={lesson} names={["A", step.words.b, step.words.product]} flip={lesson.flipBit} />
        <div class="grids yours">
          <Grid
            name="Prediction"
            rows={rows}
            columns={columns}
            entry={(i, k) => [guess[i][k], differs(frame.product, i, k) && "wrong"]}
            act={(cell) => isBusy || Object.assign(answers, { guess: String(flipped(guess, cell)) })}
          />
        </div>
      </div>
      <div class="row">
        <Button main={!answers.isDone} off={isBusy} act={run}>
          Run the machine
        </Button>
      </div>
    </>
  );
}

export function Crank({ lesson }: Task) {
  const { answers, frame, machine } = lesson;
  const byHand = lesson.byHand as ByHand;
  const shaft = machine.named[byHand.live.turning?.parts[0] ?? ""];
  const turns = machine.setting(shaft, frame);
  const isFinished = turns > frame.b[0].length - 0.1;
  answers.isDone ||= isFinished;
  const done = lesson.say("done", { turns: Math.round(turns), guess: answers.guess || "nothing" });
  return (
    <>
      <p id="caption" aria-live="polite">
        {isFinished ? done : answers.guess ? frame.caption : lesson.say("ask")}
      </p>
      {answers.guess || isFinished ? (
        <div class="row">
          <Button act={() => byHand.act("work", shaft.name)}>Turn once</Button>
          <span id="status">{Math.abs(turns).toFixed(1)} turns</span>
        </div>
      ) : (
        <Choices lesson={lesson} />
      )}
      <Matrices mode={lesson} names={["A", "B", "Product"]} flip={lesson.flipBit} />
    </>
  );
}

/** Each size of machine counts the operations of one whole product. */
export function Count({ lesson }: Task) {
  const { step, answers, isBusy } = lesson;
  const { results, guess } = answers;
  const measure = (size: string) =>
    lesson.run(async () => {
      const { a, b } = lesson.setups[size];
      const [emptyA, emptyB] = [a, b].map((bits) => bits.map((row) => row.replaceAll("1", "0")));
      results[size] = String(await lesson.rebuild(size, emptyA, emptyB).count(a, b, Number(size) / 2));
      answers.isDone = "4" in results && "8" in results;
      return answers.isDone
        ? lesson.say("done", { ratio: (Number(results[8]) / Number(results[4])).toFixed(1), guess })
        : "";
    });
  return (
    <>
      <Caption lesson={lesson} ask={lesson.say(guess ? "measure" : "ask")} />
      {guess ? (
        <div class="row">
          {Object.keys(step.machines).map((size) => (
            <Button key={size} off={isBusy} act={() => measure(size)}>
              {size}×{size}
            </Button>
          ))}
        </div>
      ) : (
        <Choices lesson={lesson} />
      )}
      <Plot counts={results} />
    </>
  );
}
