// The panel of settings, and the controls for single ones that stand in the views.

import { keepingPlace } from "./place.js";
import { byBook, conventionNames, fewestRegisters, inForce, longestContext, mostRegisters } from "./settings.js";
import { setup } from "./setup.js";

/** A new setting renumbers the facts and the steps. */
const renumbered = { step: null, fact: null, variable: null };

/** @type {(name: keyof State) => name is Convention} */
const isConvention = (name) => conventionNames.some((other) => other === name);

/** @type {(name: keyof State) => State[keyof State]} */
const valueOf = (name) => (isConvention(name) ? inForce(name) : state[name]);

/**
 * set keeps a convention only where it differs from the book's. Another book brings all of its own.
 * @param {keyof State} name
 * @param {State[keyof State]} value
 */
function set(name, value) {
  const reset = name === "book" ? firstValues(...conventionNames) : {};
  choose({ ...renumbered, ...reset, [name]: isConvention(name) && value === byBook(name) ? null : value });
}

/**
 * menu returns a select for a field.
 * @template {keyof State} Name
 * @param {Name} name
 * @param {[State[Name], string][]} choices each value with its title
 * @param {string} [id]
 * @returns {HTMLSelectElement}
 */
function menu(name, choices, id = `setting-${name}`) {
  const element = h("select", { id }, choices.map(([value, title]) => h("option", { value }, title)));
  element.value = String(valueOf(name));
  element.addEventListener("change", () => set(name, choices[element.selectedIndex][0]));
  return element;
}

/**
 * @param {keyof State} name of a field that is true or false
 * @param {string} title
 * @returns {HTMLElement}
 */
export function settingSwitch(name, title) {
  const input = h("input", { type: "checkbox", id: `setting-${name}`, checked: valueOf(name) === true && "" });
  input.addEventListener("change", () => set(name, input.checked));
  return h("label.switch", null, input, title);
}

/**
 * @param {string} [id]
 * @returns {HTMLSelectElement}
 */
export function bookMenu(id) {
  const element = menu("book", [["", "No book"], ...setup.books.map(({ name, title }) => /** @type {[string, string]} */ ([name, title]))], id);
  element.ariaLabel = "Book";
  return element;
}

/** @type {(from: number, to: number, noun: string) => [number, string][]} */
const counts = (from, to, noun) => Array.from({ length: to - from + 1 }, (_, i) => [from + i, count(from + i, noun)]);

/**
 * settingControl is for a view that mentions a setting.
 * @param {"integers" | "registers"} name
 * @returns {HTMLElement}
 */
export function settingControl(name) {
  if (name === "integers") {
    return h("button", { type: "button", id: "use-unbounded", onclick: () => set("integers", "unbounded") }, "Use mathematical integers");
  }
  const element = menu("registers", counts(fewestRegisters, mostRegisters, "register"), "registers");
  element.ariaLabel = "Registers";
  return element;
}

/** @returns {Child} */
function settingsForm() {
  /** @type {(title: string, control: HTMLElement) => HTMLElement} */
  const row = (title, control) => h("label.setting", null, h("span", null, title), control);
  /** @type {Record<string, string>} */
  const titles = { kleene: "Kleene: all at once", source: "Source order", reverse: "Reverse order", rpo: "Reverse postorder" };
  /** @type {(names: string[]) => [string, string][]} */
  const titled = (names) => names.map((name) => [name, titles[name] ?? capitalised(name)]);
  const liveOut = h("input", { type: "text", id: "setting-live-out", value: state["live-out"], placeholder: "x, y", autocapitalize: "off", spellcheck: "false" });
  liveOut.addEventListener("change", () => set("live-out", liveOut.value));
  return [
    h("section", null, h("h3", null, "Conventions"),
      row("Book", bookMenu()),
      settingSwitch("basic-blocks", "A row for each basic block"),
      settingSwitch("numbered-definitions", "Definitions named d1, d2, …"),
      settingSwitch("bit-vectors", "Sets as bit vectors"),
      settingSwitch("comparisons", "Comparisons count as expressions"),
      settingSwitch("widen-to-constants", "Widen to the program’s constants")),
    h("section", null, h("h3", null, "Analyses"),
      row("Integers", menu("integers", [["wrap", "64-bit, which wrap"], ["unbounded", "Mathematical"]])),
      row("Solver", menu("solver", titled(setup.solvers))),
      row("Order of visits", menu("order", [["", "With the flow"], ...titled(setup.orders)])),
      row("Call strings", menu("context", counts(0, longestContext, "call"))),
      row("φs in SSA form", menu("phis", titled(setup.placements))),
      row("Live at the end", liveOut)),
    h("section", null, h("h3", null, "Reading the program"),
      settingSwitch("indentation", "Indentation decides where a body ends"),
      settingSwitch("brace-comments", "{ … } is a comment")),
  ];
}

/** @returns {Child} the button, and the panel that it opens */
export function settingsPanel() {
  const panel = h("div.menu", { id: "settings", popover: "", "aria-label": "Settings" });
  const draw = () => fill(panel, settingsForm());
  panel.addEventListener("beforetoggle", draw);
  listeners.push((changed) => changed("book") && keepingPlace(panel, draw));
  return [h("button", { type: "button", id: "show-settings", popovertarget: "settings", title: "The book, integers, the solver and other conventions" }, "Settings"), panel];
}
