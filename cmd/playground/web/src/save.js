// Saving files.

import { compiler } from "./compiler.js";
import { requestFor } from "./settings.js";
import { setup } from "./setup.js";
import { tell } from "./status.js";

/**
 * download has the compiler write a file, and hands it to the browser.
 * @param {string} name
 * @param {CompilerRequest} request
 * @returns {Promise<boolean>} whether there was a file
 */
export async function download(name, request) {
  const reply = await compiler.ask(request);
  if (reply?.error) tell(`Not saved: ${reply.error}.`);
  if (!reply || reply.error) return false;
  const href = URL.createObjectURL(new Blob([reply.text ?? ""], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return true;
}

/** @returns {Child} the button, and the menu that it opens */
export function saveMenu() {
  const menu = h("div.menu", { id: "exports", popover: "", "aria-label": "Save" });
  /** @type {(file: string, title: string, save: () => void) => HTMLElement} */
  const item = (file, title, save) => h("button.link", { type: "button", "data-file": file, popovertarget: "exports", onclick: save }, title);
  menu.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    // Whoever saves a table in Practice means their own, so the solution is not on offer there.
    const answers = state.view === "practice" && document.getElementById("save-answers");
    const groups = Map.groupBy(setup.exports.filter(({ group }) => !(answers && group === setup.solutionGroup)), (entry) => entry.group);
    fill(menu,
      answers && h("section", null, h("h3", null, "Practice"), item("answers.csv", "My answers, as CSV", () => answers.click())),
      [...groups].map(([group, entries]) => h("section", null, h("h3", null, group), entries.map(({ file, title }) =>
        item(file, title, () => download(file, { ...requestFor("save"), export: file, colourSource: state.colour === "source" }))))));
  });
  return [h("button", { type: "button", id: "show-exports", popovertarget: "exports", title: "Save graphs, tables and code" }, "Save"), menu];
}
