// The compiler, as the page sees it: a worker that can be asked, and stopped.

import { setup } from "./setup.js";

/**
 * fromText undoes asText in cmd/playground: each character holds seven bits.
 * @param {string} text
 * @returns {Uint8Array<ArrayBuffer>}
 */
function fromText(text) {
  const bytes = new Uint8Array(Math.floor((7 * text.length) / 8));
  for (let i = 0, filled = 0, bits = 0, count = 0; i < text.length; i++) {
    bits = (bits << 7) | (text.charCodeAt(i) & 127);
    count += 7;
    if (count < 8) continue;
    count -= 8;
    bytes[filled++] = bits >> count;
  }
  return bytes;
}

/** @returns {Promise<WebAssembly.Module>} */
async function unpack() {
  const bytes = fromText(byId("compiler").textContent ?? "");
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}

const compiled = unpack();
const script = URL.createObjectURL(new Blob([setup.worker], { type: "text/javascript" }));

/**
 * @typedef {object} Job
 * @property {CompilerRequest} request
 * @property {(reply: Reply | null) => void} settle
 * @property {(text: string) => void} [print]
 */

export class Compiler {
  /** @type {Promise<Worker> | null} */
  #worker = null;
  /** @type {Job | null} */
  #running = null;
  /** @type {Job[]} */
  #waiting = [];

  /**
   * ask gives null if it was stopped, or if a later request for the same task took its place in the queue.
   * @param {CompilerRequest} request
   * @param {(text: string) => void} [print] is told what a running program prints
   * @returns {Promise<Reply | null>}
   */
  ask(request, print) {
    return new Promise((settle) => {
      const outdated = this.#waiting.findIndex((job) => job.request.task === request.task);
      if (outdated >= 0) this.#waiting.splice(outdated, 1)[0].settle(null);
      this.#waiting.push({ request, settle, print });
      this.#next();
    });
  }

  /**
   * abandon ends the worker if it is on a text other than this one. The queue goes on in a new worker.
   * @param {string} text
   */
  abandon(text) {
    if (this.#running && this.#running.request.text !== text) this.#restart(null);
  }

  /** stop ends all that has been asked. */
  stop() {
    for (const job of this.#waiting.splice(0)) job.settle(null);
    if (this.#running) this.#restart(null);
  }

  /** @param {Reply | null} reply for the job that is cut short */
  #restart(reply) {
    this.#worker?.then((worker) => worker.terminate(), () => {}); // one that never started needs no ending
    this.#worker = null;
    this.#finish(reply);
  }

  /** @param {Reply | null} reply */
  #finish(reply) {
    this.#running?.settle(reply);
    this.#running = null;
    this.#next();
  }

  #next() {
    if (this.#running) return;
    const job = this.#waiting.shift();
    if (!job) return;
    this.#running = job;
    this.#worker ??= compiled.then((module) => {
      const worker = new Worker(script);
      worker.postMessage({ module });
      return worker;
    });
    this.#worker.then((worker) => this.#give(worker, job), (error) => this.#receive(job, { crash: `this browser cannot start it (${error})` }));
  }

  /**
   * @param {Worker} worker
   * @param {Job} job
   */
  #give(worker, job) {
    worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ event) => this.#receive(job, event.data);
    worker.onerror = (event) => this.#receive(job, { crash: event.message || "this browser cannot start it" });
    worker.postMessage({ request: JSON.stringify(job.request) });
  }

  /**
   * @param {Job} job
   * @param {FromWorker} message
   */
  #receive(job, message) {
    if (job !== this.#running) return;
    if ("printed" in message) job.print?.(message.printed);
    else if ("reply" in message) this.#finish(JSON.parse(message.reply));
    else this.#restart({ error: `the compiler stopped: ${message.crash}` });
  }
}

/** The compiler of the views and the editor. A running program has another. */
export const compiler = new Compiler();
