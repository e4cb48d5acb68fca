// Zooming and panning the drawings. One zoom holds for all of them.

const leastZoom = 20;
const mostZoom = 300;
const zoomStep = 1.25;

/** @returns {SVGSVGElement[]} the pictures of the open view */
function shownPictures() {
  return [...document.querySelectorAll("[role=tabpanel]:not([hidden]) svg.flow")].filter((svg) => svg instanceof SVGSVGElement);
}

/** @returns {number} how many pixels one unit of a picture takes at 100% */
function pixelsPerUnit() {
  const fontSize = 13; // as in graph.css
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / fontSize;
}

/**
 * zoomBy keeps one point of each pane where it is: the one given, or else the middle.
 * @param {number} factor
 * @param {{clientX: number, clientY: number}} [about]
 */
function zoomBy(factor, about) {
  const pictures = shownPictures();
  if (pictures.length === 0) return;
  const now = state.zoom ?? (100 * pictures[0].getBoundingClientRect().width) / (pictures[0].viewBox.baseVal.width * pixelsPerUnit());
  const restores = [...new Set(pictures.map((svg) => svg.closest(".scroll")))].flatMap((pane) => (pane ? [holdPoint(pane, about)] : []));
  choose({ zoom: clamp(factor > 1 ? Math.ceil(now * factor) : Math.floor(now * factor), leastZoom, mostZoom) });
  for (const restore of restores) restore();
}

/**
 * holdPoint returns a function that scrolls a pane back to the part of its drawing that is now at a point.
 * @param {Element} pane
 * @param {{clientX: number, clientY: number}} [point]
 * @returns {() => void}
 */
function holdPoint(pane, point) {
  const frame = pane.getBoundingClientRect();
  const [x, y] = point ? [point.clientX - frame.left, point.clientY - frame.top] : [frame.width / 2, frame.height / 2];
  const [across, down] = [(pane.scrollLeft + x) / pane.scrollWidth, (pane.scrollTop + y) / pane.scrollHeight];
  return () => pane.scrollTo(across * pane.scrollWidth - x, down * pane.scrollHeight - y);
}

/** switchFit shows as much as can still be read, or goes back to the first size. */
function switchFit() {
  const pictures = shownPictures();
  const pane = pictures[0]?.closest(".scroll");
  if (state.zoom !== null || !pane) {
    choose({ zoom: null });
    return;
  }
  const [margin, leastLegible, mostUseful] = [48, 55, 150];
  /** @type {(room: number, sizes: number[]) => number} */
  const percent = (room, sizes) => (100 * (room - margin)) / (Math.max(...sizes) * pixelsPerUnit());
  const byWidth = percent(pane.clientWidth, pictures.map((svg) => svg.viewBox.baseVal.width));
  const byHeight = percent(pane.clientHeight, pictures.map((svg) => svg.viewBox.baseVal.height));
  choose({ zoom: Math.floor(clamp(Math.min(byWidth, Math.max(byHeight, leastLegible)), leastZoom, mostUseful)) });
}

/** @returns {HTMLElement} */
function zoomControls() {
  /** @type {(name: string, text: string, title: string, onclick: () => void) => HTMLElement} */
  const button = (name, text, title, onclick) => h(`button.${name}`, { type: "button", title, "aria-label": title, onclick }, text);
  return h("div.zoom", { role: "group", "aria-label": "Zoom" },
    button("out", "−", "Zoom out (-)", () => zoomBy(1 / zoomStep)),
    button("fit", fitLabel(), "Fit the graph, or go back to the first size (f)", switchFit),
    button("in", "+", "Zoom in (+)", () => zoomBy(zoomStep)));
}

function fitLabel() {
  return state.zoom === null ? "Fit" : `${state.zoom}%`;
}

function showZoom() {
  document.body.classList.toggle("zoomed", state.zoom !== null);
  document.body.style.setProperty("--zoom", String((state.zoom ?? 100) / 100));
  for (const button of document.querySelectorAll("button.fit")) button.textContent = fitLabel();
}

/**
 * @param {Event} event
 * @returns {Element | null | undefined} the pane of drawings that the event happened in
 */
function paneOfDrawings({ target }) {
  return target instanceof Element ? target.closest(".drawing")?.closest(".scroll") : null;
}

/**
 * onWheel zooms when Ctrl is held, which is also how a touchpad's pinch arrives.
 * @param {WheelEvent} event
 */
function onWheel(event) {
  if (!event.ctrlKey || !paneOfDrawings(event)) return;
  event.preventDefault();
  zoomBy(clamp(Math.exp(-event.deltaY / 100), 1 / zoomStep, zoomStep), event);
}

/**
 * onPointerDown lets the mouse drag a drawing. A finger scrolls it anyway.
 * @param {PointerEvent} down
 */
function onPointerDown(down) {
  const pane = paneOfDrawings(down);
  if (!pane || down.pointerType !== "mouse" || down.button !== 0) return;
  const [left, top] = [pane.scrollLeft, pane.scrollTop];
  const drag = new AbortController();
  const slack = 4; // pixels that a click may move
  addEventListener("pointermove", (move) => {
    const [dx, dy] = [move.clientX - down.clientX, move.clientY - down.clientY];
    if (Math.hypot(dx, dy) < slack && !pane.hasPointerCapture(move.pointerId)) return;
    pane.setPointerCapture(move.pointerId); // so the click at the end goes to the pane, and chooses no block
    pane.scrollTo(left - dx, top - dy);
  }, { signal: drag.signal });
  addEventListener("pointerup", () => drag.abort(), { signal: drag.signal });
}
