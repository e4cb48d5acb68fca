// What belongs to one program, and so must go when another takes its place.

import { invertedEffects } from "@codemirror/commands";
import { StateEffect } from "@codemirror/state";

/** The fields that are given for one program, and mean nothing for the next. */
const given = /** @type {const} */ (["values", "input", "live-out", "title"]);
/** The fields that point into the program. */
const places = /** @type {const} */ (["line", "block", "step", "fact", "stage", "left", "right", "body", "variable"]);

/** @type {(() => void)[]} Each is called when the program has been replaced, before the state changes. */
export const onReplaced = [];

/**
 * The editor's transactions carry this effect when they bring a new program, with the fields that it comes with.
 * @type {import("@codemirror/state").StateEffectType<Partial<State>>}
 */
export const newProgram = StateEffect.define();

/**
 * fieldsBrought returns what a change of the text brings with it, or undefined if it only edits the program.
 * Typing or pasting over all of a program replaces it.
 * @param {import("@codemirror/state").Transaction} transaction
 * @returns {Partial<State> | undefined}
 */
export function fieldsBrought(transaction) {
  const brought = transaction.effects.findLast((effect) => effect.is(newProgram));
  if (brought) return { ...firstValues(...given, ...places), ...brought.value };
  const isEdit = !transaction.docChanged || ["format", "undo", "redo"].some((kind) => transaction.isUserEvent(kind));
  return isEdit || !leavesNothing(transaction) ? undefined : firstValues(...given, ...places);
}

/**
 * @param {import("@codemirror/state").Transaction} transaction
 * @returns {boolean} whether there was a program, and only its white space is left
 */
function leavesNothing({ changes, startState: { doc } }) {
  let isLeft = false;
  changes.iterGaps((from, _, length) => (isLeft ||= /\S/.test(doc.sliceString(from, from + length))));
  return !isLeft && /\S/.test(doc.toString());
}

/** Undo brings the old program back with all that was given for it. */
export const undoableFields = invertedEffects.of((transaction) => {
  const brought = fieldsBrought(transaction);
  if (!brought) return [];
  const names = /** @type {(keyof State)[]} */ (Object.keys(brought));
  return [newProgram.of(Object.fromEntries(names.map((name) => [name, state[name]])))];
});
