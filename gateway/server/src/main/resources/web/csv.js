// A search's hits as a file for spreadsheets.
import { plain, sides } from "./concordance.js";
import { element, number } from "./dom.js";
import { search } from "./fcs.js";

const MOST_HITS = 50000;

/** A spreadsheet would take these for a formula, a number, a date or a truth value. */
const NOT_TEXT = /^\s*([=+\-@＝＋－＠]|\P{L}*\d|(true|false)\s*$|\p{L}+[-\s]\d+\s*$)/iu;

/** @param {string} value */
const cell = (value) => `"${NOT_TEXT.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;

/**
 * Saves the hits, and gives what the file lacks.
 * @param {import("./fcs.js").Search} wanted
 */
export async function download(wanted) {
  const rows = [["left", "hit", "right", "pid", "link"]];
  /** @type {Set<string>} */
  const warnings = new Set();
  let start = 1;
  while (start && start <= MOST_HITS) {
    const result = await search({ ...wanted, start }, 1000);
    result.diagnostics.forEach((diagnostic) => warnings.add(diagnostic));
    for (const hit of result.hits) {
      const [before, after] = sides(hit);
      const keyword = after[0]?.marked ? 1 : 0;
      rows.push([plain(before), plain(after.slice(0, keyword)), plain(after.slice(keyword)) + hit.failure, hit.pid, hit.link]);
    }
    start = result.next;
  }
  if (start) {
    warnings.add(`The file holds the first ${number(rows.length - 1)} hits only.`);
  }
  // Without the byte-order mark, Excel would not read it as UTF-8.
  const file = new Blob(["\uFEFF", ...rows.map((row) => `${row.map(cell).join(",")}\r\n`)], { type: "text/csv" });
  element("a", { href: URL.createObjectURL(file), download: "hits.csv" }).click();
  return [...warnings];
}
