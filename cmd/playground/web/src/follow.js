// Keeps the open view up to date with the program and the settings. The compiler is asked for that view alone.

import { Compiler, compiler } from "./compiler.js";
import { showLabels } from "./decorations.js";
import { check, editor } from "./editor.js";
import { keepingPlace } from "./place.js";
import { onReplaced } from "./program.js";
import { isPractising, requestFor } from "./settings.js";
import { showBusy, showStatus } from "./status.js";

// In milliseconds.
/** The view follows each key at once. Errors and warnings wait until the typing has stopped for this long. */
const pause = 300;
/** After this long, the page says that it is working, and drops work on a text that has since changed. */
const patience = 600;

/** What the view on the screen was worked out from. */
let shown = { text: "", settings: "", question: "" };
/** The latest text that compiled. @type {string | null} */
let lastGood = null;
/** Counts the refreshes, so that each can tell whether a later one has begun. */
let latest = 0;
let asked = "";
let [startTimer, patienceTimer] = [0, 0];

onReplaced.push(() => {
  [shown, lastGood, asked] = [{ text: "", settings: "", question: "" }, null, ""];
  dropViews();
});

/** @param {View} [kept] a view whose elements stay until it is built again */
function dropViews(kept) {
  for (const view of views) {
    view.built = undefined;
    if (view !== kept) view.panel?.replaceChildren();
  }
}

/** @returns {{request: CompilerRequest, settings: string, question: string}} what the open view needs, and keys to compare */
function needs() {
  const { view, block, fact } = state;
  const graphs = { analyses: state.layout, passes: state.show, compare: state.as, exercise: "graph" }[view] === "graph";
  const analysis = view === "analyses" && data && chosenAnalysis(); // a question is put in its numbering
  const question = analysis && block !== null && fact !== null ? { unknown: chosenUnknown(analysis), fact } : undefined;
  const runs = view === "cost" || view === "pipelines";
  const request = { ...requestFor("view"), ...(!runs && { values: "", input: "" }) };
  return {
    request: { ...request, focus: { view: isPractising() ? "practice" : view, graphs, quick: true, question } },
    settings: JSON.stringify({ ...request, text: null, view, graphs }),
    question: JSON.stringify(question) ?? "",
  };
}

/** @returns {boolean} whether the data is what the open view needs, if perhaps for an earlier text */
export function ready() {
  const { settings, question } = needs();
  return settings === shown.settings && (question === "" || question === shown.question);
}

/** @param {PageData} next */
function show(next) {
  adopt(next);
  dropViews(openView());
  keepingPlace(byId("views"), () => showView(() => true));
  const isLabelled = state.view === "analyses" || isPractising();
  if (shown.text === state.code || !isLabelled) showLabels(editor, isLabelled ? blocks : []);
}

/** The slow part of an analysis has its own worker, so that the next table need not wait for it. */
const background = new Compiler();

/**
 * complete adds to the analysis on the screen what a quick request left out.
 * @param {CompilerRequest} request
 */
async function complete(request) {
  const analysis = chosenAnalysis();
  if (!analysis?.pending) return;
  const timer = setTimeout(() => background.abandon(shown.text), 3 * patience);
  const reply = await background.ask({ ...request, focus: { view: "analyses", graphs: false, quick: false } });
  clearTimeout(timer);
  const whole = reply?.data?.flow.analyses.find(({ name }) => name === analysis.name);
  if (!whole || analysis !== chosenAnalysis()) return;
  // Its facts are numbered as before, and the new ones come after them.
  Object.assign(analysis, whole, { pending: false, drawing: analysis.drawing, reasons: analysis.reasons });
  keepingPlace(byId("views"), () => showView((/** @type {string[]} */ ...names) => names.includes("step")));
}

/**
 * @param {string} id
 * @param {string} text
 * @param {() => void} onclick
 */
function button(id, text, onclick) {
  return h("button", { type: "button", id, onclick }, text);
}

function stop() {
  latest++;
  compiler.stop();
  background.stop();
  showStatus("stale", h("span", null, "Stopped, so this view is out of date."), button("resume", "Try again", () => refresh(0)));
}

/** @param {number} wait how long it takes until the typing has paused */
async function refresh(wait) {
  const mine = ++latest;
  const { request, settings, question } = needs();
  const paused = new Promise((resolve) => setTimeout(resolve, wait));
  patienceTimer = setTimeout(() => {
    showStatus("working", h("span", null, data ? "Working…" : "Starting the compiler…"), button("stop-view", "Stop", stop));
    compiler.abandon(request.text);
  }, patience);

  const reply = await compiler.ask(request);
  // While the text is wrong, another view or setting shows the last text that was right.
  const fallsBack = mine === latest && reply?.rejected && lastGood !== null && !ready();
  const text = fallsBack ? lastGood ?? "" : request.text;
  const next = (fallsBack ? await compiler.ask({ ...request, text }) : reply)?.data;
  if (mine !== latest) return;
  clearTimeout(patienceTimer);
  if (next) {
    lastGood = text;
    shown = { text, settings, question };
    show(next);
  }
  if (next && !ready()) { // the data has ruled out something that a link chose, or the question has changed
    asked = "";
    choose({});
    return;
  }
  if (reply?.error) {
    await paused;
    if (mine !== latest) return;
    const isOld = Boolean(openView().built);
    showStatus("stale", h("span", null, isOld && h("b", null, "Stale view. "), capitalised(reply.error), "."));
  } else {
    showStatus("current");
  }
  // The rest waits until the view is on the screen. The browser's profiler and the benchmark read the mark.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  performance.mark("view");
  await paused;
  if (mine !== latest) return;
  check();
  if (next) complete({ ...request, text });
}

/**
 * follow asks for the open view if it needs anything new.
 * @param {Changed} changed
 */
export function follow(changed) {
  const { request, settings, question } = needs();
  const wanted = settings + request.text;
  const hasAnswer = question === "" || question === shown.question;
  if (wanted === asked && changed("values")) check(); // a variable with a value is not warned of
  if (wanted === asked && (hasAnswer || !changed("block", "fact", "side"))) return;
  asked = wanted;
  latest++; // whatever is on its way is out of date
  showBusy();
  clearTimeout(patienceTimer);
  clearTimeout(startTimer);
  const isTyping = changed("code", "values", "input") && document.activeElement?.matches(".cm-content, #values, #input");
  startTimer = setTimeout(refresh, 0, isTyping ? pause : 0); // once the other listeners have had their say
}
