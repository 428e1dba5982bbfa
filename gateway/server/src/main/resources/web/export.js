// Saves a file that the gateway sends. One that does not arrive whole is not saved.
import { refusal } from "./counts.js";
import { button, byId, element, number, save } from "./dom.js";
import { Problem, send } from "./request.js";

const NEWLINE = 10;

/** @type {AbortController | undefined} */
let running;

/**
 * @param {Response} response
 * @param {(lines: number, bytes: number) => void} progress
 */
async function read(response, progress) {
  const reader = response.body?.getReader();
  const parts = [];
  let [lines, bytes] = [0, 0];
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    // A browser keeps a blob on its disk, where the bytes themselves would fill its memory.
    parts.push(new Blob([next.value]));
    for (let at = next.value.indexOf(NEWLINE); at >= 0; at = next.value.indexOf(NEWLINE, at + 1)) {
      lines++;
    }
    bytes += next.value.length;
    progress(lines, bytes);
  }
  return new Blob(parts, { type: response.headers.get("Content-Type") ?? "" });
}

/**
 * Shows how far it has come, and offers to cancel it.
 * @param {import("./description.js").Endpoint} endpoint
 * @param {string} path
 * @param {import("./request.js").Parameters} parameters
 * @param {number} expected how many rows it will have, or 0 if that is not known
 */
export async function download(endpoint, path, parameters, expected = 0) {
  running?.abort();
  const own = new AbortController();
  running = own;
  const countsLines = parameters.format !== "xlsx";
  const bar = element("progress", { ariaLabel: "Download" });
  const text = element("span", { ariaLive: "off" }, "Preparing the file…");
  const cancel = button("Cancel", () => own.abort(), "cancel-download");
  /** @type {(...parts: (Node | string)[]) => void} */
  const say = (...parts) => {
    if (running === own) {
      byId("progress").replaceChildren(...parts);
    }
  };
  say(bar, text, cancel);
  byId("progress").scrollIntoView({ block: "nearest" });
  try {
    const response = await send(path, parameters, own.signal);
    if (!response.ok) {
      throw refusal(response.status, await response.text(), endpoint);
    }
    const file = await read(response, (lines, bytes) => {
      const rows = Math.max(0, lines - (parameters.format === "csv" ? 1 : 0));
      Object.assign(bar, countsLines && expected ? { max: expected, value: rows } : {});
      text.textContent = countsLines
        ? `${number(rows)}${expected ? ` of ${number(expected)}` : ""} rows`
        : `${number(Math.round(bytes / 1000))} kB`;
    });
    save(file, `${path === "export" ? "hits" : path}.${parameters.format}`);
    const isWhole = (response.headers.get("Export-Precision") ?? "exact") === "exact";
    say(isWhole ? "The file is saved." : "The file is saved, but may lack hits. Its column “warnings” says why.");
  } catch (failure) {
    const reason = own.signal.aborted
      ? "The download was cancelled."
      : failure instanceof Problem
        ? failure.message
        : "The download broke off.";
    const again = button("Try again", () => download(endpoint, path, parameters, expected));
    const hadFocus = document.activeElement === cancel;
    say(`${reason} No file was saved.`, again);
    if (hadFocus) {
      again.focus();
    }
  } finally {
    running = running === own ? undefined : running;
  }
}

/** Takes away what was said of a download that has ended. */
export function forgetDownload() {
  if (!running) {
    byId("progress").replaceChildren();
  }
}
