// The line to a site's Python. The worker starts with the first exercise that is opened.

const whole = (address) => new URL(address, location.href).href;

export class PythonWorker {
  constructor(files) {
    this.files = files;
    this.calls = []; // Those that wait for their answers, which come in order.
    this.loaded = new Map(); // By the exercise's folder.
  }

  /** Resolves once Python knows this exercise. */
  ready(folder) {
    if (!this.worker) this.start();
    if (!this.loaded.has(folder))
      this.loaded.set(folder, this.call({ name: folder, load: whole(`${folder}prepared.bin`) }));
    return this.loaded.get(folder);
  }

  async reply(folder, request) {
    const asked = JSON.stringify({ ...request, exercise: folder });
    return JSON.parse(await this.call({ request: asked }));
  }

  start() {
    const { worker, runtime, library } = this.files;
    this.worker = new Worker(worker, { type: "module" });
    this.worker.onmessage = ({ data: { result, fault } }) => {
      const { resolve, reject } = this.calls.shift();
      if (fault) reject(new Error(fault));
      else resolve(result);
    };
    this.worker.onerror = () => {
      this.fault = new Error("its files did not load");
      for (const { reject } of this.calls.splice(0)) reject(this.fault);
    };
    this.worker.postMessage({ runtime: whole(runtime), library: whole(library) });
  }

  call(message) {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.calls.push({ resolve, reject });
      this.worker.postMessage(message);
    });
  }
}
