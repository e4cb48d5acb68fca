// A student's answers. The browser keeps them for each exercise, also when the tab is closed. They are in no link.

/** What could not be written, in a browser whose storage is full or forbidden. @type {Map<string, string>} */
const unstored = new Map();

/**
 * exerciseKey is a hash of an analysis's rows and their solution. So the answers outlive a change
 * of layout or of a comment, and never turn up in a table that asks for others.
 * @param {Analysis} analysis
 * @returns {string}
 */
function exerciseKey({ name, solution, values, facts }) {
  const cells = solution.map((index) => values[index].bits ?? values[index].facts.map((fact) => facts[fact]).join());
  const text = JSON.stringify([blocks.map((block) => [block.name, block.text]), cells]);
  const prime = 2 ** 45 - 55; // small enough that each step is exact
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (hash * 251 + text.charCodeAt(i)) % prime;
  return `whilec ${name} ${hash}`;
}

export class AnswerSheet {
  #key;
  #opened;

  /** @param {Analysis} analysis */
  constructor(analysis) {
    this.#key = exerciseKey(analysis);
    this.#opened = this.#read();
  }

  /**
   * @param {string} row
   * @param {string} column
   * @returns {string} what the cell held when the sheet was opened
   */
  answer(row, column) {
    return this.#opened[`${row} ${column}`] ?? "";
  }

  /**
   * @param {Answer[]} answers
   * @returns {boolean} whether they will outlive the page
   */
  keep(answers) {
    return this.#write(Object.fromEntries(answers.map(({ row, column, text }) => [`${row} ${column}`, text])));
  }

  get student() {
    return this.#opened.student ?? "";
  }

  set student(student) {
    this.#write({ student });
  }

  /** @returns {Record<string, string>} */
  #read() {
    try {
      const stored = JSON.parse(unstored.get(this.#key) ?? localStorage.getItem(this.#key) ?? "{}");
      return Object.fromEntries(Object.entries(stored).filter(([, text]) => typeof text === "string"));
    } catch {
      return {};
    }
  }

  /**
   * write lays changes over what is stored, which another tab may have added to.
   * @param {Record<string, string>} changes
   * @returns {boolean} whether the browser took them
   */
  #write(changes) {
    const text = JSON.stringify({ ...this.#read(), ...changes }, (_, value) => value || undefined);
    try {
      localStorage.setItem(this.#key, text);
      unstored.delete(this.#key);
      return true;
    } catch {
      unstored.set(this.#key, text);
      return false;
    }
  }
}
