// The worker of a site, in which Pyodide runs host/worker.py. The other end is python.js.

let host;
let turn = Promise.resolve();

async function bytesAt(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answers ${response.status} for ${address}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function start({ runtime, library }) {
  const [{ loadPyodide }, module] = await Promise.all([
    import(`${runtime}pyodide.js`),
    import(`${runtime}pyodide.asm.js`),
  ]);
  const pyodide = await loadPyodide({
    indexURL: runtime,
    packageBaseUrl: runtime,
    stdLibURL: library,
    createPyodideModule: module.default,
  });
  return { pyodide, python: pyodide.pyimport("arrival.host.worker").WorkerHost() };
}

/** Pyodide only logs that its engine did not load, and then waits for ever. */
function withEngineFaults(starting) {
  const { warn } = console;
  return new Promise((resolve, reject) => {
    console.warn = (...words) => {
      warn(...words);
      if (/wasm instantiation failed/.test(words[0])) reject(new Error("its engine did not load"));
    };
    starting().then(resolve, reject);
  });
}

async function answer({ name, request }, content) {
  const { pyodide, python } = await host;
  return request ? python.reply(request) : python.load(name, pyodide.toPy(await content));
}

self.onmessage = ({ data }) => {
  if (data.runtime) {
    host = withEngineFaults(() => start(data));
    return;
  }
  const content = data.load && bytesAt(data.load); // It comes while Python starts.
  turn = turn
    .then(() => answer(data, content))
    .then(
      (result) => postMessage({ result }),
      (error) =>
        postMessage({
          fault: String(error.message ?? error)
            .trim()
            .split("\n")
            .at(-1),
        }),
    );
};
