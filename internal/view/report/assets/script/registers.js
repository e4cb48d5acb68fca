// The allocation of one procedure: live ranges beside its code, interference, spills and the steps of colouring.

/** @returns {BuiltView} */
function registersView() {
  const { code = [], source, refusal } = data.registers;
  if (refusal) return { element: h("div.pane", null, notice(refusal)), update() {}, move() {} };
  const colour = choice("colour", "Whose variables", ["code", "source"], { body: null, variable: null });
  const picker = h("select", { id: "body", "aria-label": "Procedure" });
  picker.addEventListener("change", () => choose({ body: Number(picker.value), variable: null }));
  const summary = h("span.hint.summary-line");
  const content = h("div.fill");
  const details = h("section.variable-details", { "aria-live": "polite" });
  let body = code[0];

  function showBody() {
    const bodies = (state.colour === "source" && source) || code;
    const largest = bodies.reduce((best, other) => (other.variables.length > best.variables.length ? other : best));
    body = bodies[state.body ?? -1] ?? largest;
    fill(picker, bodies.map((other, i) => h("option", { value: i, selected: other === body && "" }, other.name)));
    picker.hidden = bodies.length === 1;
    colour.update();
    fill(summary, body.summary);
    fill(content, notice(body.refusal) ?? allocationElement(body, details));
  }

  function showVariable() {
    const v = state.variable !== null && state.variable < body.variables.length ? state.variable : -1;
    /** @type {(w: number) => Element[]} */
    const elementsOf = (w) => [...content.querySelectorAll(`[data-variable="${w}"]`)];
    fill(details, v >= 0 ? aboutVariable(body, v) : h("p.hint", null, "Choose a variable to see where it is live, and its neighbours."));
    content.classList.toggle("focused", v >= 0);
    mark(content, "picked", [...elementsOf(v), ...content.querySelectorAll(`[data-ends~="${v}"]`)]);
    mark(content, "rival", neighboursOf(body, v).flatMap(elementsOf));
    reveal(content.querySelectorAll(".range.picked"));
  }

  return {
    element: h("div.pane", null, h("div.bar", null, summary, picker, host.control("registers"), source && colour.element), content),
    update(changed) {
      if (changed("body", "colour")) showBody();
      if (changed("body", "colour", "variable")) showVariable();
    },
    move(by) {
      const order = byPlace(body);
      choose({ variable: order[clamp(order.indexOf(state.variable ?? -1) + by, 0, order.length - 1)] ?? null });
    },
  };
}

/**
 * @param {Allocation} body
 * @param {HTMLElement} details where the chosen variable is described
 * @returns {HTMLElement}
 */
function allocationElement(body, details) {
  if (body.variables.length === 0) {
    return h("p.empty", null, "No variable is left to allocate.", state.colour === "code" && " This is the code after the passes; “source” colours the variables as they are written.");
  }
  return h("div.split.registers", null,
    h("div.scroll", { tabindex: 0, "aria-label": "Live ranges" }, notice(body.rangesRefusal) ?? liveRanges(body)),
    h("div.scroll.inspector", null,
      h("section", null, h("h3", null, "Interference"), notice(body.graphRefusal) ?? interferenceElement(body)),
      details, spillList(body), colouringSteps(body)));
}

/**
 * @param {Allocation} body
 * @param {number} v
 * @returns {HTMLElement}
 */
function variableChip(body, v) {
  return h("button.chip.variable", { type: "button", ...ofVariable(body, v) }, body.variables[v].name);
}

/**
 * @param {Allocation} body
 * @param {number} v
 * @returns {Child}
 */
function aboutVariable(body, v) {
  const { name, place, cost, degree, whySpilled } = body.variables[v];
  const sharers = byPlace(body).filter((w) => w !== v && body.variables[w].place === place);
  /** @type {(title: string, list: number[]) => Child} */
  const row = (title, list) => list.length > 0 && [h("dt", null, title), h("dd.chips", null, listed(list, (/** @type {number} */ w) => variableChip(body, w)))];
  return [
    h("h3", null, h("code", null, name), ` is in ${isSpilled(body, v) ? "slot" : "register"} ${body.places[place]}`),
    h("p", null, whySpilled ? `Spilled: ${whySpilled}.` : `It interferes with ${count(degree, "variable")}, and would cost ${number(cost)} to spill.`),
    h("dl", null, row("neighbours", neighboursOf(body, v)), row("shares with", sharers)),
  ];
}

/**
 * @param {Allocation} body
 * @returns {HTMLElement}
 */
function spillList(body) {
  const spills = byPlace(body).filter((v) => isSpilled(body, v));
  if (spills.length === 0) return h("section", null, h("h3", null, "Spills"), h("p.hint", null, "None. Allocate fewer registers to see some."));
  /** @type {(v: number) => HTMLElement} */
  const row = (v) => {
    const { place, cost, degree } = body.variables[v];
    return h("tr", null, h("td", null, variableChip(body, v)), [body.places[place], number(cost), degree].map((text) => h("td.figure", null, text)));
  };
  return h("section", null, h("h3", null, "Spills"),
    h("p.hint", null, "Cost counts uses and definitions, each ten times for every loop around it."),
    h("table.spills", null, h("tr", null, h("th", null, "Variable"), ["Slot", "Cost", "Degree"].map((name) => h("th.figure", null, name))), spills.map(row)));
}

/**
 * @param {Allocation} body
 * @returns {Child}
 */
function colouringSteps({ steps }) {
  return steps && h("section", null, h("details", null, h("summary", null, h("h3", null, `Colouring, in ${count(steps.length, "step")}`)),
    h("ol.colouring", null, steps.map(({ action, nodes, why }) => h("li", null, h("b", null, action), " ", h("code", null, nodes), h("p.hint", null, why))))));
}

/**
 * liveRanges gives each register and slot a lane beside the code, with a bar wherever a variable is live in it.
 * @param {Allocation} body
 * @returns {HTMLElement}
 */
function liveRanges(body) {
  const { variables, places, rows = [] } = body;
  const rowOfInstruction = rows.flatMap((row, i) => (row.heading ? [] : [i]));
  /** @type {(point: number) => number} */
  const heightOf = (point) => rowOfInstruction[point >> 1] + (point % 2) / 2;
  /** @type {(v: number) => (range: [number, number]) => HTMLElement} */
  const bar = (v) => ([first, last]) => {
    const [top, length] = [heightOf(first), heightOf(last) + 0.5 - heightOf(first)];
    const { name, place } = variables[v];
    return h(`div.range.variable${isSpilled(body, v) ? ".spilled" : ""}`, ofVariable(body, v, `--lane:${place};--top:${top};--length:${length}`),
      widthOf(name) <= 2.6 * length && h(widthOf(name) > 1 ? "span.sideways" : "span", null, name));
  };
  const indexOf = new Map(variables.map(({ name }, v) => [name, v]));
  /** @type {(text: string) => Child} */
  const named = (text) => text.split(/("(?:\\.|[^"\\])*"| \[[a-z, -]+\]$|[\p{L}_$][\p{L}\p{M}\p{N}_$.']*)/u).map((part) => {
    const v = indexOf.get(part);
    return v === undefined ? part : h("span.variable", ofVariable(body, v), part);
  });
  const lines = rows.map((row) => h(row.heading ? "div.row.heading" : "div.row", { "data-line": row.line || null },
    h("span.gutter", null, row.line || ""), h("code", null, row.heading ? row.text : named(row.text))));
  return h("div.ranges.listing", { style: `--lanes:${places.length}` },
    h("div.lane-names", null, places.map((name, place) => h("span", { style: placeStyle(body, place) }, name))),
    h("div.lanes", null, lines, variables.map(({ ranges = [] }, v) => ranges.map(bar(v)))));
}
