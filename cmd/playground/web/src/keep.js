// Keeping the program and the settings: in the address, and across a reload.

import { settingFields } from "./settings.js";
import { tell } from "./status.js";

/** Browsers refuse an address of about two million characters, and one character may be escaped as nine. */
const mostInAddress = 200_000;
const storageKey = `whilec ${location.pathname}`;

/** @returns {boolean} */
function fitsInAddress() {
  return (state.code ?? "").length + state.input.length + state.values.length <= mostInAddress;
}

/**
 * address leaves out what is too long for one.
 * @param {Record<string, string>} chosen
 * @returns {Record<string, string>}
 */
export function address(chosen) {
  const left = fitsInAddress() ? [] : ["code", "input", "values"];
  return Object.fromEntries(Object.entries(chosen).filter(([name]) => !left.includes(name)));
}

/**
 * checkLink says which settings of a link cannot be used, since an exercise is another one without them.
 * @param {string} link
 */
export function checkLink(link) {
  const given = fieldsInAddress(link);
  const unread = Object.entries(settingFields).filter(([name, [, read]]) => given[name] !== undefined && read(given[name]) === undefined);
  if (unread.length > 0) tell(`The link has ${unread.map(([name]) => clipped(`${name}=${given[name]}`, 40)).join(" and ")}, which this page does not know and has left out.`);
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

/**
 * linkTo returns the page's address with just these fields.
 * @param {Record<string, string>} chosen
 * @returns {string}
 */
export function linkTo(chosen) {
  return `${location.href.split("#")[0]}#${new URLSearchParams(chosen)}`;
}

/**
 * @param {Record<string, string>} chosen the fields of the link
 * @param {string} place where the link is shown, for a browser that does not let the page copy
 */
export async function copyLink(chosen, place) {
  if (!fitsInAddress()) {
    tell(`The program and its input are too long for a link: the limit is ${number(mostInAddress)} characters.`);
    return;
  }
  try {
    await navigator.clipboard.writeText(linkTo(chosen));
    tell("Link copied. It has the program and the settings, and no answers.");
  } catch {
    tell(`Copy the link from ${place}. It has the program and the settings, and no answers.`);
  }
}

/** @returns {HTMLElement} */
export function linkButton() {
  function copy() {
    writeAddress();
    copyLink(chosenFields(), "the address bar");
  }
  return h("button", { type: "button", id: "link", title: "Copy a link to this program and view", onclick: copy }, "Link");
}
