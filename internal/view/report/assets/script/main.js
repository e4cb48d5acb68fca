// @ts-nocheck
// The tabs, the keys and the theme. A view is built when it is first opened, as
// {element, update(changed), move(by)}, and only the open one is kept up to date.

/** @type {View[]} */
const views = [
  { name: "analyses", title: "Analyses", build: analysesView },
  { name: "passes", title: "Passes", build: passesView },
  { name: "compare", title: "Compare", build: compareView },
  { name: "pipelines", title: "Pipelines", build: pipelinesView },
  { name: "line", title: "Follow a line", build: lineView },
  { name: "registers", title: "Registers", build: registersView },
  { name: "cost", title: "Cost", build: costView },
];

/** @type {() => View} */
const openView = () => views.find((view) => view.name === state.view);

// tabbed lists the views that the tabs and the keys lead to. A view that stands alone leads to none.
const tabbed = () => (openView().alone ? [] : views.filter((view) => !view.alone));

function buildTabs() {
  const tabs = document.getElementById("tabs");
  for (const view of views) {
    view.tab = h("button", { type: "button", role: "tab", id: `tab-${view.name}`, "aria-controls": `view-${view.name}`, onclick: () => choose({ view: view.name }) }, view.title);
    view.panel = h("section", { role: "tabpanel", id: `view-${view.name}`, "aria-labelledby": view.tab.id });
    tabs.append(view.tab);
    document.getElementById("views").append(view.panel);
  }
  tabs.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    choose({ view: tabbed().at((tabbed().indexOf(openView()) + by) % tabbed().length).name });
    openView().tab.focus();
  });
}

function showView(changed) {
  const open = openView();
  document.body.dataset.view = open.name;
  for (const view of views) {
    view.panel.hidden = view !== open;
    view.tab.hidden = !tabbed().includes(view);
    view.tab.setAttribute("aria-selected", view === open);
    view.tab.tabIndex = view === open ? 0 : -1;
  }
  if (!host.ready()) return;
  const isNew = changed("view") || !open.built;
  if (!open.built) fill(open.panel, (open.built = open.build()).element);
  open.built.update(isNew ? () => true : changed);
  const moved = isNew || changed("line", "stage", "show", "left", "right", "as");
  markLine(open.panel, moved && open.name !== "analyses"); // which follows the block
}

function showTheme() {
  const dark = state.theme ? state.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  document.getElementById("theme").textContent = dark ? "Light" : "Dark";
}

function switchTheme() {
  choose({ theme: document.documentElement.dataset.theme === "dark" ? "light" : "dark" });
}

const shortcuts = {
  "[": () => openView().built?.move(-1),
  "]": () => openView().built?.move(1),
  ArrowLeft: () => openView().built?.move(-1),
  ArrowRight: () => openView().built?.move(1),
  j: () => moveLine(1),
  k: () => moveLine(-1),
  a: () => openView().alone || nextAnalysis(),
  f: switchFit,
  "+": () => zoomBy(zoomStep),
  "=": () => zoomBy(zoomStep),
  "-": () => zoomBy(1 / zoomStep),
  t: switchTheme,
  "?": () => document.getElementById("keys").togglePopover(),
  Escape: () => choose(present(state.fact) ? { fact: null } : { line: 0, block: null, variable: null }),
};

// usesKey reports whether the focused element has its own use for the key.
function usesKey({ key, target }) {
  if (document.querySelector(":popover-open") && key !== "?") return true;
  if (target.isContentEditable || target.matches("select, textarea, input:is([type=text], [type=number])")) return true;
  return key.startsWith("Arrow") && (target.matches("input") || target.matches(".scroll") && target.scrollWidth > target.clientWidth);
}

function onKey(event) {
  const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  const view = /^\d$/.test(event.key) && tabbed()[event.key - 1];
  const act = view ? () => choose({ view: view.name }) : Object.hasOwn(shortcuts, event.key) && shortcuts[event.key];
  if (event.defaultPrevented || modified || !act || !data || usesKey(event)) return;
  event.preventDefault();
  act();
}

// onClick chooses the variable, fact, block or source line that the clicked element stands for.
function onClick({ target }) {
  if (!data) return;
  const nearest = (key) => target.closest(`[data-${key}]`)?.dataset[key];
  const [line, block, fact, side, variable] = ["line", "block", "fact", "side", "variable"].map(nearest);
  if (present(variable)) choose({ variable: state.variable === Number(variable) ? null : Number(variable) });
  else if (present(fact)) chooseBlock(Number(block), Number(fact), side);
  else if (present(block)) chooseBlock(Number(block));
  else if (line) chooseLine(Number(line));
}

// startPage shows the page with some fields chosen, as an address gives them.
function startPage(chosen) {
  byId("theme").addEventListener("click", switchTheme);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", showTheme);
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick);
  byId("views").addEventListener("wheel", onWheel, { passive: false });
  byId("views").addEventListener("pointerdown", onPointerDown);
  addEventListener("hashchange", ({ newURL }) => choose(stateFrom(fieldsInAddress(newURL)))); // writeAddress may have run since
  buildTabs();
  listeners.push(showTheme, showZoom, showView);
  for (const name of Object.keys(state)) delete state[name]; // so that the listeners see every field change
  choose(stateFrom(chosen));
}
