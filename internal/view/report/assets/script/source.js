// @ts-nocheck
// The source, which stays beside every view. Its chosen line is marked wherever
// an element carries that number as data-line.

function sourcePane() {
  const pane = h("div.scroll.listing", { id: "source", role: "listbox", tabindex: 0, "aria-label": "Source lines" });
  const hint = h("span.hint");
  fill(byId("source-pane"), h("div.bar", null, h("h2", null, "Source"), hint), pane);
  const blocksByLine = Map.groupBy(data.flow.blocks, (block) => block.line);
  const lineText = (text) => (data.source.lines.length > mostColouredRows ? text : coloured(text, data.source.language));

  fill(pane, batched(data.source.lines.map((text, i) => {
    const indent = text.match(/^\s*/)[0].replaceAll("\t", "    ").length;
    return h("div.row", { id: `line-${i + 1}`, role: "option", "data-line": i + 1, style: `--indent:${Math.min(indent, 24)}ch` },
      h("span.gutter", null, i + 1), h("span.labels", null, blocksByLine.has(i + 1) && lineLabels(blocksByLine.get(i + 1))), h("code", null, lineText(text)));
  })));
  const columns = data.source.lines.reduce((most, text) => Math.max(most, text.length), 0);
  pane.parentElement.style.setProperty("--columns", columns);
  document.body.style.setProperty("--digits", String(data.source.lines.length).length);
  if (data.source.refusal) pane.after(notice(data.source.refusal));
  onArrows(pane, moveLine);

  listeners.push((changed) => {
    if (!changed("line")) return;
    const row = document.getElementById(`line-${state.line}`);
    pane.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    row?.setAttribute("aria-selected", "true");
    pane.setAttribute("aria-activedescendant", row?.id ?? "");
    hint.textContent = row ? `line ${state.line}` : "choose a line to follow it";
    markLine(pane);
  });
}

/**
 * lineLabels names the blocks of one line in one badge, as "4–6". Its tooltip says which is which.
 * @param {Block[]} labelled
 * @returns {HTMLElement}
 */
function lineLabels(labelled) {
  const runs = runsOf(labelled, ({ name }, i) => name - i).map(({ items }) => items.map(({ name }) => name)); // a name that is no number is a run by itself
  const title = labelled.slice(0, 20).map(({ name, text }) => `${name}: ${text}`).join("\n");
  return h("span.label", { title }, runs.map((names) => (names.length > 1 ? `${names[0]}–${names.at(-1)}` : names[0])).join());
}

function moveLine(by) {
  chooseLine(clamp(state.line + by, Math.min(1, data.source.lines.length), data.source.lines.length));
}

// chooseLine also chooses the first block of that line.
function chooseLine(line) {
  choose({ line, block: blockAt(line), fact: null });
}

function markLine(root, scroll = true) {
  const elements = root.querySelectorAll(`[data-line="${state.line}"]`);
  mark(root, "chosen", elements);
  if (scroll) reveal(elements);
}
