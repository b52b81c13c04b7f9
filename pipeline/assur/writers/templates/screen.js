"use strict";

const all = (within, selector) => [...within.querySelectorAll(selector)];
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const calm = matchMedia("(prefers-reduced-motion: reduce)");

// The inverse of `_packed` in player.py.
function unpack([decimals, ...differences]) {
  let slope = 0, value = 0;
  return differences.map((difference) => (value += slope += difference) / 10 ** decimals);
}

// The value at a step, which may be fractional.
function series(packed) {
  const values = unpack(packed), last = values.length - 1;
  return (step) => {
    const before = Math.min(Math.floor(step), last), after = Math.min(before + 1, last);
    return values[before] + (values[after] - values[before]) * (step - before);
  };
}

function addShape(svg, tag, attributes) {
  const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  for (const name in attributes) shape.setAttribute(name, attributes[name]);
  return shape;
}

// The height of the part of an element that is in the window.
function seen(element) {
  const box = element.getBoundingClientRect();
  return Math.max(0, Math.min(box.bottom, innerHeight) - Math.max(box.top, 0));
}

// Each of the next four gives a function that shows a step.

function movingPart(group, movement) {
  const [x, y] = movement.path.map(series), turn = series(movement.turn), shown = series(movement.shown);
  const [u, v] = movement.pivot;
  return (step) => {
    const cos = Math.cos(turn(step)), sin = Math.sin(turn(step));
    const shift = [x(step) - cos * u + sin * v, y(step) - sin * u - cos * v];
    group.setAttribute("transform", `matrix(${[cos, sin, -sin, cos, ...shift]})`);
    group.setAttribute("visibility", shown(Math.round(step)) ? "visible" : "hidden");
  };
}

function tie(line, { ends, points }) {
  const paths = ends.flat().map(series);
  return (step) => {
    const [x, y, endX, endY] = paths.map((path) => path(step));
    const dx = endX - x, dy = endY - y, length = Math.hypot(dx, dy) || 1;
    const place = ([along, aside]) => [x + along * dx - (aside * dy) / length, y + along * dy + (aside * dx) / length];
    line.setAttribute("points", points.map(place).join(" "));
  };
}

function readout(cell, { values, unknown, suffix }, decimal) {
  const written = unpack(values).map((value) => value.toFixed(values[0]).replace("-", "−").replace(".", decimal));
  // Room for the longest, so that its neighbours stand still.
  cell.style.minWidth = `${Math.max(...written.map((number) => number.length)) + suffix.length}ch`;
  return (step) => {
    const nearest = Math.round(step);
    cell.textContent = unknown.includes(nearest) ? "—" : (written[nearest] ?? written[0]) + suffix;
  };
}

function cursor(svg, { box: [left, bottom, right, top], ends }, last, seek) {
  const [low, high] = ends.map((end) => end * last);
  const area = addShape(svg, "rect", { class: "scrubbed", x: left, y: top, width: right - left, height: bottom - top, fill: "none" });
  const line = addShape(svg, "line", { class: "cursor", y1: top, y2: bottom });
  const follow = (event) => {
    const box = area.getBoundingClientRect();
    seek(low + (high - low) * clamp((event.clientX - box.left) / box.width, 0, 1));
  };
  // A finger may be about to scroll the page, so its first touch moves nothing.
  area.addEventListener("pointerdown", (event) => event.button || area.setPointerCapture(event.pointerId));
  area.addEventListener("pointermove", (event) => area.hasPointerCapture(event.pointerId) && follow(event));
  area.addEventListener("click", follow);
  return (step) => {
    const part = (step - low) / (high - low);
    for (const end of ["x1", "x2"]) line.setAttribute(end, left + (right - left) * part);
    line.setAttribute("visibility", part > -1e-6 && part < 1 + 1e-6 ? "visible" : "hidden");
  };
}

class Player {
  step = 0;
  direction = 1;
  frame = 0; // the pending request, while it plays
  wish = null; // whether the reader wants it to play; null until they have touched it

  constructor(place) {
    const data = (this.data = JSON.parse(place.querySelector("script").textContent));
    this.place = place;
    [this.panel, this.button, this.slider] = [".player", "button", "input"].map((name) => place.querySelector(name));
    this.last = Number(this.slider.max);
    this.diagrams = data.diagrams.map(({ id }) => document.getElementById(id).querySelector("svg"));
    this.cells = all(place, "dd");
    this.views = [
      ...all(place, "[data-part]").map((group) => movingPart(group, data.movements[group.dataset.part])),
      ...all(place, ".tie").map((line, index) => tie(line, data.ties[index])),
      ...this.cells.map((cell, index) => readout(cell, data.readouts[index], data.decimal)),
      ...this.diagrams.map((svg, index) => cursor(svg, data.diagrams[index], this.last, (step) => this.seek(step))),
    ];
    this.slider.addEventListener("input", () => this.seek(this.slider.valueAsNumber));
    // A screen reader would announce every step of a slider that moves under its focus.
    this.slider.addEventListener("focus", () => this.seek(this.step));
    this.button.addEventListener("click", () => this.run((this.wish = !this.frame)));
    this.run(false);
    place.hidden = false;
  }

  show(step) {
    this.step = step;
    for (const view of this.views) view(step);
    this.slider.value = Math.round(step);
    this.slider.setAttribute("aria-valuetext", this.cells[0].textContent);
  }

  seek(step) {
    this.step = clamp(step, 0, this.last);
    this.run((this.wish = false));
  }

  run(plays) {
    cancelAnimationFrame(this.frame);
    this.frame = plays ? requestAnimationFrame((now) => this.advance(now, now)) : 0;
    this.panel.classList.toggle("playing", plays);
    this.button.setAttribute("aria-label", (this.button.title = this.data.buttons[Number(plays)]));
    if (!plays) this.show(Math.round(this.step));
  }

  advance(before, now) {
    const seconds = Math.min(now - before, 100) / 1000;
    const step = this.step + (this.direction * this.last * seconds) / this.data.seconds;
    if (!this.data.loops && (step > this.last || step < 0)) this.direction *= -1;
    this.show(this.data.loops ? step % this.last : clamp(step, 0, this.last));
    this.frame = requestAnimationFrame((next) => this.advance(now, next));
  }

  // How much of its diagrams is in view, while its own place is mostly not.
  get need() {
    const isHere = seen(this.place) > 0.6 * Math.min(this.place.getBoundingClientRect().height, innerHeight);
    return isHere ? 0 : this.diagrams.reduce((sum, svg) => sum + seen(svg), 0);
  }

  // It starts by itself only in its own place, and never runs out of sight.
  settle(docked) {
    if (docked !== this.panel.classList.contains("docked")) {
      this.place.style.height = docked ? getComputedStyle(this.place).height : "";
      this.panel.classList.toggle("docked", docked);
    }
    const plays = (docked || seen(this.place) > 0) && (this.wish ?? !(docked || calm.matches));
    if (plays !== Boolean(this.frame)) this.run(plays);
  }
}

const players = all(document, ".animation").map((place) => new Player(place));
const nav = document.querySelector("nav[aria-labelledby=contents]");
const sections = all(nav, "a").map((link) => [link, document.getElementById(link.getAttribute("href").slice(1))]);

function markSection() {
  const atEnd = scrollY > 0 && scrollY + innerHeight > document.documentElement.scrollHeight - 2;
  const begun = sections.filter(([, heading]) => heading.getBoundingClientRect().top < (atEnd ? innerHeight : 60));
  const link = begun.at(-1)?.[0], marked = nav.querySelector("[aria-current]");
  if (link === marked) return;
  marked?.removeAttribute("aria-current");
  link?.setAttribute("aria-current", "location");
  if (link && (link.offsetTop < nav.scrollTop || link.offsetTop + link.offsetHeight > nav.scrollTop + nav.clientHeight)) {
    nav.scrollTop = link.offsetTop - nav.clientHeight / 2;
  }
}

function update() {
  const needs = players.map((player) => player.need), most = Math.max(0, ...needs);
  const docked = most > 40 ? players[needs.indexOf(most)] : null;
  for (const player of players) player.settle(player === docked);
  nav.style.setProperty("--dock", `${docked ? docked.panel.offsetHeight : 0}px`);
  markSection();
}

addEventListener("scroll", update, { passive: true });
addEventListener("resize", update);
calm.addEventListener("change", update);
document.fonts.ready.then(update);
