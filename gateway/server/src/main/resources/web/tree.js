// The resources as a tree of checkboxes. With none ticked, all are searched. Of thousands, only some are shown at a time.
import { element, number } from "./dom.js";

/** @typedef {import("./description.js").Resource} Resource */

/** With more resources than this, there is a field to find them by, and lists come in pieces of this length. */
const AT_ONCE = 50;

/** @param {string} text */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export class Tree {
  /** @type {Map<Resource, HTMLInputElement>} */
  #boxes = new Map();
  /** @type {Map<Resource, Resource>} */
  #parents = new Map();
  /** @type {Set<Resource>} */
  #ticked = new Set();
  #shown = element("div");
  #status = element("p", { className: "note" });
  #changed;
  #all;

  /**
   * @param {Resource[]} roots
   * @param {HTMLElement} parent
   * @param {() => void} changed
   */
  constructor(roots, parent, changed) {
    this.roots = roots;
    this.#status.setAttribute("role", "status");
    this.#changed = changed;
    this.#all = Tree.flat(roots);
    this.#all.forEach((resource) => resource.children.forEach((child) => this.#parents.set(child, resource)));
    parent.replaceChildren(...(this.#all.length > AT_ONCE ? this.#tools() : []), this.#shown);
    this.#show(this.#list(roots));
  }

  /** @type {(resources: Resource[]) => Resource[]} */
  static flat = (resources) => resources.flatMap((resource) => [resource, ...Tree.flat(resource.children)]);

  /** @type {(resource: Resource) => Resource[]} */
  #ancestors = (resource) => {
    const parent = this.#parents.get(resource);
    return parent ? [parent, ...this.#ancestors(parent)] : [];
  };

  #tools() {
    const texts = new Map(
      this.#all.map((resource) => [resource, folded(`${resource.title} ${resource.pid} ${resource.description}`)]),
    );
    const field = element("input", {
      type: "search",
      id: "find-resource",
      placeholder: "Find a resource",
      ariaLabel: "Find a resource",
    });
    field.oninput = () => {
      const words = folded(field.value).split(/\s+/).filter(Boolean);
      this.#find(
        words.length
          ? this.#all.filter((resource) => words.every((word) => texts.get(resource)?.includes(word)))
          : undefined,
      );
    };
    const showChosen = () => {
      field.value = "";
      const chosen = this.#topmost(this.roots);
      this.#find(chosen.length ? chosen : undefined);
    };
    const clear = () => {
      field.value = "";
      this.#ticked.clear();
      this.#find(undefined);
      this.#changed();
    };
    const buttons = [
      element("button", { type: "button", onclick: showChosen }, "Show chosen"),
      element("button", { type: "button", onclick: clear }, "Reset"),
    ];
    return [element("div", { className: "finder" }, field, ...buttons), this.#status];
  }

  /**
   * Shows some resources as a flat list, or else the tree.
   * @param {Resource[] | undefined} found
   */
  #find(found) {
    this.#boxes.clear();
    this.#status.textContent = found ? `${number(found.length)} of ${number(this.#all.length)} resources` : "";
    this.#show(this.#list(found ?? this.roots, Boolean(found)));
  }

  /** @param {HTMLElement} list */
  #show(list) {
    this.#shown.replaceChildren(list);
    this.#mark();
  }

  /**
   * @param {Resource[]} resources
   * @returns {HTMLElement}
   */
  #list(resources, isFlat = false) {
    const list = element("ul");
    /** @param {number} from */
    const add = (from) => {
      list.append(...resources.slice(from, from + AT_ONCE).map((resource) => this.#item(resource, isFlat)));
      const left = resources.length - from - AT_ONCE;
      if (left > 0) {
        const onclick = () => {
          list.lastChild?.remove();
          add(from + AT_ONCE);
          this.#mark();
          this.#boxes.get(resources[from + AT_ONCE])?.focus();
        };
        list.append(
          element(
            "li",
            {},
            element("button", { type: "button", className: "more", onclick }, `Show more (${number(left)} left)`),
          ),
        );
      }
    };
    add(0);
    return list;
  }

  /**
   * @param {Resource} resource
   * @param {boolean} isFlat
   */
  #item(resource, isFlat) {
    /** @type {HTMLInputElement} */
    const box = element("input", {
      type: "checkbox",
      value: resource.pid,
      onchange: () => this.#tick(resource, box.checked),
    });
    this.#boxes.set(resource, box);
    const lock = resource.restricted
      ? element("img", {
          src: "lock.svg",
          className: "lock",
          alt: "(restricted)",
          title: "Only for users who have logged in",
        })
      : "";
    const title = (isFlat ? [...this.#ancestors(resource).slice(0, -1).reverse(), resource] : [resource])
      .map((one) => one.title)
      .join(" › ");
    const label = element("label", { title: resource.description }, box, element("bdi", {}, title), lock);
    return element("li", {}, label, isFlat || !resource.children.length ? "" : this.#children(resource));
  }

  /**
   * In a large tree, only the children of a single root are shown from the start.
   * @param {Resource} resource
   */
  #children(resource) {
    if (this.#all.length <= AT_ONCE || (this.roots.length === 1 && this.roots[0] === resource)) {
      return this.#list(resource.children);
    }
    const parts = element("details", {}, element("summary", {}, `${number(resource.children.length)} within`));
    const open = () => {
      parts.append(this.#list(resource.children));
      this.#mark();
    };
    parts.addEventListener("toggle", open, { once: true });
    return parts;
  }

  /**
   * @param {Resource} resource
   * @param {boolean} isOn
   */
  #tick(resource, isOn) {
    // A parent may hold more than its children do, so ticking them all does not tick it.
    this.#ancestors(resource).forEach((ancestor) => this.#ticked.delete(ancestor));
    Tree.flat([resource]).forEach((one) => (isOn ? this.#ticked.add(one) : this.#ticked.delete(one)));
    this.#mark();
    this.#changed();
  }

  #mark() {
    const above = new Set(this.#topmost(this.roots).flatMap(this.#ancestors));
    this.#boxes.forEach((box, resource) => {
      box.checked = this.#ticked.has(resource);
      box.indeterminate = above.has(resource);
    });
  }

  /** @type {(resources: Resource[]) => Resource[]} */
  #topmost = (resources) =>
    resources.flatMap((resource) => (this.#ticked.has(resource) ? [resource] : this.#topmost(resource.children)));

  /** The topmost PIDs that are ticked. */
  chosen() {
    return this.#topmost(this.roots).map((resource) => resource.pid);
  }

  /**
   * The resources with some PIDs, and all below them.
   * @param {string[]} pids
   */
  within(pids) {
    const wanted = new Set(pids);
    return Tree.flat(this.#all.filter((resource) => wanted.has(resource.pid)));
  }

  /** @param {string[]} pids */
  choose(pids) {
    this.#ticked = new Set(this.within(pids));
    this.#mark();
  }
}
