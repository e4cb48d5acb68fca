// Running the program, in a worker of its own, so that the views go on following the text.

import { Compiler } from "./compiler.js";
import { onReplaced } from "./program.js";
import { requestFor } from "./settings.js";

const runner = new Compiler();
const runButton = h("button.primary", { type: "button", id: "run", title: "Run the program (Ctrl+Enter)", onclick: run }, "Run");
const stopButton = h("button.danger", { type: "button", id: "stop", hidden: "", onclick: () => runner.stop() }, "Stop");
const output = h("pre.scroll", { id: "output", tabindex: 0, "aria-label": "Output" });
const ending = h("p.hint", { id: "ending", role: "status" });
const result = h("div.result", { hidden: "" }, output, ending);
/** Counts the runs, so that each can tell whether a later one has begun. */
let latest = 0;
let unshown = "";

/** @param {string} text is shown with whatever else comes before the next frame */
function print(text) {
  if (!unshown) requestAnimationFrame(showOutput);
  unshown += text;
}

function showOutput() {
  output.append(unshown);
  output.scrollTop = output.scrollHeight;
  unshown = "";
}

/** @param {boolean} running */
function showRunning(running) {
  const hadFocus = document.activeElement === runButton || document.activeElement === stopButton;
  runButton.hidden = running;
  stopButton.hidden = !running;
  if (hadFocus) (running ? stopButton : runButton).focus();
}

/**
 * @param {Reply | null} reply
 * @returns {Child}
 */
function describe(reply) {
  if (!reply) return "Stopped.";
  if (!reply.ending) return h("span.worse", null, `Not run: ${reply.error}.`);
  const { executed, failure, line } = reply.ending;
  if (!failure) return executed > 0 ? `Finished after ${count(executed, "instruction")}.` : "Finished.";
  return h("span.worse", null, "Run-time error", line ? [" at ", h("button.place", { type: "button", "data-line": line }, `line ${line}`)] : null, `: ${failure}.`);
}

/** forget ends the run, and takes away all that it showed. */
function forget() {
  latest++;
  runner.stop();
  unshown = "";
  fill(output);
  result.hidden = true;
  showRunning(false);
}

export async function run() {
  forget();
  const mine = latest;
  fill(ending, "Running…");
  result.hidden = false;
  result.classList.remove("outdated");
  showRunning(true);
  const reply = await runner.ask(requestFor("run"), print);
  if (mine !== latest) return;
  showOutput();
  fill(ending, describe(reply));
  showRunning(false);
}

/**
 * @param {"values" | "input"} name
 * @param {string} title
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @returns {HTMLElement}
 */
function field(name, title, box) {
  box.addEventListener("input", () => choose({ [name]: box.value }));
  box.onkeydown = (event) => {
    if (event.key === "Enter" && (name === "values" || event.ctrlKey || event.metaKey)) run();
  };
  listeners.push(() => {
    if (box.value !== state[name]) box.value = state[name];
  });
  return h("label", null, h("span.hint", null, title), box);
}

/** @returns {HTMLElement} */
export function runPane() {
  const plain = { autocapitalize: "off", autocomplete: "off", spellcheck: "false" };
  onReplaced.push(forget);
  listeners.push((changed) => {
    if (changed("code") || state.view === "exercise") runner.stop();
    if (!changed("code", "values", "input", "integers")) return;
    result.classList.add("outdated");
    if (stopButton.hidden) fill(ending, "From an earlier run."); // an error may no longer hold
  });
  return h("section.run", { "aria-label": "Run" },
    h("div.run-bar", null,
      field("values", "Initial values", h("input", { ...plain, type: "text", id: "values", placeholder: "x=5 a=[3,1,2]" })),
      field("input", "Input to read", h("textarea", { ...plain, id: "input", rows: 1 })),
      runButton, stopButton),
    result);
}
