// Plays the stretch of a recording that a hit or a token links to. Nothing is fetched before a click.
import { element } from "./dom.js";

const RECORDING =
  /^https?:\/\/[^?#]*(\.(mp3|wav|og[agv]|opus|m4a|mp4|aac|flac|webm)([?#]|$)|[^#]*#t=[\d.]*(,[\d.]+)?$)/i;

/** The page has one player, so that two hits never sound at once. */
const player = element("audio", { className: "player", controls: true, preload: "none" });
const failure = element("p", { className: "beside" }, "The recording cannot be played.");
failure.setAttribute("role", "status");
player.addEventListener("error", () => player.replaceWith(failure));

/** @param {string} address */
export const isRecording = (address) => RECORDING.test(address);

/**
 * A button that plays an address below its hit. The browser itself obeys the times after `#t=`.
 * @param {string} address
 * @param {string} text
 * @param {string} name what a screen reader says
 */
export function playButton(address, text, name) {
  const button = element("button", { type: "button", className: "play", ariaLabel: name, title: name }, text);
  button.addEventListener("click", () => {
    failure.remove();
    button.closest("#hits > li")?.append(player);
    player.src = address;
    player.play().catch(() => {});
  });
  return button;
}
