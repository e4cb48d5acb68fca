// Highlighting for the editor. It knows the usual spellings; the compiler, not this, says what is wrong.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {import("@codemirror/language").StringStream} StringStream */

const keywordSet = new Set(keywords.split(" "));
const blockComments = [["/*", "*/"], ["(*", "*)"], ["{-", "-}"]];

/**
 * @param {StringStream} stream
 * @returns {boolean} whether a comment starts here and ends with the line
 */
function atLineComment(stream) {
  const before = stream.string.slice(0, stream.pos);
  const rest = stream.string.slice(stream.pos);
  if (before.trim() === "") return /^(?:#|\/\/|--)/.test(rest);
  // In a test, # may mean "not equal".
  return /^(?:\/\/|#(?!.*\b(?:then|do)\b))/.test(rest) || (/\s$/.test(before) && /^--(?:\s|$)/.test(rest));
}

/**
 * @param {StringStream} stream
 * @param {{closer: string}} comment what ends the comment that is open, or ""
 * @returns {string | null}
 */
function token(stream, comment) {
  if (!comment.closer && stream.eatSpace()) return null;
  comment.closer ||= blockComments.find(([opener]) => stream.match(opener))?.[1] ?? "";
  if (comment.closer) {
    if (stream.skipTo(comment.closer) && stream.match(comment.closer)) comment.closer = "";
    else stream.skipToEnd();
    return "comment";
  }
  if (atLineComment(stream)) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^"(?:\\.|[^"\\])*"?/)) return "string";
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(/^[\p{L}_$][\p{L}\p{M}\p{N}_']*/u)) {
    return keywordSet.has(stream.current().toLowerCase()) && !stream.match(/^\s*:=/, false) ? "keyword" : null;
  }
  stream.next();
  return null;
}

export const whileLanguage = [
  StreamLanguage.define({ startState: () => ({ closer: "" }), token, languageData: { commentTokens: { line: "//" } } }),
  // These are the classes of the report's listings.
  syntaxHighlighting(HighlightStyle.define([
    { tag: tags.keyword, class: "keyword" },
    { tag: tags.number, class: "number" },
    { tag: tags.string, class: "string" },
    { tag: tags.comment, class: "comment" },
  ])),
];
