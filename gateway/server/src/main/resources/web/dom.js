/**
 * Builds an element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 */
export function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} selector */
export const input = (selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));

/** @param {number} value */
export const number = (value) => value.toLocaleString("en");

/** An index as people call it. */
export const label = (/** @type {string} */ index) =>
  index.replace(/.*\./, "").replace(/^./, (first) => first.toUpperCase());

/**
 * A list to choose from, given pairs of value and text.
 * @param {Partial<HTMLSelectElement>} properties
 * @param {string[][]} options
 * @param {string} chosen
 */
export const select = (properties, options, chosen = "") =>
  element(
    "select",
    properties,
    ...options.map(([value, text]) => element("option", { value, selected: value === chosen }, text ?? value)),
  );

/** @type {(text: string, onclick: () => void, id?: string) => HTMLButtonElement} */
export const button = (text, onclick, id) =>
  element("button", { type: "button", onclick, ...(id ? { id } : {}) }, text);

/** @param {string} text */
export const note = (text) => element("small", { className: "note" }, text);

/** @type {(content: Blob, name: string) => void} */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
