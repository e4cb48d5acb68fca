// Indentation on Enter, and of a line that closes something. It goes by the look of the lines above, in any spelling.

import { getIndentUnit, indentOnInput, indentService } from "@codemirror/language";
import { EditorState } from "@codemirror/state";

const closingWords = "od|done|fi|end|endif|endwhile|until|catch";
const opens = /(?:[({[]|->|→|\b(?:do|then|else|begin|is|repeat|times|loop|try|catch)|^(?:if|elif|else|while|for|def)\b.*:)$/i;

/** @typedef {{code: string, indent: number}} Line Its code has no comment, string or outer space. */

/**
 * linesAbove lists the nearest lines with code before a position, going up.
 * @param {import("@codemirror/language").IndentContext} context
 * @param {number} position
 * @returns {Line[]}
 */
function linesAbove(context, position) {
  const [{ doc }, most] = [context.state, 500];
  const last = doc.lineAt(position);
  const lines = [];
  for (let n = last.number; n >= 1 && lines.length < most; n--) {
    const text = n === last.number ? doc.sliceString(last.from, position) : doc.line(n).text;
    const code = text.replace(/"(?:\\.|[^"\\])*"|(?:#(?!.*\b(?:then|do)\b)|\/\/|(?<!\S)--(?!\S)).*|^\s*#.*/g, "").trim();
    if (code) lines.push({ code, indent: context.countColumn(text, text.search(/\S/)) });
  }
  return lines;
}

/**
 * @param {Line[]} above
 * @returns {Line | undefined} the line of the bracket that is still open
 */
function openBracket(above) {
  let depth = 0;
  return above.find(({ code }) => [...code].reverse().some((sign) => (depth += Number("([{".includes(sign)) - Number(")]}".includes(sign))) > 0));
}

/**
 * opener finds the line that a closing bracket, a closing word or an else belongs to.
 * @param {string} text starts with one, or else there is no such line
 * @param {Line[]} above
 * @returns {Line | undefined}
 */
function opener(text, above) {
  if (/^[)}\]]/.test(text)) return openBracket(above);
  if (/^(?:else|elif)\b/i.test(text)) {
    let outermost = Infinity;
    return above.find(({ code, indent }) => indent === (outermost = Math.min(outermost, indent)) && /\b(?:el)?if\b/i.test(code));
  }
  if (!new RegExp(String.raw`^(?:${closingWords})\b(?!\s*(?::?=|\[))`, "i").test(text)) return undefined;
  return opens.test(above[0].code) ? above[0] : above.find(({ indent }) => indent < above[0].indent);
}

export const indentation = [
  indentService.of((context, position) => {
    const above = linesAbove(context, position);
    if (above.length === 0) return 0;
    const usual = above[0].indent + (opens.test(above[0].code) ? getIndentUnit(context.state) : 0);
    return opener(context.textAfterPos(position).trim(), above)?.indent ?? usual;
  }),
  // A line is indented again when it becomes a closing word, and when that turns out to start a name such as "first".
  EditorState.languageData.of(() => [{ indentOnInput: new RegExp(String.raw`^\s*(?:[)}\]]|(?:${closingWords}|else|elif)(?:\w|\s*(?::?=|\[))?)$`, "i") }]),
  indentOnInput(),
];
