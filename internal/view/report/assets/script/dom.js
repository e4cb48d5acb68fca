// @ts-nocheck
// Small helpers for building the page. Program text only ever becomes text nodes.

/**
 * h("div.a.b", {attribute: value, onclick: f}, children...) makes an element.
 * Attributes and children that are null, undefined or false are left out.
 * @template {string} Name
 * @param {Name} name
 * @param {Record<string, string | number | boolean | null | undefined | ((event: never) => void)> | null} [attributes]
 * @param {...Child} children
 * @returns {ElementNamed<Name>}
 */
function h(name, attributes, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = tag.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4))
    : document.createElement(tag);
  if (classes.length) element.setAttribute("class", classes.join(" "));
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (present(value)) element.setAttribute(key, value);
  }
  return addTo(element, children);
}

function addTo(element, children) {
  for (const child of children) {
    if (Array.isArray(child)) addTo(element, child);
    else if (present(child)) element.append(child);
  }
  return element;
}

/**
 * @param {string} id of an element that the page is sure to have
 * @returns {HTMLElement}
 */
function byId(id) {
  return document.getElementById(id);
}

function present(value) {
  return value !== null && value !== undefined && value !== false;
}

// fill replaces the children of an element.
function fill(element, ...children) {
  element.replaceChildren();
  return addTo(element, children);
}

// withCode sets what stands between backquotes as code.
function withCode(text) {
  return text.split("`").map((part, i) => (i % 2 ? h("code", null, part) : part));
}

// notice shows a refusal or a warning.
function notice(text) {
  return text ? h("p.notice", null, withCode(text)) : null;
}

const numberFormat = new Intl.NumberFormat("en");

function number(n) {
  return numberFormat.format(n);
}

function count(n, noun) {
  return `${number(n)} ${noun}${n === 1 ? "" : /s$/.test(noun) ? "es" : "s"}`;
}

function signed(n) {
  return n < 0 ? `−${number(-n)}` : `+${number(n)}`;
}

function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

// runsOf groups neighbouring items that have the same key.
function runsOf(items, keyOf) {
  const runs = [];
  items.forEach((item, i) => {
    const key = keyOf(item, i);
    if (runs.length === 0 || runs.at(-1).key !== key) runs.push({ key, items: [] });
    runs.at(-1).items.push(item);
  });
  return runs;
}

// batched groups a long list of rows, so that the browser lays out only the groups near the screen.
function batched(rows) {
  const size = 20; // as in code.css
  return runsOf(rows, (_, i) => Math.floor(i / size)).map((run) => h("div.batch", null, run.items));
}

// mark gives a class to just these elements within root.
function mark(root, className, elements) {
  for (const element of root.querySelectorAll(`.${className}`)) element.classList.remove(className);
  for (const element of elements) element?.classList.add(className);
}

// reveal scrolls each pane that holds some of the elements, unless it already shows one.
// It waits until the page is built, and every pane is back where the reader had it.
function reveal(elements) {
  queueMicrotask(() => {
    const byPane = Map.groupBy([...elements].filter((element) => element?.checkVisibility()), (element) => element.closest(".scroll"));
    for (const [pane, inside] of byPane) if (pane) scrollToFirst(pane, inside);
  });
}

function scrollToFirst(pane, elements) {
  const frame = pane.getBoundingClientRect();
  const isInSight = () => elements.map((element) => element.getBoundingClientRect())
    .some((box) => box.top >= frame.top && box.bottom <= frame.bottom && box.right > frame.left && box.left < frame.right);
  if (pane.scrollTop > 0 && isInSight()) return;
  // The place of a table's row is only a guess until those above it have been laid out.
  for (let row = elements[0].closest("tr.block"); row; row = row.previousElementSibling) row.style.contentVisibility = "visible";
  if (isInSight()) return;
  const box = elements[0].getBoundingClientRect();
  pane.scrollTop += box.top - frame.top - frame.height / 3;
  if (box.right > frame.right || box.left < frame.left) pane.scrollLeft += box.left - frame.left - Math.max(0, frame.width - box.width) / 2;
}

// changeElement shows how far a count has moved, as a percentage unless that would round to nothing.
function changeElement(tag, was, is) {
  const percent = Math.abs((100 * (is - was)) / was);
  return h(`${tag}.${is < was ? "better" : "worse"}`, null, was !== is && (percent < 0.05 ? signed(is - was) : `${is < was ? "−" : "+"}${percent.toFixed(1)}%`));
}

// onArrows calls move with ±1 for the up and down keys, and ±Infinity for Home and End.
function onArrows(element, move) {
  element.addEventListener("keydown", (event) => {
    const by = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity }[event.key];
    if (!by) return;
    event.preventDefault();
    move(by);
  });
}

// choice is a row of radio buttons that stands for one field of the state.
function choice(field, label, values, also = {}) {
  const element = h("div.choice", { role: "radiogroup", "aria-label": label }, values.map((value) =>
    h("label", null, h("input", { type: "radio", name: field, value, onchange: () => choose({ ...also, [field]: value }) }), h("span", null, value))));
  const update = () => element.querySelectorAll("input").forEach((input) => (input.checked = input.value === state[field]));
  return { element, update };
}
