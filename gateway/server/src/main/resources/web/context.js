// Cuts the context of a concordance line between words, where the line has no room for more.
import { element } from "./dom.js";

/** No line has room for more on one side. */
const MOST_WORDS = 60;

/** A script without spaces may be cut after any letter. */
const UNSPACED = "\\u0E00-\\u0EFF\\u1000-\\u109F\\u1780-\\u17FF\\u2E80-\\u9FFF";
const WORD = new RegExp(`\\s*(?:[${UNSPACED}]\\p{M}*|[^\\s${UNSPACED}]+)|\\s+`, "gu");

/**
 * A text as words that can be hidden one by one. Those far from the match stay together.
 * @param {string} text
 * @param {boolean} isBefore
 */
export function wordsOf(text, isBefore) {
  const words = [...(text.match(WORD) ?? [])];
  const far = (isBefore ? words.splice(0, words.length - MOST_WORDS) : words.splice(MOST_WORDS)).join("");
  const all = isBefore ? [far, ...words] : [...words, far];
  return all.filter(Boolean).map((word) => element("span", { className: "word" }, word));
}

/**
 * Hides the words that do not fit whole. It measures all before it changes any, so that the page is laid out once.
 * @param {HTMLElement} list
 */
export function fit(list) {
  const sides = [...list.querySelectorAll(".before, .after")].map((side) => {
    const room = side.getBoundingClientRect();
    const style = getComputedStyle(side);
    const [left, right] = [room.left + parseFloat(style.paddingLeft), room.right - parseFloat(style.paddingRight)];
    const words = [...side.querySelectorAll(".word, mark:not(:first-child)")].map((word) => {
      const place = word.getBoundingClientRect();
      return { word, isOut: style.display !== "inline" && (place.left < left - 1 || place.right > right + 1) };
    });
    return { side, words };
  });
  for (const { side, words } of sides) {
    side.classList.toggle(
      "cut",
      words.some(({ isOut }) => isOut),
    );
    words.forEach(({ word, isOut }) => word.classList.toggle("out", isOut));
  }
}
