"use strict";
// The page is complete without this script. It adds tooltips, legends that hide series, and the workspace in commands.

const SVG = "http://www.w3.org/2000/svg";

function roundTicks(low, high, log) {
  if (log && high / low > 9) {
    const ticks = [];
    for (let decade = Math.floor(Math.log10(low)); decade <= Math.log10(high); decade++) {
      ticks.push(...(high / low > 1000 ? [1] : [1, 2, 5]).map(digit => digit * 10 ** decade));
    }
    return ticks.filter(tick => tick >= low && tick <= high);
  }
  const unit = 10 ** Math.floor(Math.log10((high - low) / 8));
  const step = [1, 2, 5, 10].map(digit => digit * unit).find(size => (high - low) / size <= 8);
  const first = Math.ceil(low / step);
  return Array.from({length: Math.floor(high / step) - first + 1}, (_, i) => (first + i) * step);
}

function tickLabel(value, largest) {
  const group = largest < 1e4 ? 0 : Math.min(4, Math.max(0, Math.floor(Math.log10(Math.abs(value) || 1) / 3)));
  return String(Number((value / 1000 ** group).toPrecision(6))).replace("-", "−") + ["", " k", " M", " G", " T"][group];
}

function element(tag, attributes, text = "") {
  const made = document.createElementNS(SVG, tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text;
  return made;
}

// A marker is placed by its transform. A line is stretched as a whole, and keeps its width.
function measure(plot) {
  return [...plot.querySelectorAll("[data-series] :is(path, polyline, polygon)")].map(shape => {
    const place = /translate\((\S+) (\S+)\)/.exec(shape.getAttribute("transform"));
    const box = place ? {y: Number(place[2]), height: 0} : shape.getBBox();
    const series = shape.closest("[data-series]").dataset.series;
    return {shape, series, x: place && place[1], top: box.y, bottom: box.y + box.height};
  }).filter(part => part.x || part.shape.getTotalLength() > 0);
}

// A new range is a linear map of the pixels, on a logarithmic axis too.
function refit(chart) {
  const plot = chart.querySelector(".plot");
  const ticks = chart.querySelector(".ticks");
  chart.original ??= {parts: measure(plot), ticks: [...ticks.childNodes]};
  const hidden = new Set([...chart.querySelectorAll(".key[aria-pressed=false]")].map(key => key.dataset.key));
  plot.querySelectorAll("[data-series]").forEach(group => {
    group.style.display = hidden.has(group.dataset.series) ? "none" : "";
  });
  const {x: left, y: top, width, height} = plot.viewBox.baseVal;
  const shown = chart.original.parts.filter(part => !hidden.has(part.series));
  const whole = hidden.size === 0 || shown.length === 0;
  const from = Math.max(top, Math.min(...shown.map(part => part.top)));
  const to = Math.min(top + height, Math.max(...shown.map(part => part.bottom)));
  const factor = whole ? 1 : 0.92 * height / Math.max(to - from, height / 50);
  const shift = whole ? 0 : top + height / 2 - factor * (from + to) / 2;
  for (const part of chart.original.parts) {
    part.shape.setAttribute("transform",
      part.x ? `translate(${part.x} ${factor * part.top + shift})` : `matrix(1 0 0 ${factor} 0 ${shift})`);
    part.shape.setAttribute("vector-effect", part.x || whole ? "none" : "non-scaling-stroke");
  }
  const log = plot.dataset.log === "true";
  const scaled = value => log ? Math.log(value) : value;
  const [min, max] = [plot.dataset.min, plot.dataset.max].map(end => scaled(Number(end)));
  const valueAt = y => (log ? Math.exp : Number)(max - (max - min) * ((y - shift) / factor - top) / height);
  ticks.replaceChildren(...whole ? chart.original.ticks : roundTicks(valueAt(top + height), valueAt(top), log).flatMap(tick => {
    const y = factor * (top + height * (max - scaled(tick)) / (max - min)) + shift;
    return [element("path", {d: `M${left} ${y}h${width}`, stroke: "#e3e6ea"}),
      element("text", {x: left - 6, y: y + 4.5, "text-anchor": "end"}, tickLabel(tick, valueAt(top)))];
  }));
}

function toggle(event) {
  const key = event.target.closest?.(".key");
  if (key) {
    event.preventDefault();
    key.setAttribute("aria-pressed", key.getAttribute("aria-pressed") === "false");
    refit(key.ownerSVGElement);
  }
}

const tip = Object.assign(document.createElement("div"), {id: "tip", hidden: true});
document.body.append(tip);

// The browser's own tooltip would name whatever lies on top, which need not be the nearest marker.
for (const title of document.querySelectorAll("svg title")) {
  title.parentNode.setAttribute("aria-label", title.textContent);
  title.remove();
}
const LABELLED = "svg :is(a, g)[aria-label]";
const REACH = 16;

// The pointer need only come near a marker. A ring counts from its edge, and gives way to a marker under the pointer.
function nearest(event) {
  const chart = event.target.closest?.(".panel > svg");
  const frame = chart?.querySelector(".plot")?.viewBox.baseVal;
  let [best, reach] = [event.target.closest?.(LABELLED), REACH];
  for (const marker of chart?.querySelectorAll(`${LABELLED} > path[transform^=translate]`) ?? []) {
    const width = marker.getBoundingClientRect().width;
    const y = marker.transform.baseVal[0].matrix.f;
    if (width === 0 || (frame && (y < frame.y - 1 || y > frame.y + frame.height + 1))) continue;
    const centre = marker.getScreenCTM();
    const fromCentre = Math.hypot(centre.e - event.clientX, centre.f - event.clientY);
    const distance = marker.getAttribute("fill") === "none" ? Math.abs(fromCentre - width / 2) + 3 : fromCentre;
    if (distance < reach) [best, reach] = [marker.parentNode, distance];
  }
  return best;
}

// What the tooltip names. A click opens this very one.
let pointed = null;

function showValue(event) {
  pointed?.classList.remove("pointed");
  pointed = event.type === "focusin" ? event.target.closest?.(LABELLED) : nearest(event);
  tip.hidden = !pointed;
  if (pointed) {
    const box = pointed.getBoundingClientRect();
    pointed.classList.add("pointed");
    tip.textContent = pointed.getAttribute("aria-label");
    tip.style.left = Math.max(4, Math.min((event.clientX ?? box.right) + 12, innerWidth - tip.offsetWidth - 20)) + "px";
    tip.style.top = (event.clientY ?? box.top) - tip.offsetHeight - 10 + "px";
  }
}

// A run that opens takes the focus, and gives it back when it closes.
let opener = null;

function openPointed(event) {
  const byPointer = event.detail > 0 && event.target.closest?.(".panel > svg");
  opener = (byPointer ? pointed : event.target.closest?.("main a[href^='#run-']")) ?? opener;
  if (byPointer) {
    event.preventDefault();
    if (pointed?.hasAttribute("href")) {
      location.hash = pointed.getAttribute("href");
      tip.hidden = true;
    }
  }
}

// The page holds no path of this machine, but the browser knows where it lies: in WORKSPACE/report.
function nameWorkspace() {
  const place = location.protocol === "file:" && /^(.+)\/report\/[^/]+$/.exec(decodeURIComponent(location.pathname));
  if (!place) return;
  const windows = /^\/[A-Za-z]:\//.test(place[1]);
  const path = windows ? `"${place[1].slice(1)}"`
    : /^[\w.,=+/:-]+$/.test(place[1]) ? place[1] : `'${place[1].replaceAll("'", "'\\''")}'`;
  for (const command of document.querySelectorAll(".command code")) {
    command.append(Object.assign(document.createElement("span"), {className: "screen", textContent: ` --workspace ${path}`}));
  }
}

for (const key of document.querySelectorAll(".key")) {
  Object.entries({role: "button", tabindex: 0, "aria-pressed": true}).forEach(pair => key.setAttribute(...pair));
}
document.documentElement.classList.add("scripted");
nameWorkspace();
addEventListener("click", toggle);
addEventListener("click", openPointed);
addEventListener("pointermove", showValue);
addEventListener("pointerdown", showValue);
addEventListener("focusin", event => event.target.matches?.(":focus-visible") && showValue(event));
addEventListener("scroll", () => tip.hidden = true);
addEventListener("beforeprint", () => document.querySelectorAll("details.numbers").forEach(one => one.open = true));
addEventListener("keydown", event => {
  if (event.key === "Enter" || event.key === " ") toggle(event);
  if (event.key === "Escape" && location.hash.startsWith("#run-")) location.hash = "#_";
});
addEventListener("hashchange", () => {
  const close = document.querySelector(".run:target .close");
  if (close && document.activeElement !== document.body && !document.activeElement.closest(".run")) opener = document.activeElement;
  (close ?? (location.hash === "#_" ? opener : null))?.focus({preventScroll: true});
});
