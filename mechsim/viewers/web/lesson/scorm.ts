// Keeps a student's progress in the course's site that launched the page, by SCORM 1.2.

import { answersOf, type Progress, type Store, type Work } from "./progress";

const LONGEST = 4096; // letters of `cmi.suspend_data`
type Api = Record<
  "LMSInitialize" | "LMSFinish" | "LMSCommit" | "LMSGetValue" | "LMSSetValue",
  (...words: string[]) => unknown
>;

/** There is none unless a site has launched the page. */
export function siteStore(): Store | undefined {
  const api = find(window) ?? find(window.top?.opener);
  if (!api || String(api.LMSInitialize("")) !== "true") return undefined;
  const get = (name: string) => String(api.LMSGetValue(`cmi.${name}`) ?? "");
  addEventListener("pagehide", () => api.LMSFinish(""), { once: true });
  return {
    student: get("core.student_id"),
    load: () => get("suspend_data"),
    save(progress, share, isComplete) {
      const values = {
        suspend_data: shortened(progress),
        "core.lesson_location": progress.place,
        "core.score.min": "0",
        "core.score.max": "100",
        "core.score.raw": String(Math.round(100 * share)),
        "core.lesson_status": isComplete ? "completed" : "incomplete",
        "core.exit": "suspend",
      };
      const replies = Object.entries(values).map(([name, value]) => api.LMSSetValue(`cmi.${name}`, value));
      return [...replies, api.LMSCommit("")].every((reply) => String(reply) === "true");
    },
  };
}

/** The site leaves its API in some window above the page. */
function find(start?: Window | null): Api | undefined {
  for (let at = start; at; at = at.parent === at ? null : at.parent) {
    try {
      if ("API" in at && at.API) return at.API as Api;
    } catch {} // a window of another origin
  }
  return undefined;
}

/** If all is too long, the marks are kept and the answers are not, but for the exercise in hand. */
function shortened(progress: Progress): string {
  const marksAlone = (work: Work): Work => {
    const runs = answersOf(work).map(({ asked, right }) => ({
      asked: asked.includes(" ") ? asked : "",
      shown: "",
      right,
    }));
    return {
      runs: runs.filter(
        (run, n) => runs.findIndex((one) => JSON.stringify(one) === JSON.stringify(run)) === n,
      ),
    };
  };
  const keeping = (isKept: (name: string) => boolean) => {
    const works = Object.entries(progress.works).map(([name, work]) => [
      name,
      isKept(name) ? work : marksAlone(work),
    ]);
    return JSON.stringify({ ...progress, works: Object.fromEntries(works) });
  };
  const texts = [keeping(() => true), keeping((name) => name === progress.place)];
  return texts.find((text) => text.length <= LONGEST) ?? keeping(() => false);
}
