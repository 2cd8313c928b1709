// Tell viewer.py how much room the pictures have, and what the mouse and the keys do to them.
const app = this.closest(".umbral-explorer");
if (!app || app.umbralReady) return;
app.umbralReady = true;

const texts = this.dataset; // In the reader's language.
const PICTURES = ".umbral-result img, .umbral-input img";
const find = (name) => app.querySelector(`.umbral-${name}`);
let room = "", gesture = 0, drag = null, lastWheel = 0;

const widthOf = (name) => Math.floor(find(name).getBoundingClientRect().width) - 2; // Borders.

function measure() {
  return {
    width: widthOf("result"),
    input: widthOf("input"),
    tallest: Math.max(860, Math.round(0.75 * screen.height)),
    density: devicePixelRatio,
  };
}

function send(act, x = 0.5, y = 0.5) {
  const mailbox = find("mailbox").querySelector("input");
  mailbox.value = JSON.stringify({ ...measure(), act, x, y, gesture, when: Date.now() });
  mailbox.dispatchEvent(new Event("input", { bubbles: true }));
}

function sendAt(act, event) {
  const frame = event.target.getBoundingClientRect();
  send(act, (event.clientX - frame.x) / frame.width, (event.clientY - frame.y) / frame.height);
}

function describe() {
  for (const name of ["input", "result", "histogram"]) {
    const picture = find(name)?.querySelector("img");
    if (picture) Object.assign(picture, { alt: texts[name], draggable: false });
  }
  find("result")?.querySelector("img")?.setAttribute("tabindex", 0);
  for (const name of ["warnings", "status"]) find(name)?.setAttribute("role", "status");
}

function resized() {
  describe();
  if (!find("mailbox") || !find("result")?.clientWidth) return;
  const now = JSON.stringify(measure());
  if (now !== room) send("resize");
  room = now;
}

// The parts of a widget appear one by one.
const watcher = new ResizeObserver(resized);
(function watch(tries) {
  if (find("result") && find("input") && find("mailbox")) watcher.observe(find("result"));
  else if (tries) setTimeout(watch, 50, tries - 1);
})(1200);

function on(type, handle) {
  app.addEventListener(type, (event) => event.target.matches(PICTURES) && handle(event));
}

on("pointerdown", (event) => {
  if (event.button) return;
  drag = { x: event.clientX, y: event.clientY, picture: event.target };
  gesture = Math.random();
  event.target.setPointerCapture(event.pointerId);
});
on("pointermove", ({ clientX, clientY }) => {
  if (!drag || Math.hypot(drag.x - clientX, drag.y - clientY) < 3) return;
  const { clientWidth, clientHeight } = drag.picture;
  send("move", (drag.x - clientX) / clientWidth, (drag.y - clientY) / clientHeight);
});
on("lostpointercapture", () => (drag = null));
on("dblclick", (event) => sendAt("toggle", event));
on("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return; // A pinch sets ctrlKey too.
  event.preventDefault();
  if (event.timeStamp - lastWheel < 200) return;
  lastWheel = event.timeStamp;
  sendAt(event.deltaY < 0 ? "in" : "out", event);
});

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const KEYS = { "+": "in", "=": "in", "-": "out", 0: "fit", 1: "true" };
on("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ARROWS) {
    gesture = Math.random();
    send("move", ...ARROWS[event.key].map((way) => way / 4));
  } else if (event.key in KEYS) send(KEYS[event.key]);
  else return;
  event.preventDefault();
  event.stopPropagation();
});

// JupyterLab would take the arrows and the digits, but may keep such shortcuts as Ctrl+S.
function claimKeys({ target, ctrlKey, metaKey }) {
  target.toggleAttribute("data-lm-suppress-shortcuts", !ctrlKey && !metaKey);
}
for (const type of ["focusin", "keydown", "keyup"]) app.addEventListener(type, claimKeys, true);

// ipywidgets leaves a slider's handle without a name for a screen reader.
app.addEventListener("focusin", ({ target }) => {
  const label = target.closest(".widget-slider")?.querySelector(".widget-label");
  if (label) target.setAttribute("aria-label", label.textContent);
});
