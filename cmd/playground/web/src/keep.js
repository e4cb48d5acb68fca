// Keeping the work: in the address, across a reload, and as files.

import { compiler } from "./compiler.js";
import { requestFor } from "./settings.js";
import { setup } from "./setup.js";
import { tell } from "./status.js";

/** Browsers refuse an address of about two million characters, and one character may be escaped as nine. */
const mostInAddress = 200_000;
const storageKey = `whilec ${location.pathname}`;

/** @returns {boolean} */
function fitsInAddress() {
  return (state.code ?? "").length + state.input.length + state.values.length <= mostInAddress;
}

/**
 * address leaves out the answers, so that a link sets an exercise and does not give it away.
 * @param {Record<string, string>} chosen
 * @returns {Record<string, string>}
 */
export function address(chosen) {
  const left = fitsInAddress() ? ["answers"] : ["answers", "code", "input", "values"];
  return Object.fromEntries(Object.entries(chosen).filter(([name]) => !left.includes(name)));
}

/** remember keeps, for this tab, all that the address lacks or has not yet been given. */
export function remember() {
  try {
    sessionStorage.setItem(storageKey, JSON.stringify({ hash: location.hash, chosen: chosenFields() }));
  } catch {
    // The storage is full or forbidden. The address still has the program and the settings.
  }
}

/** @returns {Record<string, string>} the fields to start with: after a reload those that were remembered, and else the address's */
export function recall() {
  try {
    const { hash, chosen } = JSON.parse(sessionStorage.getItem(storageKey) ?? "");
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    if (navigation.type === "reload" || hash === location.hash) return chosen;
  } catch {
    // Nothing was remembered.
  }
  return fieldsInAddress();
}

/** @returns {HTMLElement} */
export function linkButton() {
  async function copy() {
    if (!fitsInAddress()) {
      tell(`The program and its input are too long for a link: the limit is ${number(mostInAddress)} characters.`);
      return;
    }
    writeAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      tell("Link copied. It has the program, the view and the settings, and no answers.");
    } catch {
      tell("Copy the link from the address bar. It has the program, the view and the settings, and no answers.");
    }
  }
  return h("button", { type: "button", id: "link", title: "Copy a link to this program and view", onclick: copy }, "Link");
}

/** @param {string} file one of setup.exports */
async function save(file) {
  byId("exports").hidePopover();
  const reply = await compiler.ask({ ...requestFor("save"), export: file, colourSource: state.colour === "source" });
  if (!reply) return;
  if (reply.error) {
    tell(`Not saved: ${reply.error}.`);
    return;
  }
  const href = URL.createObjectURL(new Blob([reply.text ?? ""], { type: "application/octet-stream" }));
  h("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @returns {Child} the button, and the menu that it opens */
export function saveMenu() {
  const groups = Map.groupBy(setup.exports, (entry) => entry.group);
  return [
    h("button", { type: "button", id: "show-exports", popovertarget: "exports", title: "Save graphs, tables and code" }, "Save"),
    h("div.menu", { id: "exports", popover: "", "aria-label": "Save" }, [...groups].map(([group, entries]) => h("section", null, h("h3", null, group),
      entries.map(({ file, title }) => h("button.link", { type: "button", "data-file": file, onclick: () => save(file) }, title))))),
  ];
}
