// Keeping the reader's place while part of the page is built again.

/**
 * keepingPlace calls rebuild, and then gives the new elements within root the scrolling and the focus of the old.
 * @param {Element} root
 * @param {() => void} rebuild
 */
export function keepingPlace(root, rebuild) {
  const panes = () => [...root.querySelectorAll(".scroll")];
  const scrolled = panes().map((pane) => [pane.scrollLeft, pane.scrollTop]);
  const pageScroll = scrollY;
  const focused = root.contains(document.activeElement) && selectorOf(document.activeElement);
  // Rows that are out of sight are not laid out, so each new one is taken to be as high as the old one was.
  const lazyRows = () => /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("tr.block, .batch"));
  const heights = pageScroll > 0 || scrolled.some(([, top]) => top > 0) ? [...lazyRows()].map(innerHeightOf) : [];
  rebuild();
  lazyRows().forEach((row, i) => heights[i] && (row.style.containIntrinsicHeight = `auto ${heights[i]}px`));
  if (scrolled.flat().some(Boolean)) panes().forEach((pane, i) => scrolled[i] && pane.scrollTo(scrolled[i][0], scrolled[i][1]));
  if (pageScroll > 0) scrollTo(0, pageScroll);
  const again = focused && root.querySelector(focused);
  if (again instanceof HTMLElement) again.focus({ preventScroll: true });
}

/** @type {(element: HTMLElement) => number} */
const innerHeightOf = (element) => element.getBoundingClientRect().height - parseFloat(getComputedStyle(element).borderBottomWidth);

/**
 * @param {Element | null} element
 * @returns {string} a selector for the element that will take its place, or "" if nothing tells it from others
 */
function selectorOf(element) {
  if (element?.matches("button.fact")) return `button.fact[data-fact="${element.getAttribute("data-fact")}"]:is([data-side="${state.side}"] *)`;
  return ["id", "name", "value", "aria-label"].filter((name) => element?.hasAttribute(name) && !(name === "value" && element.id))
    .map((name) => `[${name}="${CSS.escape(element?.getAttribute(name) ?? "")}"]`).join("");
}
