// The playground's part of the state, the panel that sets it, and the requests that carry it.
// A field has the name of the command line's flag, where there is one.

import { passesOn, readPipeline } from "./pipeline.js";
import { setup } from "./setup.js";

const [fewestRegisters, mostRegisters] = [2, 64];
const longestContext = 5;

/** @type {Field<boolean>} */
const flag = [false, (text) => (text === "true" ? true : undefined)];
/** @type {Field<string>} */
const anyText = ["", String];

/** @type {Partial<Fields<State>>} */
export const settingFields = {
  passes: ["O2", readPipeline],
  versus: ["O1", readPipeline],
  registers: [setup.registers, between(fewestRegisters, mostRegisters)],
  integers: ["wrap", oneOf(["wrap", "unbounded"])],
  solver: [setup.solvers[0], oneOf(setup.solvers)],
  order: ["", oneOf(setup.orders)], // "" goes with the flow
  context: [setup.context, between(0, longestContext)],
  "basic-blocks": flag,
  "numbered-definitions": flag,
  "bit-vectors": flag,
  comparisons: flag,
  "widen-to-constants": flag,
  "live-out": anyText,
  indentation: flag, // --layout
  "brace-comments": flag,
  values: anyText,
  input: anyText,
  answers: anyText, // as JSON; see practice.js
  code: [null, (text) => text.replace(/\r\n?/g, "\n")], // null stands for the first example
};

/**
 * requestFor returns a request with the program and the settings as they are.
 * @param {CompilerRequest["task"]} task
 * @returns {CompilerRequest}
 */
export function requestFor(task) {
  const liveOut = state["live-out"].split(/[\s,]+/).filter(Boolean);
  return {
    task,
    text: state.code ?? "",
    layout: state.indentation,
    braceComments: state["brace-comments"],
    analysis: {
      analysis: state.analysis === "none" && (task !== "view" || state.view === "practice") ? "live" : state.analysis,
      unbounded: state.integers === "unbounded",
      solver: state.solver,
      order: state.order,
      basicBlocks: state["basic-blocks"],
      context: state.context,
      liveOut: liveOut.length > 0 ? liveOut : null,
      numberedDefinitions: state["numbered-definitions"],
      bitVectors: state["bit-vectors"],
      comparisons: state.comparisons,
      widenToConstants: state["widen-to-constants"],
    },
    passes: passesOn(state.passes),
    versus: passesOn(state.versus),
    registers: state.registers,
    values: state.values,
    input: state.input,
  };
}

/** A new setting renumbers the facts and the steps. */
const renumbered = { step: null, fact: null, variable: null };

/**
 * menu returns a select for a field.
 * @template {"registers" | "integers" | "solver" | "order" | "context"} Name
 * @param {Name} name
 * @param {[State[Name], string][]} choices each value with its title
 * @param {string} [id]
 * @returns {HTMLSelectElement}
 */
function menu(name, choices, id = `setting-${name}`) {
  const element = h("select", { id }, choices.map(([value, title]) => h("option", { value }, title)));
  element.value = String(state[name]);
  element.addEventListener("change", () => choose({ ...renumbered, [name]: choices[element.selectedIndex][0] }));
  return element;
}

/**
 * @param {number} from
 * @param {number} to
 * @param {string} noun
 * @returns {[number, string][]}
 */
function counts(from, to, noun) {
  return Array.from({ length: to - from + 1 }, (_, i) => [from + i, count(from + i, noun)]);
}

/**
 * settingControl is for a view that mentions a setting.
 * @param {"integers" | "registers"} name
 * @returns {HTMLElement}
 */
export function settingControl(name) {
  if (name === "integers") {
    return h("button", { type: "button", id: "use-unbounded", onclick: () => choose({ ...renumbered, integers: "unbounded" }) }, "Use mathematical integers");
  }
  const element = menu("registers", counts(fewestRegisters, mostRegisters, "register"), "registers");
  element.ariaLabel = "Registers";
  return element;
}

/** @returns {Child} */
function settingsForm() {
  /** @type {(title: string, control: HTMLElement) => HTMLElement} */
  const row = (title, control) => h("label.setting", null, h("span", null, title), control);
  /** @type {(name: keyof State, title: string) => HTMLElement} */
  const box = (name, title) => {
    const input = h("input", { type: "checkbox", id: `setting-${name}`, checked: state[name] === true && "" });
    input.addEventListener("change", () => choose({ ...renumbered, [name]: input.checked }));
    return h("label.switch", null, input, title);
  };
  /** @type {Record<string, string>} */
  const titles = { kleene: "Kleene: all at once", "round-robin": "Round-robin", worklist: "Worklist", source: "Source order", reverse: "Reverse order", rpo: "Reverse postorder" };
  /** @type {(names: string[]) => [string, string][]} */
  const titled = (names) => names.map((name) => [name, titles[name] ?? name]);
  const liveOut = h("input", { type: "text", id: "setting-live-out", value: state["live-out"], placeholder: "x, y", autocapitalize: "off", spellcheck: "false" });
  liveOut.addEventListener("change", () => choose({ ...renumbered, "live-out": liveOut.value }));
  return [
    h("section", null, h("h3", null, "Analyses"),
      row("Integers", menu("integers", [["wrap", "64-bit, which wrap"], ["unbounded", "Mathematical"]])),
      row("Solver", menu("solver", titled(setup.solvers))),
      row("Order of visits", menu("order", [["", "With the flow"], ...titled(setup.orders)])),
      row("Call strings", menu("context", counts(0, longestContext, "call"))),
      row("Live at the end", liveOut)),
    h("section", null, h("h3", null, "Other books’ conventions"),
      box("basic-blocks", "A row for each basic block"),
      box("numbered-definitions", "Definitions named d1, d2, …"),
      box("bit-vectors", "Sets as bit vectors"),
      box("comparisons", "Comparisons count as expressions"),
      box("widen-to-constants", "Widen to the program’s constants")),
    h("section", null, h("h3", null, "Reading the program"),
      box("indentation", "Indentation decides where a body ends"),
      box("brace-comments", "{ … } is a comment")),
  ];
}

/** @returns {Child} the button, and the panel that it opens */
export function settingsPanel() {
  const panel = h("div.menu", { id: "settings", popover: "", "aria-label": "Settings" });
  panel.addEventListener("beforetoggle", () => fill(panel, settingsForm()));
  return [h("button", { type: "button", id: "show-settings", popovertarget: "settings", title: "Integers, the solver and other conventions" }, "Settings"), panel];
}
