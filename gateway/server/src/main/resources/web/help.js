// What a search without hits says: what was searched, and what might help.
import { hitsOf, link } from "./address.js";
import { chosen } from "./description.js";
import { element } from "./dom.js";
import { search } from "./fcs.js";
import { hits, qualified, resourcesInWords } from "./messages.js";
import { TAGS } from "./pattern.js";
import { takesSwitches, written } from "./query.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {import("./counts.js").Stage} Stage
 */

const POS = /((?<![-\w:])pos\s*=\s*["'])([^"']*)(?=["'])/g;
const WORDS = /^[\p{L}\p{M}\p{N}*'’\s-]+$/u;

/**
 * Searches that are close to one, each with what sets it apart.
 * @type {(stage: Stage) => [string, Search][]}
 */
function neighbours({ wanted, endpoint }) {
  const { query, type, ignore, where, context } = wanted;
  const isWords = type === "plain" && WORDS.test(query) && !/\b(AND|OR|NOT)\b/.test(query);
  /** @type {(text: string) => Search} */
  const typed = (text) => ({ ...wanted, query: text });
  /** @type {[boolean, string, Search][]} */
  const all = [
    [
      takesSwitches(wanted) && (endpoint.folds || type !== "plain") && ignore.length < 2,
      "Ignoring case and accents",
      { ...wanted, ignore: ["case", "accents"] },
    ],
    [/[’‘ʼ´`]/.test(query), "With a straight apostrophe (')", typed(query.replace(/[’‘ʼ´`]/g, "'"))],
    [/\p{L}'/u.test(query), "With a curly apostrophe (’)", typed(query.replace(/(?<=\p{L})'/gu, "’"))],
    [
      isWords && /\s(and|or|not)\s/.test(query),
      "With AND, OR and NOT in capitals, as operators",
      typed(query.replace(/(?<=\s)(and|or|not)(?=\s)/g, (word) => word.toUpperCase())),
    ],
    [
      isWords && /\S\s+\S/.test(query),
      "With these words anywhere in a sentence",
      typed(query.trim().replace(/\s+/g, " AND ")),
    ],
    [isWords && /[\p{L}\p{N}]$/u.test(query), "With any ending", typed(`${query}*`)],
    [where.length > 0, "Without the narrowing", { ...wanted, where: [] }],
    [context.length > 0, "In all resources", { ...wanted, context: [] }],
  ];
  return all.filter(([applies]) => applies).map(([, text, own]) => [text, own]);
}

/** @param {Stage} stage */
async function suggestions(stage) {
  const tried = neighbours(stage).map(async ([text, own]) => {
    const result = await search(stage.requests, own).catch(() => undefined);
    return result?.count
      ? [element("li", {}, link(hitsOf(own), text), `: ${qualified(hits(result.count), result.precision)}`)]
      : [];
  });
  return (await Promise.all(tried)).flat();
}

/**
 * The parts of speech to choose from, if the query names one that there is not.
 * @param {Search} wanted
 */
function tags(wanted) {
  const unknown = [...wanted.query.matchAll(POS)]
    .map(([, , tag]) => tag)
    .find((tag) => !TAGS.has(tag) && /^[\p{L}\p{N}$ ]+$/u.test(tag));
  if (wanted.type !== "fcs" || !unknown) {
    return [];
  }
  const items = [...TAGS].map(([tag, name]) => {
    const query = wanted.query.replace(POS, (all, start, own) => (own === unknown ? start + tag : all));
    return element("li", {}, link(hitsOf({ ...wanted, query }), tag), element("small", {}, name));
  });
  return [
    element("p", {}, `“${unknown}” is no part of speech here. These are the tags:`),
    element("ul", { className: "terms" }, ...items),
  ];
}

/**
 * @param {Stage} stage
 * @param {boolean} isWhole whether all that was chosen could be searched
 */
export async function help(stage, isWhole) {
  const { wanted, endpoint } = stage;
  const found = await suggestions(stage);
  const isForEntries =
    wanted.type !== "lex" && chosen(wanted.context, endpoint).every((resource) => resource.isDictionary);
  return [
    element(
      "p",
      {},
      "Nothing matches ",
      element("code", { dir: "ltr" }, written(wanted)),
      ` in ${isWhole ? resourcesInWords(wanted.context, endpoint) : "what could be searched"}.`,
    ),
    ...tags(wanted),
    ...(found.length
      ? [element("p", {}, "These searches have hits:"), element("ul", { className: "suggestions" }, ...found)]
      : []),
    element(
      "p",
      {},
      isForEntries
        ? "To search definitions and translations, choose Dictionary. "
        : "Check the spelling, or try a shorter search. ",
      ...(endpoint.scanned.length
        ? [
            "The ",
            link(
              { ...hitsOf(wanted), view: "words", from: wanted.type === "plain" ? wanted.query.split(" ")[0] : "" },
              "word list",
            ),
            " shows what there is.",
          ]
        : []),
    ),
  ];
}
