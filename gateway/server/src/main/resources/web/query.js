// Turns what was typed into the query that the endpoint is asked.

/** @typedef {import("./address.js").Search} Search */

const QUOTED = /["“”„‟«»「」『』＂]([^"“”„‟«»「」『』＂]*)(?:["“”„‟«»「」『』＂]|$)|(?<![\p{L}\p{N}])['‘‚‹](.+?)['’‘›](?![\p{L}\p{N}])/gu;
const IN_HEBREW_WORD = /(?<=\p{Script=Hebrew})"(?=\p{Script=Hebrew})/gu;
const STRAY = /^[\s()[\]{}.,;:!?…¿¡。，、；：！？（）،؛؟]+|[\s()[\]{}.,;:!?…。，、；：！？（）،؛؟]+$/gu;
const OPERATOR = /(?<=^|\s)(AND|OR|NOT)(?=\s|$)/;

/** Stands for a quote that is part of a word. No text has it. */
const KEPT_QUOTE = "\uFDD0";

/** @param {string} value */
export const literal = (value) => `"${value.replace(/["*?^\\]/g, "\\$&")}"`;

/**
 * Words that stand together are a phrase, and * is a mask. Nothing is a syntax error.
 * @param {string} typed
 * @param {string[]} ignore
 */
function fromPlain(typed, ignore) {
  const modifiers = ignore.map((name) => (name === "case" ? "/ignoreCase" : "/ignoreAccents")).join("");
  const clause = (/** @type {string} */ text) =>
    `${modifiers && `cql.serverChoice =${modifiers} `}"${text.replaceAll(KEPT_QUOTE, '"').replace(/["?^\\]/g, "\\$&").replace(/\s+/g, " ")}"`;
  const parts = typed
    .replace(IN_HEBREW_WORD, KEPT_QUOTE)
    .split(QUOTED)
    .flatMap((part, place) => (place % 3 ? { text: part?.trim() ?? "", isOperator: false } : bare(part)))
    .filter((part) => part.text);
  let query = "";
  let operator = "";
  parts.forEach(({ text, isOperator }, place) => {
    if (isOperator && query && place < parts.length - 1 && (!operator || text === "NOT")) {
      operator = text;
    } else {
      query += `${query && ` ${operator || "AND"} `}${clause(text)}`;
      operator = "";
    }
  });
  // Punctuation alone is what is looked for.
  return query || clause(typed.trim());
}

/** @param {string} text what stands outside of quotes */
const bare = (text) => text.split(OPERATOR).map((part, place) => ({ text: part.replace(STRAY, ""), isOperator: place % 2 === 1 }));

/** @param {Search} wanted */
export const canNarrow = ({ type }) => type === "plain" || type === "cql";

/** @param {Search} wanted */
export function asked(wanted) {
  if (!canNarrow(wanted)) {
    return { query: wanted.query, queryType: wanted.type };
  }
  const whole = wanted.type === "plain" ? fromPlain(wanted.query, wanted.ignore) : wanted.query;
  const [, query = whole, sorting = ""] = /^((?:"(?:\\.|[^"\\])*"|[^"])*?)(\s+sortby\s.*)?$/is.exec(whole) ?? [];
  return { query: [query, ...wanted.where].join(" AND ") + sorting, queryType: "cql" };
}
