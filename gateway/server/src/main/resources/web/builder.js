// Shows a query in FCS-QL as a row of tokens, and writes it anew only when the user changes one.
import { button, element, select } from "./dom.js";
import { RELATIONS, REPEATS, read, TAGS, write } from "./pattern.js";

/**
 * @typedef {import("./pattern.js").Condition} Condition
 * @typedef {import("./pattern.js").Token} Token
 */

/** @type {(parent: Element) => string[]} */
const valuesOf = (parent) =>
  [...parent.children].map((control) => /** @type {HTMLInputElement} */ (control).value.trim());

export class Builder {
  /** @type {string[]} */
  #layers = [];

  /** @type {string | undefined} */
  #shown;

  /**
   * @param {HTMLElement} parent
   * @param {(query: string) => void} changed
   */
  constructor(parent, changed) {
    this.parent = parent;
    this.changed = () => {
      this.#shown = write(this.#tokens());
      changed(this.#shown);
    };
    parent.oninput = this.changed;
  }

  /**
   * @param {string} query
   * @param {string[]} layers
   */
  show(query, layers) {
    if (query === this.#shown && String(layers) === String(this.#layers)) {
      return;
    }
    this.#shown = query;
    this.#layers = layers;
    const tokens = read(query, layers);
    if (tokens) {
      this.#draw(tokens);
      return;
    }
    const startAnew = button("Start a new query", () => {
      this.#draw([]);
      this.parent.querySelector("select")?.focus();
    });
    this.parent.replaceChildren(
      element("p", {}, "The builder cannot show this query, and leaves it as it is."),
      startAnew,
    );
  }

  /** @param {Token[]} tokens */
  #draw(tokens) {
    const blank = { conditions: [], repeat: "" };
    const add = this.#button("Add a token", () => this.#insert(add, this.#token(blank)));
    const tags = element(
      "datalist",
      { id: "tags" },
      ...[...TAGS].map(([value, label]) => element("option", { value, label })),
    );
    this.parent.replaceChildren(...(tokens.length ? tokens : [blank]).map((token) => this.#token(token)), add, tags);
  }

  /** @type {(text: string, action: () => void) => HTMLElement} */
  #button(text, action) {
    return button(text, () => {
      action();
      this.changed();
    });
  }

  /** @type {(next: HTMLElement, made: HTMLElement) => void} */
  #insert(next, made) {
    next.before(made);
    made.querySelector("select")?.focus();
  }

  /** @param {Condition} [given] */
  #condition(given) {
    const value = element("input", {
      ariaLabel: "Value",
      placeholder: "anything",
      dir: "auto",
      size: 10,
      spellcheck: false,
      autocapitalize: "off",
      value: given?.value ?? "",
    });
    const layer = select(
      { ariaLabel: "Layer" },
      this.#layers.map((name) => [name]),
      given?.layer,
    );
    const offerTags = () =>
      layer.value === "pos" ? value.setAttribute("list", "tags") : value.removeAttribute("list");
    layer.onchange = offerTags;
    offerTags();
    return element(
      "div",
      { className: "condition" },
      layer,
      select(
        { ariaLabel: "Relation" },
        [...RELATIONS.keys()].map((name) => [name]),
        given?.relation,
      ),
      value,
    );
  }

  /** @param {Token} given */
  #token({ conditions, repeat }) {
    const rows = conditions.length ? conditions.map((one) => this.#condition(one)) : [this.#condition()];
    const token = element("fieldset", {}, element("legend", {}, "Token"), ...rows);
    const remove = this.#button("Remove", () => {
      token.remove();
      /** @type {HTMLElement} */ (this.parent.querySelector(":scope > button")).focus();
    });
    const tools = element("div", {}, select({ ariaLabel: "Repetition", className: "repeat" }, REPEATS, repeat));
    tools.append(
      this.#button("And", () => this.#insert(tools, this.#condition())),
      remove,
    );
    token.append(tools);
    return token;
  }

  /** @returns {Token[]} */
  #tokens() {
    return [...this.parent.querySelectorAll("fieldset")].map((token) => ({
      conditions: [...token.querySelectorAll(".condition")]
        .map(valuesOf)
        .map(([layer, relation, value]) => ({ layer, relation, value })),
      repeat: /** @type {HTMLSelectElement} */ (token.querySelector(".repeat")).value,
    }));
  }
}
