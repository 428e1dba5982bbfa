// The resources as a tree of checkboxes. With none ticked, all are searched.
import { element } from "./dom.js";

/** @typedef {import("./fcs.js").Resource} Resource */

export class Tree {
  /** @type {Map<Resource, HTMLInputElement>} */
  #boxes = new Map();

  /**
   * @param {Resource[]} roots
   * @param {HTMLElement} parent
   * @param {() => void} changed
   */
  constructor(roots, parent, changed) {
    this.roots = roots;
    parent.replaceChildren(this.#list(roots, [], changed));
  }

  /** @type {(resources: Resource[]) => Resource[]} */
  static flat = (resources) => resources.flatMap((resource) => [resource, ...Tree.flat(resource.children)]);

  /** @param {Resource} resource */
  #box(resource) {
    return /** @type {HTMLInputElement} */ (this.#boxes.get(resource));
  }

  /**
   * @param {Resource[]} resources
   * @param {Resource[]} ancestors
   * @param {() => void} changed
   * @returns {HTMLElement}
   */
  #list(resources, ancestors, changed) {
    const items = resources.map((resource) => {
      const box = element("input", { type: "checkbox", value: resource.pid });
      box.onchange = () => {
        // A parent may hold more than its children do, so ticking them all does not tick it.
        ancestors.forEach((ancestor) => (this.#box(ancestor).checked = false));
        Tree.flat(resource.children).forEach((child) => (this.#box(child).checked = box.checked));
        this.choose(this.chosen());
        changed();
      };
      this.#boxes.set(resource, box);
      const lock = resource.restricted ? element("img", { src: "lock.svg", className: "lock", alt: "(restricted)", title: "Only for users who have logged in" }) : "";
      const label = element("label", { title: resource.description }, box, element("bdi", {}, resource.title), lock);
      return element("li", {}, label, this.#list(resource.children, [...ancestors, resource], changed));
    });
    return element("ul", {}, ...items);
  }

  /**
   * The topmost PIDs that are ticked.
   * @returns {string[]}
   */
  chosen(resources = this.roots) {
    return resources.flatMap((resource) => (this.#box(resource).checked ? [resource.pid] : this.chosen(resource.children)));
  }

  /** @param {string[]} pids */
  choose(pids, resources = this.roots, inside = false) {
    for (const resource of resources) {
      const box = this.#box(resource);
      box.checked = inside || pids.includes(resource.pid);
      this.choose(pids, resource.children, box.checked);
      box.indeterminate = !box.checked && this.chosen(resource.children).length > 0;
    }
  }
}
