// A dictionary's entry as a card, with each sense's own values under it.
import { provenance } from "./concordance.js";
import { element, label } from "./dom.js";

/** @typedef {import("./record.js").Value} Value */

const HEAD = ["lemma", "phonetic", "pos"];

/** The fields whose values can stand for a sense, given an id. The first that a sense has is its heading. */
const OF_SENSES = ["definition", "translation", "senseRef", "citation"];

/** @param {Value} value */
const shown = ({ text, language }) =>
  element("bdi", language ? { lang: language } : {}, text, language && element("small", {}, ` ${language}`));

/** @param {Value[]} values */
const listed = (values) => values.flatMap((value, place) => [place ? "; " : "", shown(value)]);

/** @param {Value[]} values */
function fields(values) {
  const rows = [...new Set(values.map((value) => value.field))].map((field) =>
    element(
      "div",
      {},
      element("dt", {}, label(field.replace(/[A-Z]/, " $&").toLowerCase())),
      element("dd", {}, ...listed(values.filter((value) => value.field === field))),
    ),
  );
  return rows.length ? element("dl", {}, ...rows) : "";
}

/** @param {Value} value */
const standsForSense = (value) =>
  OF_SENSES.includes(value.field) && (value.id !== "" || (value.field === "definition" && !value.owner));

/** Values come by their fields, so an id tells where its sense stands among those of other fields. */
const placeOf = (/** @type {Value} */ { id }) => Number(/sense-(\d+)$/.exec(id)?.[1] ?? 0);

/**
 * Takes some senses with all their values out of those that are left.
 * @type {(heads: Value[], left: Set<Value>) => HTMLElement | string}
 */
function senses(heads, left) {
  heads.forEach((head) => left.delete(head));
  const items = heads
    .sort((one, other) => placeOf(one) - placeOf(other))
    .map((head) => {
      const within = [...left].filter((value) => head.id && value.owner === head.id);
      const own = [head, ...within.filter((value) => !standsForSense(value))];
      own.forEach((value) => left.delete(value));
      const field = OF_SENSES.find((one) => own.some((value) => value.field === one));
      const heading = own.filter((value) => value.field === field);
      return element(
        "li",
        {},
        ...listed(heading),
        fields(own.filter((value) => value.field !== field)),
        senses(within.filter(standsForSense), left),
      );
    });
  return items.length ? element("ol", {}, ...items) : "";
}

/**
 * @param {import("./record.js").Hit} hit
 * @param {string} source
 */
export function card(hit, source) {
  const ids = new Set(hit.entry.filter(standsForSense).map((value) => value.id));
  const entry = hit.entry.map((value) => (ids.has(value.owner) ? value : { ...value, owner: "" }));
  const isInHead = (/** @type {Value} */ value) =>
    value.field === "lemma" || (HEAD.includes(value.field) && !value.owner);
  const texts = (/** @type {string} */ field) =>
    entry
      .filter((value) => value.field === field && isInHead(value))
      .map((value) => value.text)
      .join(", ");
  const left = new Set(entry.filter((value) => !isInHead(value)));
  const list = senses(
    [...left].filter((value) => standsForSense(value) && !value.owner),
    left,
  );
  const head = element(
    "h2",
    { dir: "auto" },
    texts("lemma"),
    " ",
    element("small", {}, texts("phonetic") && `/${texts("phonetic")}/ `, element("i", {}, texts("pos"))),
  );
  return element(
    "li",
    {},
    element("article", { className: "card" }, head, list, fields([...left])),
    ...provenance(hit, source),
  );
}
