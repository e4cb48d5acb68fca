// The compiler's drawings, as elements of the page.

// drawingElement returns a picture that grows with the page's text and shrinks a little to fit its pane.
function drawingElement(drawing) {
  const svg = document.importNode(document.getElementById(`picture-${drawing.picture}`).content.firstElementChild, true);
  svg.style.setProperty("--width", svg.getAttribute("width"));
  queueMicrotask(() => centreOnStart(svg)); // by then it is in its pane
  return svg;
}

// centreOnStart scrolls a picture that is wider than its pane, unless something chosen has placed it already.
function centreOnStart(svg) {
  const pane = svg.closest(".scroll");
  if (!pane || svg.querySelector(".chosen, .current")) return;
  pane.scrollLeft += svg.querySelector(".mark").getBoundingClientRect().left - pane.getBoundingClientRect().left - pane.clientWidth / 2;
}

// stageGraph draws a stage's blocks. With another stage given, rows that it lacks get the class kind.
function stageGraph(stage, other, kind) {
  const { drawing } = listingOf(stage);
  if (drawing.refusal) return notice(drawing.refusal);
  const svg = drawingElement(drawing);
  const others = new Set(listingOf(present(other) && other !== llvmStage ? other : stage).rows);
  const rows = rowsOf(stage).filter((row) => !row.heading);
  svg.querySelectorAll(".code").forEach((text, i) => {
    // SVG text has no background, so each row gets a band behind it.
    const [x, y] = [text.x.baseVal[0].value, text.y.baseVal[0].value];
    const band = h("svg:rect.band", { x: x - 3, y: y - 13, width: widthOf(text.textContent) * 8 + 6, height: 18, rx: 3 });
    const row = h(`svg:g.${others.has(rows[i].id) ? "same" : kind}`, { "data-line": rows[i].line || null });
    text.replaceWith(row);
    row.append(band, text);
  });
  return svg;
}

function fitButton() {
  return h("button.fit", { type: "button", title: "Fit the whole graph in its pane (f)", "aria-pressed": String(state.zoom === "fit"), onclick: switchZoom }, "Fit");
}

function switchZoom() {
  choose({ zoom: state.zoom === "fit" ? "read" : "fit" });
}

function showZoom() {
  document.body.dataset.zoom = state.zoom;
  for (const button of document.querySelectorAll("button.fit")) button.setAttribute("aria-pressed", state.zoom === "fit");
}
