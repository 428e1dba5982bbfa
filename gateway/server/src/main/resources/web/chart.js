// Counts as a picture, which says what it shows, so that it can be saved and stand alone.
import { go } from "./address.js";
import { save } from "./dom.js";
import { rate } from "./messages.js";
import { shown, target } from "./table.js";

/**
 * @typedef {object} Chart
 * @property {import("./counts.js").Counts[]} answers
 * @property {import("./table.js").Line[]} lines
 * @property {import("./counts.js").Figure} measure
 * @property {string} step the length of the periods that the lines are, if they are any
 * @property {string} title
 * @property {string[]} legend one text for each answer
 * @property {string[]} caption
 */

const COLOURS = ["#0b5c75", "#b4560a"];
const INK = "#1d262b";
const LINE = 18;

/** A generous width for a letter, since a saved picture may get another font. */
const LETTER = 7.4;

const PLOT = 200;
const MOST_BARS = 30;
const SAVED_WIDTH = 900;

/** @type {Record<string, number>} */
const YEARS = { day: 1 / 366, month: 1 / 12, year: 1, decade: 10 };

/** @type {(name: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function shape(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([attribute, value]) => made.setAttribute(attribute, String(value)));
  made.append(...children);
  return made;
}

/** @type {(x: number, y: number, words: string, anchor?: string) => SVGElement} */
const text = (x, y, words, anchor = "start") => shape("text", { x, y, "text-anchor": anchor, fill: INK }, words);

/** @type {(place: number, box: Record<string, number>, isExact?: boolean) => SVGElement} */
const block = (place, box, isExact = true) =>
  shape("rect", { ...box, class: `series-${place}`, fill: COLOURS[place], "fill-opacity": isExact ? 1 : 0.55 });

/** @type {(words: string, width: number) => string[]} */
const wrapped = (words, width) =>
  words.match(
    new RegExp(`\\S.{0,${Math.floor(width / LETTER)}}(?=\\s|$)|\\S{1,${Math.floor(width / LETTER)}}`, "gu"),
  ) ?? [];

/**
 * Where a period starts on the axis, in years.
 * @param {string} period
 */
export function startOf(period) {
  const [, year, month = "1", day = "1"] = /^([-+]?\d+)(?:-(\d+))?(?:-(\d+))?/.exec(period) ?? [];
  return Number(year) + (Number(month) - 1 + (Number(day) - 1) / 31) / 12;
}

/** @type {(chart: Chart) => number} */
const highest = ({ lines, measure }) =>
  Math.max(0, ...lines.flatMap((line) => line.rows.map((row) => row?.[measure] ?? 0))) || 1;

/** @type {(chart: Chart, top: number, width: number) => {shapes: SVGElement[], height: number}} */
function columns(chart, top, width) {
  const { answers, lines, measure, step } = chart;
  const most = highest(chart);
  const left = LETTER * rate(most).length + 10;
  const first = startOf(lines[0].name);
  const scale = (width - left - 4) / (startOf(lines[lines.length - 1].name) + YEARS[step] - first);
  const slot = YEARS[step] * scale;
  const thick = Math.max(0.5, Math.min(0.85 * slot, 80) / answers.length);
  const axis = [0, most].flatMap((value) => {
    const y = top + PLOT * (1 - value / most);
    return [
      shape("line", { x1: left, x2: width, y1: y, y2: y, stroke: "#b8c2c4" }),
      text(left - 6, y + 4, rate(value), "end"),
    ];
  });
  let free = 0;
  const marks = lines.flatMap(({ name, rows }) => {
    const middle = left + (startOf(name) - first) * scale + slot / 2;
    const half = (LETTER * name.length) / 2;
    const isNamed = middle - half >= free && middle + half <= width;
    free = isNamed ? middle + half + 16 : free;
    const bars = rows.map((row, place) => {
      const height = (PLOT * (row?.[measure] ?? 0)) / most;
      const box = { x: middle + thick * (place - answers.length / 2), y: top + PLOT - height, width: thick, height };
      const bar = block(place, box, answers[place].precision === "exact");
      const hits = target(answers[place], row);
      bar.append(shape("title", {}, `${name}: ${shown(measure, row?.[measure], answers[place].precision)}`));
      bar.onclick = () => hits && go(hits, "count");
      return bar;
    });
    return isNamed ? [...bars, text(middle, top + PLOT + LINE, name, "middle")] : bars;
  });
  return { shapes: [...axis, ...marks], height: PLOT + 1.5 * LINE };
}

/** @type {(chart: Chart, top: number, width: number) => {shapes: SVGElement[], height: number}} */
function bars(chart, top, width) {
  const { answers, measure } = chart;
  const lines = chart.lines.slice(0, MOST_BARS);
  const most = highest({ ...chart, lines });
  const left = 0.3 * width;
  const room = Math.floor(left / LETTER) - 2;
  const pitch = answers.length * LINE + 6;
  const shapes = lines.flatMap(({ name, rows }, number) => [
    text(
      left - 8,
      top + number * pitch + 12,
      [...name].length > room ? `${[...name].slice(0, room - 1).join("")}…` : name,
      "end",
    ),
    ...rows.flatMap((row, place) => {
      const { precision } = answers[place];
      const box = {
        x: left,
        y: top + number * pitch + place * LINE,
        width: (0.55 * width * Math.max(0, row?.[measure] ?? 0)) / most,
        height: LINE - 3,
      };
      return [
        block(place, box, precision === "exact"),
        text(left + box.width + 6, box.y + 12, shown(measure, row?.[measure], precision)),
      ];
    }),
  ]);
  return { shapes, height: lines.length * pitch };
}

/**
 * It is drawn for its width, so that its letters are as large on a phone as anywhere.
 * @type {(chart: Chart, width: number) => SVGElement}
 */
export function picture(chart, width) {
  let y = 0;
  /** @type {(words: string, x?: number) => SVGElement[]} */
  const paragraph = (words, x = 0) =>
    wrapped(words, width - x - LETTER).map((line) => {
      y += LINE;
      return text(x, y, line);
    });
  const title = shape("g", { "font-weight": 600 }, ...paragraph(chart.title));
  const legend = chart.legend.flatMap((words, place) => [
    block(place, { x: 0, y: y + 8, width: 11, height: 11 }),
    ...paragraph(words, 16),
  ]);
  const plot = (chart.step ? columns : bars)(chart, y + LINE, width);
  y += LINE + plot.height;
  const isCut = !chart.step && (chart.lines.length > MOST_BARS || chart.answers.some(({ others }) => others));
  const caption = [
    ...(isCut ? [`These are the first ${Math.min(MOST_BARS, chart.lines.length)} values.`] : []),
    ...chart.caption,
  ].flatMap((words) => paragraph(words));
  const height = y + LINE / 2;
  const about = { role: "img", "aria-label": [chart.title, ...chart.legend, ...chart.caption].join(" ") };
  return shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "sans-serif", "font-size": 13, ...about },
    title,
    ...legend,
    ...plot.shapes,
    ...caption,
  );
}

/** @param {Chart} chart */
export function savePicture(chart) {
  const inner = picture(chart, SAVED_WIDTH);
  const [width, height] = [SAVED_WIDTH + 2 * LINE, Number(inner.getAttribute("height")) + 2 * LINE];
  const framed = shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    shape("desc", {}, location.href),
    shape("rect", { width, height, fill: "white" }),
    shape("g", { transform: `translate(${LINE} ${LINE})` }, inner),
  );
  save(new Blob([new XMLSerializer().serializeToString(framed)], { type: "image/svg+xml" }), "chart.svg");
}
