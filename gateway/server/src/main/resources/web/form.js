// The search form: it shows a search, and tells what has been typed.
import { addressed, go, hitsOf } from "./address.js";
import { Builder } from "./builder.js";
import { chosen, layersOf } from "./description.js";
import { byId, element, input } from "./dom.js";
import { takesSwitches } from "./query.js";
import { Tree } from "./tree.js";
import { complete } from "./words.js";

/** @typedef {import("./address.js").Search} Search */

/** @type {Record<string, string>} */
const HINTS = {
  plain:
    "A word, or words as they follow each other. * stands for any letters. Join them with AND, OR, NOT and brackets.",
  cql: 'A word, a "phrase in quotes", or an index as in dc.creator = Bol. Join them with AND, OR, NOT and prox.',
  fcs: 'Each token is "a word" or a condition such as [lemma="be"].',
  lex: "A headword, or a field as in definition = boat. Join fields with AND, OR and NOT.",
};

/** The examples in CQL that mean the same as a simple search. */
const PLAIN_EXAMPLE = /^("[\p{L}\p{N} *]+"|[\p{L}\p{N}*]+)( (AND|OR|NOT) "[\p{L}\p{N} *]+")?$/u;

const switches = () => [input("[value=case]"), input("[value=accents]")];

export class Form {
  /** @param {import("./description.js").Endpoint} endpoint */
  constructor(endpoint) {
    this.endpoint = endpoint;
    this.tree = new Tree(endpoint.resources, byId("resources"), () => go({ ...this.typed(), from: addressed().from }));
    this.builder = new Builder(byId("slots"), (query) => {
      input("#query").value = query;
    });
    byId("types").onchange = () => this.#help();
    byId("query").oninput = () => this.#follow();
    // A switch that shows as ticked holds for the hits below it.
    byId("switches").onchange = () =>
      addressed().query && go({ ...this.typed(), query: this.typed().query || addressed().query });
    byId("search").onsubmit = (event) => {
      event.preventDefault();
      const typed = this.typed();
      const query = typed.query || input("#query").value;
      go({ ...(typed.view === "words" ? hitsOf(typed) : typed), query });
    };
    /** @type {HTMLElement} */ (input("[value=fcs]").parentElement).hidden = !endpoint.layers.length;
    /** @type {HTMLElement} */ (input("[value=lex]").parentElement).hidden = !chosen([], endpoint).some(
      (resource) => resource.isDictionary,
    );
    if (endpoint.scanned.some((index) => index.name === "cql.serverChoice")) {
      complete(input("#query"), byId("completions"), () => this.typed(), endpoint);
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
    const ignore = switches()
      .filter((box) => box.checked && !box.disabled)
      .map((box) => box.value);
    const context = this.tree.chosen();
    const holds = (/** @type {string} */ filter) =>
      !filter.startsWith("fcs.resource ") || String(context) === String(shown.context);
    const where = query === shown.query && type === shown.type ? shown.where.filter(holds) : [];
    const compare = type === shown.type ? shown.compare : "";
    return { ...shown, query, type, ignore, where, compare, context, start: 1, from: "", at: "" };
  }

  /** @param {Search} wanted */
  show(wanted) {
    input("#query").value = wanted.query;
    input(`[name=type][value=${wanted.type}]`).checked = true;
    switches().forEach((box) => {
      box.checked = wanted.ignore.includes(box.value);
    });
    this.tree.choose(wanted.context);
    byId("chosen").textContent = wanted.context.length ? `· ${wanted.context.length} chosen` : "· all";
    this.#help();
  }

  /** Keeps the switches and the builder true to what is typed. */
  #follow() {
    const typed = this.typed();
    const canFold = this.endpoint.folds || typed.type !== "plain";
    const apply = canFold && takesSwitches(typed);
    for (const box of switches()) {
      box.checked = apply && (box.disabled ? addressed().ignore.includes(box.value) : box.checked);
      box.disabled = !apply;
    }
    byId("unswitched").textContent = apply
      ? ""
      : canFold
        ? "Write these into the query, as in =/ignoreCase."
        : "These resources decide that by themselves.";
    if (typed.type === "fcs") {
      this.builder.show(typed.query, layersOf(typed.context, this.endpoint));
    }
  }

  #help() {
    const { type, context } = this.typed();
    const layers = layersOf(context, this.endpoint);
    this.#follow();
    byId("builder").hidden = type !== "fcs" || !layers.length;
    byId("hint").textContent = HINTS[type] + (type === "fcs" ? ` Layers: ${layers.join(", ") || "none"}.` : "");
    const examples = new Map(
      chosen(context, this.endpoint)
        .flatMap((resource) => resource.examples)
        .filter((one) => (type === "plain" ? one.type === "cql" && PLAIN_EXAMPLE.test(one.query) : one.type === type))
        .map((one) => [one.query, one.description]),
    );
    byId("examples").replaceChildren(
      ...[...examples].slice(0, 8).map(([query, title]) => {
        const onclick = () => go({ ...hitsOf(this.typed()), query, where: [] }, "count");
        return element("li", {}, element("button", { type: "button", title, dir: "auto", onclick }, query));
      }),
    );
  }
}
