// The gateway's diagnostics, filters and figures in a reader's words.
import { label, number } from "./dom.js";

/**
 * @typedef {{uri: string, details: string | null, message: string}} Diagnostic
 * @typedef {import("./description.js").Endpoint} Endpoint
 */

/** What is said to a program, with what a user of the page can do instead. */
const ADVICE = [
  ["Choose its resources with x-fcs-context.", "Tick the resources of one."],
  ["Scan it alone, with x-fcs-context.", "Tick it alone."],
  ["There are no annotation layers to search in FCS-QL. Use CQL.", "It has no annotations. Search it under Words."],
  ["This resource is no dictionary. Search it in CQL.", "It is no dictionary. Search it under Words."],
  [
    "Sort either by an index or by x-gateway-sort, not by both.",
    "Remove sortBy from the query, or leave the hits unsorted.",
  ],
  ["For that, put it into x-gateway-filter.", "For that, click its value under Distribution."],
  ["The Endpoint Description lists them all.", ""],
  ["could not be scanned", "could not be listed"],
  ["The gateway", "The server"],
  ["The backend", "It"],
  ["within one backend only", "within one collection only"],
  ["in the gateway's memory", "at once"],
  ["No resource has this PID.", "There is no such resource."],
];

/** @type {(diagnostic: Diagnostic, endpoint: Endpoint) => string} */
function inWords({ uri, details, message }, { titles }) {
  const pids = (details ?? "").split(",");
  const named =
    pids
      .slice(0, 10)
      .map((pid) => `“${titles.get(pid) ?? pid}”`)
      .join(", ") + (pids.length > 10 ? " and more" : "");
  if (/restricted.* not searched/.test(message)) {
    const what = message.includes("restricted records") ? `The restricted texts of ${named}` : named;
    return `${what}: not searched, since that needs a log-in, which this page does not have.`;
  }
  if (message.startsWith("These resources cannot be exported")) {
    return `The hits in ${named} cannot be downloaded.`;
  }
  const plain = ADVICE.reduce((text, [old, own]) => text.replace(old, own), message)
    .replace(/"([^"]*)" \((\S+)\)/g, (all, _, pid) => (titles.has(pid) ? `“${titles.get(pid)}”` : all))
    .replace(/The parameter "x-gateway-(\w+)"/, "The $1");
  return /fcs\/diagnostic\/[12]$/.test(uri) ? `${named}: ${plain}` : plain;
}

/** @type {(diagnostics: Diagnostic[], endpoint: Endpoint) => string[]} */
export const messages = (diagnostics, endpoint) => [...new Set(diagnostics.map((one) => inWords(one, endpoint)))];

/**
 * A filter as the page has made it. Any other is shown as it stands.
 * @param {string} filter
 * @param {Endpoint} endpoint
 */
export function filterInWords(filter, { titles }) {
  const [, index, modifiers, quoted] = /^(\S+) ==(\S*) "((?:\\.|[^"\\])*)"$/s.exec(filter) ?? [];
  if (!index) {
    return filter;
  }
  const value = quoted.replace(/\\(.)/gs, "$1");
  const [, kind, layer] = /^(match|near)\.(.*)/.exec(index) ?? [];
  const shown = !value ? "none" : modifiers.endsWith("=decade") ? `${value}s` : value;
  if (kind) {
    return `${kind === "match" ? "Match" : `Within ${modifiers.replace(/\D/g, "")} words`}${layer === "text" ? "" : ` (${layer})`}: ${shown}`;
  }
  return `${label(index)}: ${(index === "fcs.resource" && titles.get(value)) || shown}`;
}

/** @type {(figure: string, precision: string) => string} */
export const qualified = (figure, precision) =>
  `${{ exact: "", estimate: "about " }[precision] ?? "at least "}${figure}`;

/** A ratio of two lower bounds is no lower bound. */
export const ofRatio = (/** @type {string} */ precision) => (precision === "exact" ? precision : "estimate");

/** @param {number} count */
export const hits = (count) => `${number(count)} ${count === 1 ? "hit" : "hits"}`;

/** A figure that is no whole number, to as many digits as are worth reading. */
export const rate = (/** @type {number} */ value) =>
  value.toLocaleString("en", value < 10 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 1 });

/** @param {string} snapshot */
export const dataDate = (snapshot) =>
  `${snapshot ? "From a snapshot of" : "From the data of"} ${new Date(snapshot || Date.now()).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" })}`;

/** @type {(context: string[], endpoint: Endpoint) => string} */
export const resourcesInWords = (context, { titles }) =>
  context.length > 5
    ? `${number(context.length)} resources`
    : context.map((pid) => titles.get(pid) ?? pid).join(", ") || "all resources";

/**
 * What was searched for, and where.
 * @type {(wanted: import("./address.js").Search, endpoint: Endpoint) => string}
 */
export const searchInWords = (wanted, endpoint) =>
  [
    `${wanted.query} in ${resourcesInWords(wanted.context, endpoint)}`,
    ...(wanted.ignore.length ? [`ignoring ${wanted.ignore.join(" and ")}`] : []),
    ...wanted.where.map((filter) => filterInWords(filter, endpoint)),
  ].join(" · ");
