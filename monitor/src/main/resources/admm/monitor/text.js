// Elements and figures. Strings become text nodes and nothing is ever parsed as HTML, so a name from a user's file stays text.

/** `kind` is a tag with classes, as in "p.caption". Children that are null or false are left out. */
function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.className = classes.join(" ");
  made.append(...present(children));
  return made;
}

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);
const fill = (parent, ...children) => parent.replaceChildren(...present(children));

function styled(made, style) {
  Object.assign(made.style, style);
  return made;
}

const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
const colourOf = (index) => "c" + (index % 8);
const key = (colour, shape = "") => styled(element("i.key." + shape), { color: `var(--${colour})` });
const heading = (title, caption) => [element("h2", title), element("p.caption", caption)];
const percent = (share) => 100 * share + "%";

const UNKNOWN = "–";
const orUnknown = (format) => (value, ...more) => (Number.isFinite(value) ? format(value, ...more) : UNKNOWN);
const minus = (text) => text.replaceAll("-", "−");
const count = orUnknown((value) => Math.round(value).toLocaleString("en-US"));
const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const listed = (items) => new Intl.ListFormat("en-GB").format(items);
const tiny = orUnknown((value) => minus(value.toExponential(1).replace("e+", "e")));
const sentenceCase = (text) => text[0].toUpperCase() + text.slice(1);
const sentence = (text) => sentenceCase(text) + (/[.!?]$/.test(text) ? "" : ".");

const figure = orUnknown((value, digits = 4) => {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e7) return minus(value.toExponential(digits - 1).replace("e+", "e"));
  return minus(size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits));
});

/** With enough digits to tell a rate near 1 from 1, as in the log. */
const rate = orUnknown((value) => {
  if (value >= 1) return figure(value, 5);
  return value.toFixed(Math.min(15, Math.max(4, Math.ceil(-Math.log10(1 - value)) + 2)));
});

const duration = orUnknown((seconds) => {
  const whole = Math.round(seconds);
  if (seconds > 0 && seconds < 1e-4) return (1e6 * seconds).toFixed(0) + " µs";
  if (seconds < 0.9995) return (1000 * seconds).toFixed(seconds < 0.01 ? 1 : 0) + " ms";
  if (whole < 60) return seconds.toFixed(seconds < 10 ? 1 : 0) + " s";
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${count(Math.floor(whole / 3600))} h ${Math.floor((whole % 3600) / 60)} min`;
});

const bytes = orUnknown((value) => {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, value)) / 3));
  return (value / 1000 ** power).toFixed(power ? 1 : 0) + " " + ["B", "kB", "MB", "GB", "TB"][power];
});

const powerOfTen = (exponent) =>
  exponent === 0 ? "1" : "10" + [...String(exponent)].map((sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign])).join("");

/** A box beside the pointer, which keeps to the roomier side of its parent. */
function showTip(tip, x, y, lines) {
  tip.hidden = !lines;
  if (!lines) return;
  fill(tip, lines.map((line) => element("div", line)));
  const left = x > tip.parentNode.clientWidth / 2 ? x - tip.offsetWidth - 14 : x + 14;
  styled(tip, { left: Math.max(0, left) + "px", top: Math.max(0, y - tip.offsetHeight - 8) + "px" });
}

