// The compiler's drawings, as elements of the page.

/**
 * figureElement returns a picture that grows with the page's text. Each of its nodes gets its block as data-box.
 * @param {Figure} figure
 * @param {boolean} captioned
 * @returns {HTMLElement}
 */
function figureElement(figure, captioned) {
  const template = document.createElement("template");
  template.innerHTML = data.pictures[figure.picture]; // package draw has escaped the program's text
  const svg = /** @type {SVGSVGElement} */ (document.importNode(template.content, true).firstElementChild);
  svg.style.setProperty("--width", svg.getAttribute("width"));
  svg.querySelectorAll(".node").forEach((node, i) => {
    if (figure.blocks[i] >= 0) node.setAttribute("data-box", String(figure.blocks[i]));
  });
  for (const edge of svg.querySelectorAll(".edge")) {
    edge.setAttribute("data-boxes", ["from", "to"].map((end) => figure.blocks[Number(edge.getAttribute(`data-${end}`))]).join(" "));
  }
  return h("figure", null, captioned && h("figcaption", null, figure.name), svg);
}

/**
 * drawingElement returns a figure for each procedure.
 * @param {Drawing} drawing
 * @returns {HTMLElement}
 */
function drawingElement({ figures = [] }) {
  const element = h("div.drawing", null, figures.map((figure) => figureElement(figure, figures.length > 1)));
  queueMicrotask(() => centreOnStart(element)); // by then it is in its pane
  return element;
}

/**
 * centreOnStart scrolls a drawing that is wider than its pane, unless something has placed it already.
 * @param {HTMLElement} drawing
 */
function centreOnStart(drawing) {
  const pane = drawing.closest(".scroll");
  const start = drawing.querySelector(".mark");
  if (!pane || !start || pane.scrollLeft > 0 || drawing.querySelector(".chosen, .current")) return;
  pane.scrollLeft = start.getBoundingClientRect().left - pane.getBoundingClientRect().left - pane.clientWidth / 2;
}

/**
 * callsFigure draws the calls between the procedures. A click on one goes to its first block.
 * @returns {HTMLElement[]} the figure, if there are procedures
 */
function callsFigure() {
  return (data.flow.calls.figures ?? []).map((calls) => {
    const figure = figureElement(calls, true);
    figure.classList.add("calls");
    for (const node of figure.querySelectorAll("[data-box]")) {
      const called = Number(node.getAttribute("data-node"));
      node.setAttribute("data-block", String(blocks.findIndex(({ procedure }) => procedure === called)));
    }
    return figure;
  });
}

/**
 * stageGraph draws a stage's blocks. With another stage given, rows that it lacks get the class kind.
 * @param {number} stage
 * @param {number | null} other
 * @param {"added" | "removed"} kind
 * @returns {Child}
 */
function stageGraph(stage, other, kind) {
  const { drawing } = listingOf(stage);
  if (drawing.refusal) return notice(drawing.refusal);
  const element = drawingElement(drawing);
  const others = new Set(listingOf(other !== null && other !== llvmStage ? other : stage).rows);
  /** @type {{id: number, line: number, heading: boolean}[]} */
  const listed = rowsOf(stage);
  const rows = listed.filter((row) => !row.heading);
  element.querySelectorAll("[data-box] > .code").forEach((text, i) => {
    // SVG text has no background, so each row gets a band behind it.
    const [x, y] = ["x", "y"].map((axis) => Number(text.getAttribute(axis)));
    const band = h("svg:rect.band", { x: x - 3, y: y - 13, width: widthOf(text.textContent) * 8 + 6, height: 18, rx: 3 });
    const row = h(`svg:g.${others.has(rows[i].id) ? "same" : kind}`, { "data-line": rows[i].line || null });
    text.replaceWith(row);
    row.append(band, text);
  });
  return element;
}
