// Writes FCS-QL from a row of tokens, each with conditions on the layers.
import { element, select } from "./dom.js";

/** Each with its operator, and the expression in which % stands for the value. */
const RELATIONS = new Map([
  ["is", ["=", "%"]],
  ["is not", ["!=", "%"]],
  ["starts with", ["=", "%.*"]],
  ["ends with", ["=", ".*%"]],
  ["contains", ["=", ".*%.*"]],
]);
const REPEATS = [["", "once"], ["?", "optional"], ["+", "once or more"], ["{0,3}", "up to 3 times"]];
const TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" ");

/** @param {string} value */
export const quoted = (value) => value.replace(/["\\.*+?^$|()[\]{}]/g, "\\$&");

export class Builder {
  /** @type {string[]} */
  #layers = [];

  /**
   * @param {HTMLElement} parent
   * @param {() => void} changed
   */
  constructor(parent, changed) {
    this.parent = parent;
    this.changed = changed;
    parent.oninput = changed;
  }

  /** Starts anew if the layers are others. */
  offer(/** @type {string[]} */ layers) {
    if (String(layers) !== String(this.#layers)) {
      this.#layers = layers;
      const add = this.#button("Add a token", () => this.#insert(add, this.#token()));
      this.parent.replaceChildren(this.#token(), add, element("datalist", { id: "tags" }, ...TAGS.map((value) => element("option", { value }))));
    }
  }

  /** @type {(text: string, action: () => void) => HTMLElement} */
  #button(text, action) {
    const onclick = () => {
      action();
      this.changed();
    };
    return element("button", { type: "button", onclick }, text);
  }

  /** @type {(button: HTMLElement, made: HTMLElement) => void} */
  #insert(button, made) {
    button.before(made);
    made.querySelector("select")?.focus();
  }

  #condition() {
    const value = element("input", { ariaLabel: "Value", placeholder: "anything", dir: "auto", size: 10, spellcheck: false, autocapitalize: "off" });
    const layer = select({ ariaLabel: "Layer" }, this.#layers.map((name) => [name]));
    layer.onchange = () => value.setAttribute("list", layer.value === "pos" ? "tags" : "");
    return element("div", { className: "condition" }, layer, select({ ariaLabel: "Relation" }, [...RELATIONS.keys()].map((name) => [name])), value);
  }

  #token() {
    const token = element("fieldset", {}, element("legend", {}, "Token"), this.#condition());
    const remove = this.#button("Remove", () => {
      token.remove();
      /** @type {HTMLElement} */ (this.parent.querySelector(":scope > button")).focus();
    });
    const tools = element("div", {}, select({ ariaLabel: "Repetition", className: "repeat" }, REPEATS));
    tools.append(this.#button("And", () => this.#insert(tools, this.#condition())), remove);
    token.append(tools);
    return token;
  }

  /** @param {string[]} ignore */
  query(ignore) {
    const flags = ignore.map((name) => (name === "case" ? "c" : "d")).join("");
    const tokens = [...this.parent.querySelectorAll("fieldset")].map((token) => {
      const conditions = [...token.querySelectorAll(".condition")]
        .map((condition) => [...condition.children].map((control) => /** @type {HTMLInputElement} */ (control).value.trim()))
        .filter(([, , value]) => value)
        .map(([layer, relation, value]) => {
          const [operator, pattern] = RELATIONS.get(relation) ?? [];
          return `${layer} ${operator} "${pattern.replace("%", () => quoted(value))}"${flags && `/${flags}`}`;
        });
      return `[${conditions.join(" & ")}]${/** @type {HTMLSelectElement} */ (token.querySelector(".repeat")).value}`;
    });
    return tokens.join(" ");
  }
}
