// Turns what was typed, with its switches, into the parameters that the gateway is asked.
import { parse, toCql } from "./plain.js";
import { Problem } from "./request.js";

/** @typedef {import("./address.js").Search} Search */

/** A string of FCS-QL, with its flags. */
const STRING = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')(?:\s*\/\s*([a-zA-Z]+))?/gs;

/** What only a query in LexCQL has, and no headword. */
const LEXCQL = /^\s*[">]|[\p{L}.]\s*(==?|<>)\s*\S|\S\s+(AND|OR|NOT)\s+\S|^[\s(]*[a-z]\w*\s+is\s+["A-Z]|\ssortBy\s/u;

/** @param {string} value */
export const literal = (value) => `"${value.replace(/["*?^\\]/g, "\\$&")}"`;

/** The same with * as a mask. */
const masked = (/** @type {string} */ text) => `"${text.replace(/["?^\\]/g, "\\$&")}"`;

/** @param {string[]} ignore */
const modifiers = (ignore) => ignore.map((name) => (name === "case" ? "/ignoreCase" : "/ignoreAccents")).join("");

/** @param {Pick<Search, "type" | "query">} wanted */
export const isHeadword = ({ type, query }) => type === "lex" && !LEXCQL.test(query);

/**
 * Whether the switches for case and accents apply. A query language has its own words for them.
 * @param {Pick<Search, "type" | "query">} wanted
 */
export const takesSwitches = (wanted) => wanted.type === "plain" || wanted.type === "fcs" || isHeadword(wanted);

/**
 * A value whose own flags say that case counts keeps them.
 * @type {(query: string, ignore: string[]) => string}
 */
const flagged = (query, ignore) =>
  query.replace(STRING, (all, string, own = "") => {
    const more = ignore
      .map((name) => (name === "case" ? (/[icIC]/.test(own) ? "" : "c") : own.includes("d") ? "" : "d"))
      .join("");
    return more ? `${string}/${own}${more}` : all;
  });

/**
 * The query in the gateway's language. Throws a problem if it cannot be read.
 * @param {Search} wanted
 */
export function written(wanted) {
  const { type, query, ignore } = wanted;
  if (!query.trim()) {
    throw new Problem("Type something to search for.");
  }
  if (type === "plain") {
    return toCql(
      parse(query),
      (text) => (ignore.length ? `cql.serverChoice =${modifiers(ignore)} ` : "") + masked(text),
    );
  }
  if (isHeadword(wanted)) {
    return `lemma =${modifiers(ignore)} ${masked(query.trim())}`;
  }
  return type === "fcs" ? flagged(query, ignore) : query;
}

/**
 * What a search, its counts and its export have in common.
 * @param {Search} wanted
 * @returns {import("./request.js").Parameters}
 */
export const asked = (wanted) => ({
  query: written(wanted),
  queryType: wanted.type === "plain" ? "cql" : wanted.type,
  "x-fcs-context": wanted.context.join(","),
  "x-gateway-filter": wanted.where,
});

/**
 * How its hits are ordered and drawn.
 * @param {Search} wanted
 * @param {boolean} isLookup whether its own headword is to come first
 * @returns {import("./request.js").Parameters}
 */
export const arranged = (wanted, isLookup) => ({
  "x-gateway-sort": wanted.sort || (isLookup ? "headword" : ""),
  "x-gateway-sample": wanted.sample,
  "x-gateway-seed": wanted.sample && wanted.seed,
});
