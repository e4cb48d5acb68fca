// The controls above each of the two pipelines, which switch passes on and off, move them and add more.

import { spell, stepsOf } from "./pipeline.js";
import { keepingPlace } from "./place.js";
import { setup } from "./setup.js";

/** @typedef {import("./pipeline.js").Step} Step */

/** The index of the pass that is picked on each side, or -1. It outlives the view, which is rebuilt on every change. */
const picked = [-1, -1];

const advice = [
  "Tick a pass on or off. Drag it, or pick its name, to move it. Grey ones changed nothing; in a long pipeline such repeats are not listed.",
  "This one is only to compare with. The other views, and Run, use the one on the left.",
];

/**
 * @param {Outcome} outcome what the pipeline last did
 * @param {number} side 0 for the pipeline of every view, and 1 for the other
 * @returns {HTMLElement}
 */
export function pipelineEditor(outcome, side) {
  const field = side === 0 ? "passes" : "versus";
  const element = h("div.pane.arrange");
  let steps = stepsOf(state[field]);
  // The outcome has only the passes that are on.
  const idle = new Set(steps.filter((step) => step.on).filter((_, i) => !outcome.passes[i]?.changed));
  const isListed = () => worthListing(steps.map((step, i) => ({ name: step.name, changed: (step.on && !idle.has(step)) || i === picked[side] })));
  let dragged = -1;

  /**
   * @param {Step[]} next
   * @param {number} pick
   */
  function change(next, pick) {
    steps = next;
    picked[side] = pick;
    keepingPlace(element, draw);
    choose({ [field]: spell(steps), ...firstValues("stage", "left", "right", "body", "variable") });
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  function move(from, to) {
    if (steps[from] && steps[to]) change(steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]), to);
  }

  /**
   * tick switches every run of a pass, as --skip does, since a later round would do the work of one.
   * @param {number} i
   */
  function tick(i) {
    const { name, on } = steps[i];
    change(steps.map((step) => (step.name === name ? { name, on: !on } : step)), i);
  }

  /**
   * @param {Step} step
   * @param {number} i
   * @returns {HTMLElement}
   */
  function chip(step, i) {
    const kinds = [step.on ? idle.has(step) && "idle" : "off", picked[side] === i && "picked"].filter(Boolean);
    return h(["li.pass", ...kinds].join("."), {
      draggable: "true",
      "data-pass": step.name,
      ondragstart: (/** @type {DragEvent} */ event) => {
        dragged = i;
        event.dataTransfer?.setData("text/plain", step.name);
      },
      ondragend: () => (dragged = -1),
      ondragover: (/** @type {DragEvent} */ event) => dragged >= 0 && event.preventDefault(),
      ondrop: (/** @type {DragEvent} */ event) => {
        event.preventDefault();
        move(dragged, i);
      },
    },
    h("input", { type: "checkbox", id: `on-${side}-${i}`, checked: step.on && "", "aria-label": `Run ${step.name}`, onchange: () => tick(i) }),
    h("button.link", { type: "button", id: `pick-${side}-${i}`, title: setup.passes[step.name], onclick: () => change(steps, i) }, step.name));
  }

  /** @returns {HTMLElement} what the picked pass does, with buttons that move it */
  function aboutPicked() {
    const i = picked[side];
    if (!steps[i]) return h("div.about-pass", null, h("p.hint", null, advice[side]));
    /** @type {(id: string, text: string, onclick: () => void) => HTMLElement} */
    const button = (id, text, onclick) => h("button", { type: "button", id: `${id}-${side}`, onclick }, text);
    return h("div.about-pass", null,
      h("p.hint", null, h("b", null, steps[i].name), `: ${setup.passes[steps[i].name]}.`),
      h("div.tools", null, button("earlier", "‹ Earlier", () => move(i, isListed().findLastIndex((is, j) => is && j < i))), button("later", "Later ›", () => move(i, isListed().indexOf(true, i + 1))),
        button("remove", "Remove", () => change(steps.toSpliced(i, 1), -1))));
  }

  function draw() {
    const levels = h("select", { id: `level-${side}`, "aria-label": "Level" },
      h("option", { hidden: "" }, "Custom"), Object.keys(setup.levels).map((level) => h("option", { value: level, selected: level === spell(steps) && "" }, `-${level}`)));
    levels.addEventListener("change", () => change(stepsOf(levels.value), -1));
    const add = h("select", { id: `add-${side}`, "aria-label": "Add a pass" },
      h("option", { hidden: "" }, "Add…"), Object.keys(setup.passes).map((name) => h("option", { value: name }, name)));
    add.addEventListener("change", () => {
      const at = steps[picked[side]] ? picked[side] + 1 : steps.length;
      change(steps.toSpliced(at, 0, { name: add.value, on: true }), at);
    });
    const chips = isListed().map((is, i) => is && chip(steps[i], i));
    fill(element,
      h("div.bar", null, h("h2", null, side === 0 ? "In use" : "Versus"), levels, add),
      h("ol.pass-list.scroll", { "aria-label": "Passes" }, steps.length > 0 ? chips : h("li.hint", null, "No passes.")),
      aboutPicked());
  }

  draw();
  return element;
}
