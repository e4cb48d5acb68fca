// The tabs, the keys and the theme. A view is built when it is first opened, as
// {element, update(changed), move(by)}, and only the open one is kept up to date.

const views = [
  { name: "analyses", title: "Analyses", build: analysesView },
  { name: "passes", title: "Passes", build: passesView },
  { name: "compare", title: "Compare", build: compareView },
  { name: "line", title: "Follow a line", build: lineView },
  { name: "registers", title: "Registers", build: registersView },
  { name: "cost", title: "Cost", build: costView },
];

const openView = () => views.find((view) => view.name === state.view);

function buildTabs() {
  const tabs = document.getElementById("tabs");
  for (const view of views) {
    view.tab = h("button", { type: "button", role: "tab", id: `tab-${view.name}`, "aria-controls": `view-${view.name}`, onclick: () => choose({ view: view.name }) }, view.title);
    view.panel = h("section", { role: "tabpanel", id: `view-${view.name}`, "aria-labelledby": view.tab.id });
    tabs.append(view.tab);
    document.getElementById("views").append(view.panel);
  }
  tabs.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: views.length - 1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    choose({ view: views[(views.indexOf(openView()) + by) % views.length].name });
    openView().tab.focus();
  });
}

function showView(changed) {
  const open = openView();
  document.body.dataset.view = open.name;
  for (const view of views) {
    view.panel.hidden = view !== open;
    view.tab.setAttribute("aria-selected", view === open);
    view.tab.tabIndex = view === open ? 0 : -1;
  }
  if (!open.built) open.panel.append((open.built = open.build()).element);
  open.built.update(changed("view") ? () => true : changed);
  markLine(open.panel, changed("line", "view", "stage", "show", "left", "right", "as") && open.name !== "analyses"); // which follows the block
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
  "[": () => openView().built.move(-1),
  "]": () => openView().built.move(1),
  ArrowLeft: () => openView().built.move(-1),
  ArrowRight: () => openView().built.move(1),
  j: () => moveLine(1),
  k: () => moveLine(-1),
  a: nextAnalysis,
  f: switchZoom,
  t: switchTheme,
  "?": () => document.getElementById("keys").togglePopover(),
  Escape: () => choose(present(state.fact) ? { fact: null } : { line: 0, block: null, variable: null }),
  ...Object.fromEntries(views.map((view, i) => [i + 1, () => choose({ view: view.name })])),
};

// usesKey reports whether the focused element has its own use for the key.
function usesKey({ key, target }) {
  if (key === "Escape") return document.getElementById("keys").matches(":popover-open");
  if (target.matches("select")) return true;
  return key.startsWith("Arrow") && (target.matches("input") || target.matches(".scroll") && target.scrollWidth > target.clientWidth);
}

function onKey(event) {
  const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (event.defaultPrevented || modified || !Object.hasOwn(shortcuts, event.key) || usesKey(event)) return;
  event.preventDefault();
  shortcuts[event.key]();
}

// onClick chooses the variable, fact, block or source line that the clicked element stands for.
function onClick({ target }) {
  const nearest = (key) => target.closest(`[data-${key}]`)?.dataset[key];
  const [line, block, fact, side, variable] = ["line", "block", "fact", "side", "variable"].map(nearest);
  if (present(variable)) choose({ variable: state.variable === Number(variable) ? null : Number(variable) });
  else if (present(fact)) chooseBlock(Number(block), Number(fact), side);
  else if (present(block)) chooseBlock(Number(block));
  else if (line && Number(line) <= data.source.lines.length) chooseLine(Number(line));
}

document.getElementById("pipeline").textContent = data.pipeline;
document.getElementById("theme").addEventListener("click", switchTheme);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", showTheme);
document.addEventListener("keydown", onKey);
document.addEventListener("click", onClick);
addEventListener("hashchange", readAddress);
buildTabs();
sourcePane();
listeners.push(showTheme, showZoom, showView);
readAddress();
