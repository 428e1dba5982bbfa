// A dictionary's entry as a card, with each sense's own values under its definition.
import { provenance } from "./concordance.js";
import { element, label } from "./dom.js";

/** @typedef {import("./fcs.js").Value} Value */

const HEAD = ["lemma", "phonetic", "pos"];

/** @param {Value} value */
const shown = ({ text, language }) => element("bdi", language ? { lang: language } : {}, text, language && element("small", {}, ` ${language}`));

/** @param {Value[]} values */
function fields(values) {
  const rows = [...new Set(values.map((value) => value.field))].map((field) => {
    const own = values.filter((value) => value.field === field).flatMap((value, place) => [place ? "; " : "", shown(value)]);
    return element("div", {}, element("dt", {}, label(field.replace(/[A-Z]/, " $&").toLowerCase())), element("dd", {}, ...own));
  });
  return rows.length ? element("dl", {}, ...rows) : "";
}

/**
 * @param {import("./fcs.js").Hit} hit
 * @param {string} source
 */
export function card(hit, source) {
  const of = (/** @type {string} */ field) => hit.entry.filter((value) => value.field === field);
  const texts = (/** @type {string} */ field) => of(field).map((value) => value.text).join(", ");
  const rest = new Set(hit.entry.filter((value) => !HEAD.includes(value.field) && value.field !== "definition"));
  const senses = of("definition").map((definition) => {
    const sense = definition.id || definition.owner;
    const own = [...rest].filter((value) => sense && (value.owner === sense || value.id === sense));
    own.forEach((value) => rest.delete(value));
    return element("li", {}, shown(definition), fields(own));
  });
  const head = element("h2", { dir: "auto" }, texts("lemma"), " ", element("small", {}, texts("phonetic") && `/${texts("phonetic")}/ `, element("i", {}, texts("pos"))));
  const body = element("article", { className: "card" }, head, senses.length ? element("ol", {}, ...senses) : "", fields([...rest]));
  return element("li", {}, body, ...provenance(hit, source));
}
