// The menu of examples.

import { setup } from "./setup.js";

export const firstExample = setup.examples.find(({ name }) => name === "gcd") ?? setup.examples[0];

/**
 * exampleFields also turns to an analysis that the example is named after.
 * @param {Example} example
 * @returns {Partial<State> & {code: string}}
 */
export function exampleFields({ name, code, values, input }) {
  const analysis = setup.analyses.includes(name) ? name : state.analysis;
  return { code, values, input, analysis, indentation: false, "brace-comments": false };
}

/**
 * @param {(example: Example) => void} open is told which has been chosen
 * @returns {HTMLSelectElement}
 */
export function exampleMenu(open) {
  const groups = Map.groupBy(setup.examples, (example) => example.group);
  const element = h("select", { id: "examples", "aria-label": "Examples" }, h("option", { value: "", hidden: "" }, "Examples…"),
    [...groups].map(([label, examples]) => h("optgroup", { label }, examples.map(({ name, title }) => h("option", { value: name }, title)))));
  element.addEventListener("change", () => open(setup.examples[element.selectedIndex - 1]));
  listeners.push((changed) => {
    if (changed("code")) element.value = setup.examples.find(({ code }) => code === state.code)?.name ?? "";
  });
  return element;
}
