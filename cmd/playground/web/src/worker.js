// Runs in a worker, after Go's wasm_exec.js. It starts the compiler, and answers one request at a time.

/** Past this many messages, output is sent in batches, so that a flood cannot freeze the page. */
const mostPromptMessages = 2000;
const batchMilliseconds = 50;

/** @param {FromWorker} message */
function send(message) {
  postMessage(message);
}

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new Go();
  go.run(await WebAssembly.instantiate(module, go.importObject)); // it returns once whilec is defined, and never settles
}

/** @param {string} request */
function answer(request) {
  const decoder = new TextDecoder();
  let [unsent, messages, lastSent] = ["", 0, 0];
  const flush = () => {
    if (unsent) send({ printed: unsent });
    [unsent, lastSent] = ["", performance.now()];
  };
  const reply = whilec(request, (bytes) => {
    unsent += decoder.decode(bytes, { stream: true });
    messages++;
    if (messages <= mostPromptMessages || performance.now() - lastSent > batchMilliseconds) flush();
  });
  flush();
  send(reply ? { reply } : { crash: "it ran out of memory" }); // Go has exited
}

/**
 * @param {unknown} error
 * @returns {string}
 */
function describe(error) {
  const isOverflow = /call stack|too much recursion/.test(String(error));
  return isOverflow ? "the program is nested too deeply for a browser, so use the command line" : String(error);
}

let started = Promise.resolve();

addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ { data: message }) => {
  if ("module" in message) started = start(message.module);
  else started.then(() => answer(message.request)).catch((error) => send({ crash: describe(error) }));
});
