// Runs in each page before the app, and keeps count of the work that the page has begun and not
// ended: script runs, React's renders, short timers, and data that the stage has not yet drawn.
// `pending.settled()` resolves once there is none, however slow the machine is.
(() => {
  // Field numbers in Streamlit's BackMsg, ClientState and ForwardMsg.
  const RERUN = 11;
  const IS_AUTO_RERUN = 6;
  const FORWARD = { hash: 1, started: 4, delta: 5, finished: 6, sameAs: 11, heartbeat: 26 };
  const FINISHED_EARLY = 2;
  const HEARTBEAT = new Uint8Array([0x88, 0x01, 0x01]); // BackMsg { app_heartbeat: true }
  // Widgets report through timers, the slider after 200 ms. Longer ones only hide or repeat things.
  const LONGEST_TIMER_MS = 200;
  const POLL_MS = 15;

  const timers = new Map();
  let renders = 0;
  let run = "asked"; // Then "started", "finished" and "confirmed".
  let connected = false; // At any time so far.
  let socket = null;
  let latestData = ""; // The last message for the stage, as text from where its data starts.
  const sent = new Map(); // All such, by hash. The server sends a large message once only.
  const textOf = new WeakMap(); // By the data's palettes, which the stage holds on to.
  let touched = true;

  function touch() {
    touched = true;
  }

  /** The top-level fields of a protocol buffer, by number. */
  function fields(bytes) {
    const found = {};
    let at = 0;
    const varint = () => {
      let value = 0;
      for (let weight = 1; ; weight *= 128) {
        const byte = bytes[at++];
        value += (byte & 127) * weight;
        if (!(byte & 128)) return value;
      }
    };
    while (at < bytes.length) {
      const key = varint();
      const value = varint();
      const hasLength = (key & 7) === 2;
      found[key >> 3] = hasLength ? bytes.subarray(at, at + value) : value;
      if (hasLength) at += value;
    }
    return found;
  }

  /** The page may also parse older data, for a place that the stage is about to leave. */
  function noteData(message) {
    const text = (name) => new TextDecoder().decode(message[FORWARD[name]]);
    const delta = text("delta");
    if (delta.includes('"palettes":')) {
      latestData = delta.slice(delta.indexOf('[{"'));
      sent.set(text("hash"), latestData);
    } else if (FORWARD.sameAs in message) latestData = sent.get(text("sameAs")) ?? latestData;
  }

  // A run's end may cross a later request on the line. The server takes messages in order, so its
  // answer to a heartbeat confirms that it has seen every request, and has started nothing more.
  window.WebSocket = class extends WebSocket {
    constructor(...parameters) {
      super(...parameters);
      socket = this;
      this.addEventListener("open", () => {
        connected = true;
      });
      this.addEventListener("message", ({ data }) => this.hear(fields(new Uint8Array(data))));
    }

    send(bytes) {
      const rerun = fields(bytes)[RERUN];
      if (rerun && !fields(rerun)[IS_AUTO_RERUN]) run = "asked";
      super.send(bytes);
    }

    hear(message) {
      touch();
      noteData(message);
      const finished = FORWARD.finished in message && message[FORWARD.finished] !== FINISHED_EARLY;
      if (FORWARD.started in message) run = "started";
      else if (run === "finished" && FORWARD.heartbeat in message) run = "confirmed";
      else if (run === "started" && finished) {
        run = "finished";
        super.send(HEARTBEAT);
      }
    }
  };

  // React schedules each render and its effects as a message to itself.
  window.MessageChannel = class extends MessageChannel {
    constructor() {
      super();
      const post = this.port2.postMessage.bind(this.port2);
      this.port1.addEventListener("message", () => renders--);
      this.port2.postMessage = (...parameters) => {
        renders++;
        touch();
        post(...parameters);
      };
    }
  };

  const { setTimeout, setInterval, clearTimeout } = window;
  window.setTimeout = (callback, ms, ...parameters) => {
    const short = !(ms > LONGEST_TIMER_MS);
    const act = () => {
      window.clearTimeout(timer);
      if (short) touch();
      callback(...parameters);
    };
    const timer = setTimeout(act, ms);
    timers.set(timer, { act, short });
    return timer;
  };
  window.setInterval = (callback, ms, ...parameters) => {
    const act = () => callback(...parameters);
    const timer = setInterval(act, ms);
    timers.set(timer, { act, short: false });
    return timer;
  };
  window.clearTimeout = (timer) => {
    timers.delete(timer);
    clearTimeout(timer);
  };
  window.clearInterval = window.clearTimeout;

  /** Does at once what the page has put off until later. */
  function fireTimers() {
    for (const { act } of [...timers.values()]) act();
  }

  // Streamlit parses the stage's data as it renders, and hands it over some tasks later.
  const { parse } = JSON;
  JSON.parse = (...parameters) => {
    const value = parse(...parameters);
    if (value?.[0]?.palettes && value[0].visit) textOf.set(value[0].palettes, parameters[0]);
    return value;
  };

  for (const type of ["pointerdown", "pointerup", "keydown", "input", "wheel", "resize"]) {
    addEventListener(type, touch, { capture: true, passive: true });
  }

  const find = (selector) => document.querySelector(selector);

  /** What the page still waits for, in words, or nothing. */
  function reason(jobs) {
    if (find("#arrival-book")) {
      if (find("body[aria-busy=true]")) return "a page of the book";
      if (jobs && find(".al-sending")) return "the site's Python";
    } else if (location.protocol !== "file:") {
      if (!connected) return "the connection";
      if (socket.readyState !== WebSocket.OPEN) return null; // A server that is gone will not answer.
      if (run !== "confirmed") return `a script run that is ${run}`;
      if (!find("[data-test-script-state=notRunning]") || find("[data-stale=true]"))
        return "the run's elements";
      if (find("[data-testid=stSkeleton]")) return "an element's code";
      if (find(".st-key-player")) {
        if (!find(".al-stage")) return "the stage";
        const drawn = textOf.get(find(".al-stage").stage.palettes);
        if (!drawn || !latestData.startsWith(drawn)) return "the stage's data";
      }
      if (find(".al-typed")) return "the answer to typed text";
      if (find(".al-sending")) return "the answer to a gesture";
      if (jobs && find("[class*=st-key-cancel-]")) return "a background job";
    }
    if (renders) return "React";
    return [...timers.values()].some(({ short }) => short) ? "a timer" : null;
  }

  /** Resolves to nothing once a frame is drawn with no work left, or after `ms` to what is left. */
  async function settled(jobs, ms) {
    const deadline = performance.now() + ms;
    let left = reason(jobs);
    while (left || touched) {
      if (performance.now() > deadline) return left ?? "a frame without changes";
      touched = Boolean(left);
      if (left) {
        // Asking for frames all the while would take a core from the work that is awaited.
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      } else {
        find(".al-stage")?.stage.follow?.();
        // Resize observers run after a frame's callbacks, and before the next task.
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      }
      left = reason(jobs);
    }
    return null;
  }

  window.pending = { settled, fireTimers };
})();
