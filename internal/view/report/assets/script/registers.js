// The allocation: live ranges beside the final code, the interference graph, and the spills.

function registersView() {
  const { summary, refusal, rangesRefusal, graphRefusal } = data.registers;
  const head = h("div.bar", null, h("h2", null, "Live ranges"), h("span.hint", null, summary));
  if (refusal || variables.length === 0) {
    return { element: h("div.pane", null, head, notice(refusal) ?? h("p.empty", null, "No variable is left to allocate.")), update() {}, move() {} };
  }
  const details = h("section.variable-details", { "aria-live": "polite" });
  const key = (kind, text) => h("span", null, h(`i.${kind}`), text);
  const element = h("div.split.registers", null,
    h("div.pane", null, head, h("div.scroll", { tabindex: 0, "aria-label": "Live ranges" }, notice(rangesRefusal) ?? liveRanges())),
    h("div.pane", null, h("div.bar", null, h("h2", null, "Interference")),
      h("div.scroll.inspector", null, notice(graphRefusal) ?? [
        interferenceGraph(),
        h("div.legend", null, key("rivalry", "live together"), key("copy", "copy"), key("spilled", "spilled")),
      ], details, spillList())));

  function update(changed) {
    if (!changed("variable")) return;
    const elementsOf = (v) => [...element.querySelectorAll(`[data-variable="${v}"]`)];
    fill(details, present(state.variable) ? aboutVariable(state.variable) : h("p.hint", null, "Choose a variable to see where it is live and what it competes with."));
    element.classList.toggle("focused", present(state.variable));
    mark(element, "picked", [...elementsOf(state.variable), ...element.querySelectorAll(`[data-ends~="${state.variable}"]`)]);
    mark(element, "rival", rivalsOf(state.variable).flatMap(elementsOf));
    reveal(element.querySelectorAll(".range.picked"));
  }

  const move = (by) => choose({ variable: byPlace[clamp(byPlace.indexOf(state.variable) + by, 0, byPlace.length - 1)] });
  return { element, update, move };
}

function variableChip(v) {
  return h("button.chip.variable", { type: "button", ...ofVariable(v) }, variables[v].name);
}

function aboutVariable(v) {
  const { name, place, cost, rivals, whySpilled } = variables[v];
  const sharers = byPlace.filter((w) => w !== v && variables[w].place === place);
  const row = (title, list) => list.length > 0 && [h("dt", null, title), h("dd.chips", null, listed(list, variableChip))];
  return [
    h("h3", null, h("code", null, name), ` is in ${isSlot(place) ? "slot" : "register"} ${places[place]}`),
    h("p", null, whySpilled ? `Spilled: ${whySpilled}.` : `It interferes with ${count(rivals, "variable")}, and would cost ${number(cost)} to spill.`),
    h("dl", null, row("rivals", rivalsOf(v)), row("shares", sharers)),
  ];
}

function spillList() {
  const spills = byPlace.filter((v) => isSlot(variables[v].place));
  if (spills.length === 0) return h("section", null, h("h3", null, "Spills"), h("p.hint", null, "None. To see some, make the page with fewer ", h("code", null, "--registers"), "."));
  const row = (v) => h("tr", null, h("td", null, variableChip(v)), [places[variables[v].place], number(variables[v].cost), variables[v].rivals].map((text) => h("td.figure", null, text)));
  return h("section", null, h("h3", null, "Spills"),
    h("p.hint", null, "Cost counts uses and definitions, each ten times for every loop around it."),
    h("table.spills", null, h("tr", null, h("th", null, "Variable"), ["Slot", "Cost", "Rivals"].map((name) => h("th.figure", null, name))), spills.map(row)));
}

// liveRanges gives each register and slot a lane beside the code, with a bar wherever a variable is live in it.
function liveRanges() {
  const rows = rowsOf(llvmStage - 1);
  const rowOfInstruction = rows.flatMap((row, i) => (row.heading ? [] : [i]));
  const heightOf = (point) => rowOfInstruction[point >> 1] + (point % 2) / 2;
  const bar = (v) => ([first, last]) => {
    const [top, length] = [heightOf(first), heightOf(last) + 0.5 - heightOf(first)];
    const { name, place } = variables[v];
    return h(`div.range.variable${isSlot(place) ? ".spilled" : ""}`, ofVariable(v, `--lane:${place};--top:${top};--length:${length}`),
      widthOf(name) <= 2.6 * length && h(widthOf(name) > 1 ? "span.sideways" : "span", null, name));
  };
  const indexOf = new Map(variables.map(({ name }, v) => [name, v]));
  const named = (text) => text.split(/("(?:\\.|[^"\\])*"|\[.*|[\p{L}_$][\p{L}\p{M}\p{N}_]*)/u)
    .map((part) => (indexOf.has(part) ? h("span.variable", ofVariable(indexOf.get(part)), part) : part));
  const line = (row) => h(row.heading ? "div.row.heading" : "div.row", { "data-line": row.line || null },
    h("span.gutter", null, row.line || ""), h("code", null, row.heading ? row.text : named(row.text)));
  return h("div.ranges.listing", { style: `--lanes:${places.length}` },
    h("div.lane-names", null, places.map((name, place) => h("span", { style: placeStyle(place) }, name))),
    h("div.lanes", null, rows.map(line), variables.map(({ ranges = [] }, v) => ranges.map(bar(v)))));
}
