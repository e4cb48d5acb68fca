// Keeps the open view up to date with the program and the settings. The compiler is asked for that view alone.

import { Compiler, compiler } from "./compiler.js";
import { showLabels } from "./decorations.js";
import { check, editor } from "./editor.js";
import { keepingPlace } from "./place.js";
import { requestFor } from "./settings.js";
import { showBusy, showStatus } from "./status.js";

// In milliseconds.
/** Typing has paused once it has stopped for this long. */
const pause = 150;
/** After this long, the page says that it is working, and drops work on a text that has since changed. */
const patience = 600;

/** What the view on the screen was worked out from. */
let shown = { text: "", settings: "", question: "" };
/** The latest text that compiled. @type {string | null} */
let lastGood = null;
/** Counts the refreshes, so that each can tell whether a later one has begun. */
let latest = 0;
let asked = "";
let [pauseTimer, patienceTimer] = [0, 0];

/** @returns {{request: CompilerRequest, settings: string, question: string}} what the open view needs, and keys to compare */
function needs() {
  const { view, block, fact } = state;
  const graphs = { analyses: state.layout, passes: state.show, compare: state.as }[view] === "graph";
  const question = view === "analyses" && block !== null && fact !== null ? { unknown: 2 * block + sides.indexOf(state.side), fact } : undefined;
  const runs = view === "cost" || view === "pipelines";
  const request = { ...requestFor("view"), ...(!runs && { values: "", input: "" }) };
  return {
    request: { ...request, focus: { view, graphs, quick: true, question } },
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
  const open = openView();
  adopt(next);
  const inLine = blocks[state.block ?? -1]?.lines.includes(state.line);
  if (state.line > 0 && !inLine) { // the blocks have moved
    const block = blocks.findIndex((other) => other.lines.includes(state.line));
    state.block = block < 0 ? null : block;
  }
  for (const view of views) {
    view.built = undefined;
    if (view !== open) view.panel?.replaceChildren();
  }
  keepingPlace(byId("views"), () => showView(() => true));
  open.built?.follow?.();
  const isLabelled = state.view === "analyses" || state.view === "practice";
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
  showStatus("stale", h("span", null, "Stopped, so this view is out of date."), button("resume", "Try again", refresh));
}

async function refresh() {
  const mine = ++latest;
  const { request, settings, question } = needs();
  const start = performance.now();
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
    const isOld = Boolean(openView().built);
    showStatus("stale", h("span", null, isOld && h("b", null, "Stale view. "), capitalised(reply.error), "."));
  } else {
    showStatus("current");
  }
  // Warnings wait until the view is on the screen. The browser's profiler and the benchmark read the measure.
  requestAnimationFrame(() => setTimeout(() => {
    performance.measure("view", { start });
    check();
    if (next && mine === latest) complete({ ...request, text });
  }));
}

/**
 * follow asks for the open view if it needs anything new: at once, or after a pause in typing.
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
  clearTimeout(pauseTimer);
  const isTyping = changed("code", "values", "input") && document.activeElement?.matches(".cm-content, #values, #input");
  pauseTimer = setTimeout(refresh, isTyping ? pause : 0);
}
