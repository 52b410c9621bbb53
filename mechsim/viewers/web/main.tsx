// Starts the page, and listens to its window.

import { render } from "preact";
import { App } from "./app";
import { data } from "./data";
import { Screen } from "./screen";
import { GONE, isServerThere } from "./source";
import { Page } from "./ui/page";
import { Watch } from "./watch";
import { capital } from "./words";
import "./page.css";
import "./lesson/lesson.css";

const KEYS: Record<string, "toggle" | "step" | "stepBack"> = {
  " ": "toggle",
  n: "step",
  N: "step",
  ArrowRight: "step",
  ArrowLeft: "stepBack",
};
const KEEP_ARROWS = "input, select, textarea, [role=grid]";
const KEEP_SPACE = `${KEEP_ARROWS}, button, summary, a`;

const root = document.getElementById("page") as HTMLElement;
const app: App = new App(() => screen.wake());
const screen: Screen = new Screen(app, () => render(<Page app={app} screen={screen} alert={alert} />, root));
let alert = "";

function onKey(event: KeyboardEvent): void {
  const [{ mode }, action] = [app, KEYS[event.key]];
  if (event.key === "Escape") {
    [app.named, app.news] = [undefined, []];
    mode.choose?.();
  }
  const isTaken = (event.target as Element).closest(event.key === " " ? KEEP_SPACE : KEEP_ARROWS);
  if (mode instanceof Watch && action && !isTaken && !(event.ctrlKey || event.metaKey || event.altKey)) {
    event.preventDefault();
    if (!event.repeat || action !== "toggle") mode[action]();
  }
  app.changed();
}

/** A part's note lasts until something else is pressed, and the news until it is pressed itself. */
function dismiss({ target }: Event): void {
  if (!(target as Element).closest("#stage")) app.named = undefined;
  const pressed = (target as Element).closest("#news p")?.textContent;
  if (pressed) [app.news, app.dismissed] = [[], [...app.dismissed, pressed]];
}

async function checkServer(): Promise<void> {
  const said = (await isServerThere()) ? "" : `${capital(GONE)}.`;
  const hasFailed = app.mode instanceof Watch && app.mode.recording.failure === GONE;
  if (said === alert && !hasFailed && !app.news.some(({ text }) => text.includes(GONE))) return;
  alert = said;
  if (!said) app.resume();
  app.changed();
}

async function start(): Promise<void> {
  if (data.use === "replay") await app.startReplay();
  else {
    await app.followAddress();
    addEventListener("hashchange", () => app.attempt("Not opened", () => app.followAddress()));
    for (const type of ["visibilitychange", "pagehide"]) addEventListener(type, () => app.remember());
  }
  if (data.use === "served") setInterval(checkServer, 2000);
  addEventListener("keydown", onKey);
  addEventListener("click", dismiss, { capture: true });
  // A control acts on the app, and this has the page drawn again.
  for (const type of ["click", "input", "change"]) addEventListener(type, app.changed);
  app.changed();
}

Object.assign(window, { mechsim: { app, screen } }); // for tests, and for the browser's console
// A browser that is too old has had the page replaced by a sentence.
if (root)
  start().catch((error) => render(<p role="alert">This page cannot start: {error.message}.</p>, root));
