// The fields above a view. Each changes one part of the address.
import { go } from "./address.js";
import { layersOf } from "./description.js";
import { element, select } from "./dom.js";

/**
 * @typedef {import("./address.js").Search} Search
 * @typedef {"index" | "step" | "measure" | "window" | "sort" | "compare" | "sample" | "seed" | "from"} Name
 */

/** @type {(...fields: (HTMLElement | string)[]) => HTMLElement} */
export const controls = (...fields) => element("div", { className: "controls" }, ...fields);

/**
 * @param {Search} wanted with what a change resets
 * @param {Name} name
 * @param {string} text
 * @param {string[][]} options pairs of value and text
 */
export function choice(wanted, name, text, options, chosen = wanted[name]) {
  const list = select({ id: name }, options, chosen);
  list.onchange = () => go({ ...wanted, [name]: list.value, start: 1 }, name);
  return element("label", {}, `${text} `, list);
}

/**
 * @param {Search} wanted with what a change resets
 * @param {Name} name
 * @param {string} text
 * @param {Partial<HTMLInputElement>} properties
 */
export function field(wanted, name, text, properties) {
  const own = element("input", {
    id: name,
    value: wanted[name],
    dir: "auto",
    spellcheck: false,
    autocapitalize: "off",
    ...properties,
  });
  // A field that is left by Tab changes before the next one has the focus.
  const apply = () => go({ ...wanted, [name]: own.value.trim(), start: 1 }, document.activeElement?.id || name);
  own.onchange = () => own.reportValidity() && (document.activeElement === own ? apply() : setTimeout(apply));
  return element("label", {}, `${text} `, own);
}

/** @param {Search} wanted */
export const comparison = (wanted) =>
  field(wanted, "compare", "Compare with", { size: 18, placeholder: "a second query" });

/**
 * The layers that the chosen resources can be counted by.
 * @type {(wanted: Search, endpoint: import("./description.js").Endpoint) => string[][]}
 */
export const layerOptions = (wanted, endpoint) => [
  ["", "Word"],
  ...(wanted.type === "lex" ? [] : layersOf(wanted.context, endpoint))
    .filter((name) => name !== "text")
    .map((name) => [name]),
];

/**
 * The layer that the address names, or none for words if the chosen resources lack it.
 * @type {(wanted: Search, endpoint: import("./description.js").Endpoint) => string}
 */
export const chosenLayer = (wanted, endpoint) =>
  layerOptions(wanted, endpoint).some(([name]) => name === wanted.index) ? wanted.index : "";
