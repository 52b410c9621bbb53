// The buttons that do what drags do, for phones and keyboards.

import type { App } from "../app";
import type { Workable } from "../mode";
import { capital, counted } from "../words";
import { Button } from "./controls";

export function HandButtons({ app }: { app: App }) {
  const byHand = app.mode.byHand as Workable;
  const { machine, frame } = byHand;
  const { roles, spec } = machine;
  const singles = [roles.input, roles.column, spec.cycle.jamming || roles.row]
    .map((kind) => machine.ofKind(kind))
    .filter(([first]) => first.handle === first.name && first.slot === null);
  return (
    <div class="row">
      {spec.buttons.map(({ label, kind, moves }) => (
        <fieldset key={kind}>
          <legend>{label}</legend>
          {Object.entries(moves).map(([text, to]) => (
            <Button key={text} act={() => byHand.act("press", kind, to)}>
              {text}
            </Button>
          ))}
        </fieldset>
      ))}
      <Button act={() => app.startAgain()}>Start again</Button>
      <span id="status">{counted(frame.operations, "operation")}</span>
      {singles.length > 0 && (
        <details>
          <summary>One part at a time</summary>
          {singles.map((parts) => (
            <fieldset key={parts[0].kind}>
              <legend>{capital(parts[0].title.split(" ")[0])}</legend>
              {parts.map((part, number) => (
                <Button
                  key={part.name}
                  name={capital(part.title)}
                  pressed={byHand.live.aimOf(part) > 0.5}
                  act={() => byHand.act("work", part.name)}
                >
                  {number}
                </Button>
              ))}
            </fieldset>
          ))}
        </details>
      )}
    </div>
  );
}
