// @ts-nocheck
// The story of one source line: its instructions at every stage, down to LLVM IR.

function lineView() {
  const title = h("h2");
  const body = h("div.scroll", { tabindex: 0, "aria-label": "The chosen line at every stage" });
  const toEnd = h("button", { type: "button", onclick: () => body.querySelector(".entry:last-child").scrollIntoView() }, "Down to LLVM IR");
  let opened = false;
  const rowsOfLines = (stage, lines) => rowsOf(stage).filter((row) => lines.includes(row.line) && !row.heading).map(unindented);
  const unindented = (row) => ({ ...row, plain: false, text: row.text.trimStart() });
  const ownRows = (stage) => rowsOfLines(stage, [state.line]);
  const ownRemarks = (stage) => (data.stages[stage].remarks ?? []).filter((remark) => remark.line === state.line);
  const isUnknown = (stage) => data.stages[stage].changed && [stage - 1, stage].some((s) => listingOf(s).refusal);
  const hasNewCode = (stage) => stage === 0 || stage === llvmStage || isUnknown(stage) || touchesLine(stage, state.line);
  const placed = (row, kind) => rowElement({ ...row, line: 0 }, kind, `${row.procedure} ${row.block}`.trim());

  // heirs follows the line's value through its readers, up to the nearest that still have instructions.
  function heirs(stage) {
    const alive = new Set(rowsOf(stage).map((row) => row.line));
    const reached = new Set([state.line]);
    for (const line of reached) {
      if (!alive.has(line)) for (const reader of data.readers?.[line] ?? []) reached.add(reader);
    }
    return [...reached].filter((line) => alive.has(line)).sort((a, b) => a - b);
  }

  // whereItWent explains a stage in which the line has no instruction.
  function whereItWent(stage) {
    const say = (text) => h("p.went", null, text);
    if (stage === 0) return say("This line gives no instruction.");
    const lines = heirs(stage);
    const gone = stage === llvmStage && ownRows(stage - 1).length > 0 ? "This line needs no LLVM instruction." : "No instruction of this line is left.";
    if (lines.length === 0) return say(data.readers?.[state.line]?.length === 0 ? `${gone} Nothing read its value.` : gone);
    return [
      say(`${gone} Its value went to ${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}, which ${lines.length > 1 ? "are" : "is"} now:`),
      listed(rowsOfLines(stage, lines), (row) => rowElement(row, "heir", `line ${row.line}`), 12),
    ];
  }

  // merges shows the φ instructions that the line's copies became operands of.
  function merges() {
    const ids = data.merges?.[state.line];
    return ids && [
      h("p.went", null, "In SSA form a copy is no instruction. Its value is an operand of a φ:"),
      rowsOf(llvmStage).filter((row) => ids.includes(row.id)).map((row) => placed(unindented(row), "heir")),
    ];
  }

  function instructions(stage) {
    if (listingOf(stage).refusal) return notice(listingOf(stage).refusal);
    const rows = ownRows(stage);
    const marked = stage > 0 && stage < llvmStage && !listingOf(stage - 1).refusal ? unified(ownRows(stage - 1), rows) : rows.map((row) => [row, "same"]);
    return [marked.map(([row, kind]) => placed(row, kind)), (stage === llvmStage && merges()) || (rows.length === 0 && whereItWent(stage))];
  }

  function entry(stage) {
    const remarks = ownRemarks(stage).map((remark) =>
      h(`li${remark.missed ? ".missed" : ""}`, null, remark.missed && h("span.tag", null, "missed"), remark.message));
    return h("li.entry", { "data-stage": stage },
      h("button.link", { type: "button", title: "Open this stage", onclick: () => choose({ view: "passes", stage }) }, stageTitle(stage)),
      h("div", null, hasNewCode(stage) && h("div.listing", null, instructions(stage)), remarks.length > 0 && h("ul.reasons", null, remarks)));
  }

  function story() {
    if (!state.line) return h("p.empty", null, "Choose a line of the source to see what each pass does to it, down to the LLVM IR.");
    const isNotable = (stage) => hasNewCode(stage) || ownRemarks(stage).length > 0;
    return h("ol.story", null, runsOf(data.stages.map((_, stage) => stage), isNotable).map((run) =>
      run.key ? run.items.map(entry) : h("li.quiet", null, `same after ${run.items.map((stage) => data.stages[stage].name).join(", ")}`)));
  }

  function update(changed) {
    if (!changed("line")) return;
    if (!state.line && !opened) queueMicrotask(() => chooseLine(busiestLine())); // once this change has been dealt with
    opened = true;
    fill(title, state.line ? `Line ${state.line} at every stage` : "One line at every stage");
    fill(body, story());
    toEnd.hidden = !state.line;
    body.scrollTop = 0;
  }

  return { element: h("div.pane", null, h("div.bar", null, title, toEnd), body), update, move: moveLine };
}

// busiestLine is the line that the passes have most to say about, or else the first that has code. It is 0 if none has.
function busiestLine() {
  const remarks = Map.groupBy(data.stages.flatMap((stage) => stage.remarks ?? []).filter((remark) => remark.line && !remark.missed), (remark) => remark.line);
  const [busiest] = [...remarks].sort(([, a], [, b]) => b.length - a.length);
  return busiest?.[0] ?? data.lines.find((line) => line > 0) ?? 0;
}
