// Asks the gateway for frequencies and collocations. The page works out no figure by itself.
import { messages } from "./messages.js";
import { asked, takesSwitches } from "./query.js";
import { Problem, unreachable } from "./request.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {object} Stage all that a view needs
 * @property {Search} wanted
 * @property {import("./description.js").Endpoint} endpoint
 * @property {import("./request.js").Requests} requests
 * @typedef {object} Row A figure is null or missing where it is not known
 * @property {string} value
 * @property {string} [title]
 * @property {string | null} [filter]
 * @property {number | null} [hits]
 * @property {number | null} [occurrences]
 * @property {number | null} [words]
 * @property {number | null} [perMillion]
 * @property {number | null} [together]
 * @property {number | null} [alone]
 * @property {number | null} [logDice]
 * @typedef {"hits" | "occurrences" | "words" | "perMillion" | "together" | "alone" | "logDice"} Figure
 * @typedef {object} Whole
 * @property {Row[]} rows
 * @property {Row} [without]
 * @property {Row & {values: number}} [others]
 * @property {number} [window]
 * @property {string} precision
 * @property {import("./messages.js").Diagnostic[]} diagnostics
 * @property {string} snapshot
 * @property {Search} wanted the search that was counted
 * @typedef {Row & Whole} Counts
 */

/**
 * The problem that an answer with a bad status tells of.
 * @type {(status: number, text: string, endpoint: Stage["endpoint"]) => Problem}
 */
export function refusal(status, text, endpoint) {
  try {
    return new Problem(messages(JSON.parse(text).diagnostics, endpoint).join(" "), status >= 500);
  } catch {
    return unreachable();
  }
}

/** @type {(stage: Stage, path: string, parameters: Record<string, string>) => Promise<Counts>} */
export async function count({ wanted, endpoint, requests }, path, parameters) {
  const { status, text, snapshot } = await requests.ask(path, { ...asked(wanted), ...parameters });
  if (status !== 200) {
    throw refusal(status, text, endpoint);
  }
  return { ...JSON.parse(text), snapshot, wanted };
}

/**
 * The counts of the query, and of the one that it is compared with.
 * @type {(stage: Stage, path: string, parameters: Record<string, string>) => Promise<Counts[]>}
 */
export function countBoth(stage, path, parameters) {
  const { wanted } = stage;
  const other = { ...wanted, query: wanted.compare, compare: wanted.query };
  const second = {
    ...other,
    ignore: takesSwitches(other) ? wanted.ignore : [],
    // One of the first query's forms is no part of the texts.
    where: wanted.where.filter((filter) => !filter.startsWith("match.")),
  };
  return Promise.all(
    [wanted, ...(wanted.compare ? [second] : [])].map((own) => count({ ...stage, wanted: own }, path, parameters)),
  );
}
