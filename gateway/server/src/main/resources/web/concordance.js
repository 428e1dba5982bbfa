// One hit as a line that opens to its whole text and its layers.

import { wordsOf } from "./context.js";
import { element, label } from "./dom.js";
import { playButton } from "./player.js";

/**
 * @typedef {import("./record.js").Hit} Hit
 * @typedef {import("./record.js").Piece} Piece
 */

const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;

/** @param {Piece[]} pieces */
const plain = (pieces) => pieces.map((piece) => piece.text).join("");

/** @param {Piece[]} pieces */
const marked = (pieces) => pieces.map((piece) => (piece.marked ? element("mark", {}, piece.text) : piece.text));

/**
 * What stands before the first mark, and the rest.
 * @param {Hit} hit
 */
function sides(hit) {
  const first = Math.max(
    0,
    hit.pieces.findIndex((piece) => piece.marked),
  );
  return [hit.pieces.slice(0, first), hit.pieces.slice(first)];
}

/**
 * @param {Hit} hit
 * @param {Map<string, string>} names
 */
function tokens(hit, names) {
  /** @type {(className: string, values: string[]) => HTMLElement} */
  const column = (className, values) =>
    element("li", { className }, ...values.map((value, row) => element(row ? "small" : "span", {}, value || "\u00a0")));
  const columns = hit.layers[0].spans.map((token) => {
    const spans = hit.layers.map((layer) => layer.spans.find((span) => span.segment === token.segment));
    const own = column(
      token.marked ? "marked" : "",
      spans.map((span) => (span?.local ? `${span.text} (${span.local})` : (span?.text ?? ""))),
    );
    if (token.recording) {
      own.firstElementChild?.replaceWith(playButton(token.recording, token.text, `Play ${token.text}`));
    }
    return own;
  });
  return element(
    "ol",
    { className: "tokens" },
    column(
      "names",
      hit.layers.map((layer) => names.get(layer.id) ?? ""),
    ),
    ...columns,
  );
}

/**
 * @param {Hit} hit
 * @param {string} source what to call the hit's resource or record
 * @param {Map<string, string>} layerNames
 */
export function line(hit, source, layerNames) {
  const [before, after] = sides(hit);
  const summary = element(
    "summary",
    { title: hit.layers.length ? "Show the whole hit with its layers" : "Show the whole hit" },
    element("span", { className: "before" }, element("span", {}, ...wordsOf(plain(before), true))),
    element(
      "span",
      { className: "after" },
      ...after.flatMap((piece) => (piece.marked ? marked([piece]) : wordsOf(piece.text, false))),
      hit.failure,
    ),
  );
  const whole = hit.layers.length
    ? tokens(hit, layerNames)
    : element("p", { className: "whole" }, ...marked(hit.pieces));
  const details = element("details", { className: "hit", dir: RIGHT_TO_LEFT.test(plain(hit.pieces)) ? "rtl" : "ltr" });
  details.append(summary, element("div", {}, whole, element("small", { dir: "ltr" }, hit.pid && `Cite as ${hit.pid}`)));
  const beside = hit.beside.map((view) => element("p", { className: "beside", dir: "auto" }, view));
  const play = hit.recording ? playButton(hit.recording, "▶ Play", "Play this hit") : "";
  return element("li", {}, details, ...provenance(hit, source), ...beside, play);
}

/**
 * Where a hit is from, and its metadata.
 * @param {Hit} hit
 * @param {string} source
 */
export function provenance(hit, source) {
  const origin = hit.link ? element("a", { href: hit.link, rel: "noreferrer" }, source) : source;
  const metadata = [...hit.metadata]
    .filter(([, values]) => values.some(Boolean))
    .map(([index, values]) =>
      element(
        "div",
        {},
        element("dt", {}, label(index)),
        element("dd", { dir: "auto", title: values.join("; ") }, values.join("; ")),
      ),
    );
  return [
    element("bdi", { className: "source", title: source }, origin),
    metadata.length ? element("dl", { className: "metadata" }, ...metadata) : "",
  ];
}
