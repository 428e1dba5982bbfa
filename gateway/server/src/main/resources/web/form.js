// The search form: it shows a search, and tells what has been typed.
import { addressed, go } from "./address.js";
import { Builder } from "./builder.js";
import { byId, element, input } from "./dom.js";
import { Tree } from "./tree.js";
import { complete } from "./words.js";

/** @typedef {import("./address.js").Search} Search */

/** @type {Record<string, string>} */
const HINTS = {
  plain: "A word, or words as they follow each other. * stands for any letters. Join them with AND, OR and NOT.",
  cql: 'A word, a "phrase in quotes", or an index as in dc.creator = Bol. Join them with AND, OR, NOT and prox.',
  fcs: 'Each token is "a word" or a condition such as [lemma="be"].',
  lex: "A headword, or a field as in definition = boat. Join them with AND, OR and NOT.",
};

const switches = () => [input("[value=case]"), input("[value=accents]")];

export class Form {
  /** @param {import("./fcs.js").Endpoint} endpoint */
  constructor(endpoint) {
    this.endpoint = endpoint;
    this.resources = Tree.flat(endpoint.resources);
    this.tree = new Tree(endpoint.resources, byId("resources"), () => go({ ...addressed(), ...this.typed(), from: addressed().from }));
    const build = () => {
      input("#query").value = this.builder.query(this.typed().ignore);
    };
    this.builder = new Builder(byId("slots"), build);
    byId("switches").onchange = () => this.typed().type === "fcs" && build();
    byId("types").onchange = byId("builder").ontoggle = () => this.#help();
    byId("search").onsubmit = (event) => {
      event.preventDefault();
      const typed = this.typed();
      go(typed.view === "words" ? { ...typed, view: "hits", index: "" } : typed);
    };
    /** @type {HTMLElement} */ (input("[value=fcs]").parentElement).hidden = !endpoint.layers.length;
    /** @type {HTMLElement} */ (input("[value=lex]").parentElement).hidden = !this.resources.some((resource) => resource.isDictionary);
    if (endpoint.scanned.some((index) => index.name === "cql.serverChoice")) {
      complete(input("#query"), byId("completions"), () => this.typed());
    }
  }

  /**
   * A new query is not narrowed as the last one was.
   * @returns {Search}
   */
  typed() {
    const shown = addressed();
    const query = input("#query").value.trim();
    const type = input("[name=type]:checked").value;
    const ignore = byId("switches").hidden ? [] : switches().filter((box) => box.checked).map((box) => box.value);
    const where = query === shown.query && type === shown.type ? shown.where : [];
    return { ...shown, query, type, ignore, where, context: this.tree.chosen(), start: 1, from: "" };
  }

  /** @param {Search} wanted */
  show(wanted) {
    input("#query").value = wanted.query;
    input(`[name=type][value=${wanted.type}]`).checked = true;
    switches().forEach((box) => (box.checked = wanted.ignore.includes(box.value)));
    this.tree.choose(wanted.context);
    byId("chosen").textContent = wanted.context.length ? `· ${wanted.context.length} chosen` : "· all";
    this.#help();
  }

  #help() {
    const { type, context } = this.typed();
    const chosen = context.length ? this.tree.within(context) : this.resources;
    const layers = this.endpoint.layers.filter((layer) => chosen.some((resource) => resource.layers.includes(layer.id))).map((layer) => layer.name);
    this.builder.offer(layers);
    byId("builder").hidden = type !== "fcs" || !layers.length;
    byId("switches").hidden = type === "plain" ? !this.endpoint.folds : byId("builder").hidden || !byId("builder").hasAttribute("open");
    byId("hint").textContent = HINTS[type] + (type === "fcs" ? ` Layers: ${layers.join(", ") || "none"}.` : "");
    const examples = new Map(
      chosen
        .flatMap((resource) => resource.examples)
        .filter((one) => (type === "plain" ? one.type === "cql" && /^("[\p{L}\p{N} *]+"|[\p{L}\p{N}*]+)( (AND|OR|NOT) "[\p{L}\p{N} *]+")*$/u.test(one.query) : one.type === type))
        .map((one) => [one.query, one.description]),
    );
    byId("examples").replaceChildren(
      ...[...examples].slice(0, 8).map(([query, title]) => {
        const onclick = () => go({ ...this.typed(), query, where: [], view: "hits", index: "" }, "count");
        return element("li", {}, element("button", { type: "button", title, dir: "auto", onclick }, query));
      }),
    );
  }
}
