// A cell of the blank table: a box that grows with its text, and the mark that it got.

/**
 * @typedef {object} Cell
 * @property {{row: string, column: string}} place
 * @property {HTMLElement} element
 * @property {HTMLTextAreaElement} box
 * @property {HTMLElement} reason
 * @property {(text: string) => void} write puts a text in the box, and takes away the mark
 */

/**
 * @param {number} n the row
 * @param {Column} column
 * @param {string} answer what it starts with
 * @param {(text: string) => void} onInput
 * @param {() => void} onEnter
 * @returns {Cell}
 */
export function answerCell(n, { key, heading }, answer, onInput, onEnter) {
  const row = blocks[n].name;
  const box = h("textarea", {
    id: `cell-${row}-${key}`, rows: 1, "aria-label": `${heading} of ${row}`, enterkeyhint: "go",
    autocapitalize: "off", autocomplete: "off", autocorrect: "off", spellcheck: "false",
  });
  const frame = h("div.growing", null, box); // the style sheet sizes it by an unseen copy of the text
  const reason = h("p.reason");
  const element = h("td.answer", { "data-name": heading, "data-column": key }, frame, reason);
  /** @type {Cell} */
  const cell = { place: { row, column: key }, element, box, reason, write };

  /** @param {string} text */
  function write(text) {
    if (box.value !== text) box.value = text;
    frame.dataset.text = text;
    showMark(cell, false, undefined);
  }

  box.addEventListener("input", () => {
    write(box.value);
    onInput(box.value);
  });
  box.addEventListener("focus", () => chooseBlock(n));
  box.addEventListener("keydown", (event) => {
    if (event.isComposing || event.shiftKey) return;
    const next = rowLedTo(box, event.key, n)?.querySelector(`[data-column="${key}"] textarea`);
    if (event.key === "Enter") onEnter();
    else if (next instanceof HTMLElement) next.focus();
    else return;
    event.preventDefault();
  });
  if (answer) write(answer);
  return cell;
}

/**
 * rowLedTo follows the up and down keys out of a box. In a text of several lines they first move the cursor.
 * @param {HTMLTextAreaElement} box
 * @param {string} key
 * @param {number} n the box's row
 * @returns {Element | null | undefined}
 */
function rowLedTo(box, key, n) {
  const by = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (!by) return null;
  const isOneLine = box.clientHeight < 2 * parseFloat(getComputedStyle(box).lineHeight);
  const isAtEnd = box.selectionStart === (by < 0 ? 0 : box.value.length);
  return isOneLine || isAtEnd ? box.closest("table")?.querySelector(`[data-block="${n + by}"]`) : null;
}

/**
 * showMark colours a cell that has been answered, and says under a wrong one why it is.
 * @param {Cell} cell
 * @param {boolean} isMarked
 * @param {Mistake | undefined} mistake
 */
export function showMark({ element, box, reason }, isMarked, mistake) {
  const kind = mistake?.follows ? "follows" : mistake ? "wrong" : "right";
  element.dataset.mark = isMarked && box.value.trim() !== "" ? kind : "";
  box.ariaInvalid = String(Boolean(mistake));
  fill(reason, mistake?.follows && h("b", null, "Follows from another cell.\n"), mistake?.why.replaceAll(". ", ".\n"));
}
