// Calls the gateway. Addresses are relative, so that the page works under any path.

/** @typedef {Record<string, string | string[]>} Parameters */

/** A failure in words for the user. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {boolean} mayPass whether trying again may help
   */
  constructor(message, mayPass = false) {
    super(message);
    this.mayPass = mayPass;
  }
}

export const unreachable = () => new Problem("The server does not answer.", true);

/**
 * Gives the response once its headers are there.
 * @type {(path: string, parameters: Parameters, signal: AbortSignal) => Promise<Response>}
 */
export function send(path, parameters, signal) {
  const pairs = Object.entries(parameters).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  const form = new URLSearchParams(pairs.filter(([, value]) => value));
  const options = { headers: { "FCS-Gateway-Client": "page" }, signal };
  return String(form).length > 2000
    ? fetch(path, { ...options, method: "POST", body: form })
    : fetch(`${path}?${form}`, options);
}

/** The requests for one view of the page, which can be cancelled together. Each has a time limit. */
export class Requests {
  #all = new AbortController();

  /** @param {number} seconds */
  constructor(seconds) {
    this.seconds = seconds;
  }

  cancel() {
    this.#all.abort();
  }

  get isCancelled() {
    return this.#all.signal.aborted;
  }

  /**
   * Throws a problem if there is no whole answer.
   * @param {string} path
   * @param {Parameters} parameters
   */
  async ask(path, parameters) {
    const own = new AbortController();
    const abort = () => own.abort();
    const timer = setTimeout(abort, this.isCancelled ? 0 : 1000 * this.seconds);
    this.#all.signal.addEventListener("abort", abort);
    try {
      const response = await send(path, parameters, own.signal);
      return {
        status: response.status,
        text: await response.text(),
        snapshot: response.headers.get("Snapshot-Date") ?? "",
      };
    } catch {
      const reason = this.isCancelled
        ? "The search was cancelled."
        : `The server has not answered within ${this.seconds} seconds.`;
      throw own.signal.aborted ? new Problem(reason, true) : unreachable();
    } finally {
      clearTimeout(timer);
      this.#all.signal.removeEventListener("abort", abort);
    }
  }
}
