// A pipeline as the address holds it: passes and levels with commas between them, as in "O1,licm,no-dce".
// A pass that is switched off keeps its place, with "no-" before its name.

import { setup } from "./setup.js";

/** @typedef {{name: string, on: boolean}} Step */

const off = "no-";

/**
 * @param {string} pipeline
 * @returns {Step[]}
 */
export function stepsOf(pipeline) {
  return pipeline.split(",").filter(Boolean).flatMap((word) => {
    if (Object.hasOwn(setup.levels, word)) return setup.levels[word].map((name) => ({ name, on: true }));
    return word.startsWith(off) ? { name: word.slice(off.length), on: false } : { name: word, on: true };
  });
}

/**
 * spell is the reverse of stepsOf. It gives a level's name where the steps are those of one.
 * @param {Step[]} steps
 * @returns {string}
 */
export function spell(steps) {
  const words = steps.map(({ name, on }) => (on ? name : off + name)).join();
  return Object.keys(setup.levels).find((level) => setup.levels[level].join() === words) ?? words;
}

/**
 * @param {string} text from an address
 * @returns {string | undefined} undefined if it names something that is no pass
 */
export function readPipeline(text) {
  const steps = stepsOf(text);
  return steps.every(({ name }) => Object.hasOwn(setup.passes, name)) ? spell(steps) : undefined;
}

/**
 * @param {string} pipeline
 * @returns {string[]} what the compiler is to run. A level goes by its name, so that it is just what the command line runs.
 */
export function passesOn(pipeline) {
  if (Object.hasOwn(setup.levels, pipeline)) return [pipeline];
  return stepsOf(pipeline).filter((step) => step.on).map((step) => step.name);
}

/**
 * @param {string} pipeline
 * @returns {string} a short name, such as "-O2"
 */
export function titleOf(pipeline) {
  return Object.hasOwn(setup.levels, pipeline) ? `-${pipeline}` : count(passesOn(pipeline).length, "pass");
}
