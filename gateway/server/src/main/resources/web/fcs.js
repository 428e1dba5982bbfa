// Searches and scans at the endpoint.
import { asked } from "./query.js";
import { hit } from "./record.js";
import { askEndpoint, at, attribute, text } from "./xml.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./request.js").Requests} Requests
 * @typedef {import("./messages.js").Diagnostic} Diagnostic
 * @typedef {{index: string, values: {value: string, count: number}[]}} Facet
 * @typedef {object} Result
 * @property {number} count
 * @property {string} precision empty if the search was refused
 * @property {number} next
 * @property {import("./record.js").Hit[]} hits
 * @property {Facet[]} facets
 * @property {Diagnostic[]} diagnostics
 * @property {string} snapshot its date, if one has answered
 * @typedef {{value: string, count: number | undefined, where: string}} Term
 */

/** @type {(root: Element) => Diagnostic[]} */
const diagnostics = (root) =>
  at(root, "diagnostics", "diagnostic").map((one) => ({
    uri: text(at(one, "uri")[0]),
    details: text(at(one, "details")[0]),
    message: text(at(one, "message")[0]),
  }));

/**
 * Without further parameters it only counts.
 * @type {(requests: Requests, wanted: Search, further?: import("./request.js").Parameters) => Promise<Result>}
 */
export async function search(requests, wanted, further = {}) {
  const { root, snapshot } = await askEndpoint(requests, { ...asked(wanted), maximumRecords: "0", ...further });
  return {
    count: Number(text(at(root, "numberOfRecords")[0])),
    precision: text(at(root, "resultCountPrecision")[0]).replace(/.*\//, ""),
    next: Number(text(at(root, "nextRecordPosition")[0])),
    hits: at(root, "records", "record", "recordData").map(hit),
    facets: at(root, "extraResponseData", "drilldown", "term-drilldown", "navigator").map((facet) => ({
      index: attribute(facet, "name"),
      values: at(facet, "item").map((item) => ({ value: text(item), count: Number(attribute(item, "count")) })),
    })),
    diagnostics: diagnostics(root),
    snapshot,
  };
}

/**
 * The terms of an index around a start.
 * @param {Requests} requests
 * @param {string} clause
 * @param {string[]} context
 * @param {number} size
 * @param {number} position where the start stands among them
 * @returns {Promise<{terms: Term[], diagnostics: Diagnostic[]}>}
 */
export async function scan(requests, clause, context, size, position = 1) {
  const { root } = await askEndpoint(requests, {
    scanClause: clause,
    maximumTerms: String(size),
    responsePosition: String(position),
    "x-fcs-context": context.join(","),
  });
  return {
    terms: at(root, "terms", "term").map((term) => ({
      value: text(at(term, "value")[0]),
      count: at(term, "numberOfRecords").map((count) => Number(text(count)))[0],
      where: text(at(term, "whereInList")[0]),
    })),
    diagnostics: diagnostics(root),
  };
}
