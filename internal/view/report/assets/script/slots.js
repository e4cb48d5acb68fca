// @ts-nocheck
// The facts on the flow graph, in the slots that the drawing keeps above and below each block.

const slotLead = "out ".length; // as in slots.go
const slotGap = ", ";
const columnWidth = 7;

// widthOf counts the columns of a text. Wide scripts take two for each character.
function widthOf(text) {
  return [...text].length + (text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/gu)?.length ?? 0);
}

function clipped(text, columns) {
  if (widthOf(text) <= columns) return text;
  const characters = [...text].slice(0, columns - 1);
  while (widthOf(characters.join("")) >= columns) characters.pop();
  return `${characters.join("")}…`;
}

// wrap deals items into so many rows, keeping some columns free in the last, and stops at the first that does not fit.
function wrap(items, columns, rowCount, spare = 0) {
  const rows = [[]];
  let used = 0;
  for (const item of items) {
    const text = clipped(item.text, columns - slotGap.length);
    const width = widthOf(text) + slotGap.length;
    const fits = () => used + width <= columns - (rows.length === rowCount ? spare : 0);
    if (!fits() && rows.length < rowCount) {
      rows.push([]);
      used = 0;
    }
    if (!fits()) break;
    rows.at(-1).push({ ...item, text });
    used += width;
  }
  return rows;
}

// byInterest puts first what was asked about, what has changed, and what the block itself mentions.
function byInterest(items, block) {
  const namesIn = (text) => text.match(/[\p{L}_$][\p{L}\p{N}_]*/gu) ?? [];
  const mentioned = new Set(namesIn(block.text));
  const interest = (item) => 8 * (item.fact === state.fact) + 4 * present(item.change) + 2 * namesIn(item.text).some((name) => mentioned.has(name)) + (item.kind !== "vague");
  return items.map((item) => [interest(item), item]).sort(([a], [b]) => b - a).map(([, item]) => item);
}

// slotRows returns what each row of a slot holds.
function slotRows({ analysis, values, earlier }, unknown, columns, rowCount) {
  const value = values[unknown];
  const note = (text) => h("svg:tspan.note", null, text);
  const shown = (rows) => rows.map((row) => row.map((item, i) => [i > 0 && slotGap, factElement("svg:tspan", analysis, item)]));
  if (value.bits && value.bits.length <= columns) return [[h("svg:tspan.bits", null, value.bits)]];
  const all = itemsOf(analysis, value, earlier.get(unknown));
  const held = all.filter((item) => item.change !== "gone");
  if (held.length === 0) return [[note(emptyText(value))]];
  for (const items of [all, held]) {
    const rows = wrap(items, columns, rowCount);
    if (rows.flat().length === items.length) return shown(rows);
  }
  if (value.everything && analysis.greatest) return [[note(`⊤ all ${held.length}`)]];
  const rows = wrap(byInterest(held, blocks[unknown >> 1]), columns, rowCount, `+${held.length} more`.length);
  const content = shown(rows);
  const hidden = held.length - rows.flat().length; // in this order they may all fit
  if (hidden > 0) content.at(-1).push(note(`${rows.at(-1).length ? " " : ""}+${hidden} more`));
  return content;
}

function fillSlot(slot, facts, unknown) {
  const texts = [...slot.querySelectorAll("text")];
  if (!slot.dataset.side) {
    // The band shows that a step changed the slot.
    const width = slot.parentNode.querySelector(".card").getAttribute("width") - 4;
    slot.prepend(h("svg:rect.band", { x: 2, y: texts[0].getAttribute("y") - 12, width, height: 16 * texts.length, rx: 3 }));
    slot.dataset.side = facts.analysis.columns[unknown % 2].key;
  }
  const rows = slotRows(facts, unknown, slot.dataset.columns - slotLead, texts.length);
  texts.forEach((text, i) => fill(text,
    i === 0 && h("svg:tspan.lead", null, slot.dataset.side),
    h("svg:tspan.value", { x: text.x.baseVal[0].value + slotLead * columnWidth }, rows[i])));
  slot.classList.toggle("changed", facts.earlier.has(unknown));
  slot.classList.toggle("wrapped", isWrapped(facts.analysis, unknown));
}

// flowGraph draws each procedure, and the calls. Its nodes are by block, of which a DAG may have several.
// If it is lazy, only those near the screen show their text, once fillSlots is called. So size costs little.
function flowGraph(drawing, isLazy) {
  const element = drawingElement(drawing);
  const filledFrom = new Map();
  const pictures = [...element.querySelectorAll("svg")].map((svg) => ({
    svg,
    placed: [...svg.querySelectorAll("[data-box]")].map((node) => ({ node, n: Number(node.dataset.box), y: node.transform.baseVal[0].matrix.f })),
  }));
  for (const { node, n } of pictures.flatMap((picture) => picture.placed)) {
    Object.assign(node.dataset, { block: n, line: blocks[n].line });
    node.classList.toggle("far", isLazy);
  }
  const nodes = Map.groupBy(element.querySelectorAll("[data-box]"), (node) => Number(node.dataset.box));
  const edges = [...element.querySelectorAll(".edge")];
  element.prepend(...callsFigure());

  function fillSlots(facts) {
    const frames = pictures.map(({ svg }) => svg.getBoundingClientRect()); // before any change, so that the page is laid out once
    const margin = innerHeight / 2;
    const pane = element.parentElement.getBoundingClientRect();
    pictures.forEach(({ svg, placed }, i) => {
      const scale = frames[i].height / svg.viewBox.baseVal.height;
      for (const { node, n, y } of scale > 0 ? placed : []) {
        const [top, bottom] = [y, y + Number(node.firstElementChild.getAttribute("height"))].map((edge) => frames[i].top + edge * scale);
        if (filledFrom.get(node) === facts || top > pane.bottom + margin || bottom < pane.top - margin) continue;
        filledFrom.set(node, facts);
        node.classList.remove("far");
        if (!facts?.analysis.tabular) node.querySelectorAll(".slot").forEach((slot, side) => fillSlot(slot, facts, 2 * n + side));
      }
    });
  }

  function showPath(path) {
    const steps = new Set(path.slice(1).map((to, i) => `${path[i]} ${to}`));
    const taken = edges.filter((edge) => steps.has(edge.dataset.boxes));
    mark(element, "on-path", [...path.flatMap((n) => nodes.get(n)), ...taken]);
    for (const edge of taken) edge.parentNode.append(edge); // over the edges that it merges with
  }

  return { element, nodes, fillSlots, showPath };
}
