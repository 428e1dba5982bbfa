// A search's hits as a file. Each row says what was asked and when, and how exact the count is.
import { plain, sides } from "./concordance.js";
import { element, number } from "./dom.js";
import { search } from "./fcs.js";
import { asked } from "./query.js";
import { LONGEST_CELL, workbook } from "./xlsx.js";

/** @typedef {Record<string, string | number | Record<string, string[]>>} Row */

const MOST_HITS = 50000;

/** A spreadsheet would take these for a formula, a number, a date or a truth value. */
const NOT_TEXT = /^\s*([=+\-@＝＋－＠]|\P{L}*\d|(true|false)\s*$|\p{L}+[-\s]\d+\s*$)/iu;

/** @param {string | number} value */
const cell = (value) => (typeof value === "number" ? value : `"${NOT_TEXT.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`);

/**
 * The rows under a header, with a column for each index and each field of an entry.
 * @param {Row[]} rows
 * @returns {(string | number)[][]}
 */
function table(rows) {
  const columns = Object.entries(rows[0] ?? {}).flatMap(([name, value]) =>
    typeof value === "object" ? [...new Set(rows.flatMap((row) => Object.keys(row[name])))].map((member) => [name, member]) : [[name]],
  );
  const values = rows.map((row) =>
    columns.map(([name, member]) => {
      const value = row[name];
      return typeof value === "object" ? (value[member] ?? []).join("; ") : value;
    }),
  );
  return [columns.map(([name, member]) => member ?? name), ...values];
}

/** @type {Record<string, (rows: Row[]) => Blob>} */
const FORMATS = {
  // Without the byte-order mark, Excel would not read it as UTF-8.
  csv: (rows) => new Blob(["\uFEFF", ...table(rows).map((row) => `${row.map(cell).join(",")}\r\n`)], { type: "text/csv" }),
  xlsx: (rows) => workbook(table(rows)),
  jsonl: (rows) => new Blob(rows.map((row) => `${JSON.stringify(row)}\n`), { type: "application/jsonl" }),
};

/**
 * @param {import("./fcs.js").Hit} hit
 * @returns {Row}
 */
function row(hit) {
  const [before, after] = sides(hit);
  const keyword = after[0]?.marked ? 1 : 0;
  /** @type {Record<string, string[]>} */
  const entry = {};
  hit.entry.forEach(({ field, text }) => (entry[field] ??= []).push(text));
  return {
    left: plain(before),
    hit: plain(after.slice(0, keyword)),
    right: plain(after.slice(keyword)) + hit.failure,
    pid: hit.pid,
    link: hit.link,
    metadata: Object.fromEntries(hit.metadata),
    entry,
  };
}

/**
 * Saves the hits, and gives what the file lacks.
 * @param {import("./address.js").Search} wanted
 * @param {string} format
 */
export async function download(wanted, format) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {Set<string>} */
  const warnings = new Set();
  let result;
  do {
    result = await search({ ...wanted, start: rows.length + 1 }, 1000);
    result.diagnostics.forEach((diagnostic) => warnings.add(diagnostic));
    rows.push(...result.hits.map(row));
  } while (result.next && rows.length < MOST_HITS);
  if (result.next) {
    warnings.add(`The file holds the first ${number(rows.length)} hits only.`);
  }
  if (format === "xlsx" && table(rows).flat().some((value) => String(value).length > LONGEST_CELL)) {
    warnings.add(`A cell holds at most ${number(LONGEST_CELL)} characters, so longer texts are cut.`);
  }
  const about = {
    query: asked(wanted).query,
    resources: wanted.context.join(" ") || "all",
    date: new Date().toISOString(),
    snapshot: result.snapshot && new Date(result.snapshot).toISOString(),
    count: Math.max(result.count, rows.length),
    precision: result.diagnostics.length || result.count < rows.length ? "minimum" : result.precision,
    warnings: [...warnings].join(" "),
  };
  const file = FORMATS[format](rows.map((own) => ({ ...own, ...about })));
  element("a", { href: URL.createObjectURL(file), download: `hits.${format}` }).click();
  return [...warnings];
}
