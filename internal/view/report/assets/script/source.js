// @ts-nocheck
// The source, which stays beside every view. Its chosen line is marked wherever
// an element carries that number as data-line.

function sourcePane() {
  const pane = h("div.scroll.listing", { id: "source", role: "listbox", tabindex: 0, "aria-label": "Source lines" });
  const hint = h("span.hint");
  fill(byId("source-pane"), h("div.bar", null, h("h2", null, "Source"), hint), pane);
  const blocksByLine = new Map();
  data.flow.blocks.forEach((block, index) => {
    if (block.column) (blocksByLine.get(block.line) ?? blocksByLine.set(block.line, []).get(block.line)).push(index);
  });

  // lineText sets each block's label in front of its statement.
  function lineText(text, line) {
    if (data.source.lines.length > mostColouredRows) return text;
    const characters = [...text];
    const blocks = (blocksByLine.get(line) ?? []).filter((index) => data.flow.blocks[index].column <= characters.length)
      .sort((a, b) => data.flow.blocks[a].column - data.flow.blocks[b].column); // the step of a for loop is labelled after its body
    const cuts = [0, ...blocks.map((index) => data.flow.blocks[index].column - 1)];
    return cuts.map((cut, i) => h(i > 1 ? "span.statement" : "span", null,
      i > 0 && h("span.label", { "data-block": blocks[i - 1], "data-label": data.flow.blocks[blocks[i - 1]].label }),
      coloured(characters.slice(cut, cuts[i + 1]).join(""), data.source.language)));
  }

  fill(pane, batched(data.source.lines.map((text, i) => {
    const indent = text.match(/^\s*/)[0].replaceAll("\t", "    ").length;
    return h("div.row", { id: `line-${i + 1}`, role: "option", "data-line": i + 1, style: `--indent:${Math.min(indent, 24)}ch` },
      h("span.gutter", null, i + 1), h("code", null, lineText(text, i + 1)));
  })));
  const longest = data.source.lines.reduce((most, text, i) => Math.max(most, text.length + 3 * (blocksByLine.get(i + 1)?.length ?? 0)), 0);
  pane.parentElement.style.setProperty("--columns", longest);
  document.body.style.setProperty("--digits", String(data.source.lines.length).length);
  if (data.source.refusal) pane.after(notice(data.source.refusal));
  onArrows(pane, moveLine);

  listeners.push((changed) => {
    if (changed("block")) mark(pane, "current", [pane.querySelector(`[data-block="${state.block}"]`)]);
    if (!changed("line")) return;
    const row = document.getElementById(`line-${state.line}`);
    pane.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    row?.setAttribute("aria-selected", "true");
    pane.setAttribute("aria-activedescendant", row?.id ?? "");
    hint.textContent = row ? `line ${state.line}` : "choose a line to follow it";
    markLine(pane);
  });
}

function moveLine(by) {
  chooseLine(clamp(state.line + by, Math.min(1, data.source.lines.length), data.source.lines.length));
}

// chooseLine also chooses the first block of that line.
function chooseLine(line) {
  const block = blocks.findIndex((b) => b.lines.includes(line));
  choose({ line, block: block < 0 ? null : block, fact: null });
}

function markLine(root, scroll = true) {
  const elements = root.querySelectorAll(`[data-line="${state.line}"]`);
  mark(root, "chosen", elements);
  if (scroll) reveal(elements);
}
