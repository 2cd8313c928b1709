// Tell lasso.py of each outline that is drawn on the picture, in fractions of its sides.
const app = this.closest(".umbral-app");
if (!app || app.umbralLasso) return;
app.umbralLasso = true;

const SVG = "http://www.w3.org/2000/svg", recent = [];
let points = null, overlay = null;

app.addEventListener("pointerdown", (event) => {
  if (event.button || !event.target.matches(".umbral-lasso img")) return;
  event.preventDefault();
  event.target.setPointerCapture(event.pointerId);
  points = [[event.clientX, event.clientY]];
  overlay = document.body.appendChild(document.createElementNS(SVG, "svg"));
  overlay.classList.add("umbral-outline");
  overlay.append(document.createElementNS(SVG, "polygon"));
});

app.addEventListener("pointermove", ({ clientX, clientY }) => {
  points?.push([clientX, clientY]);
  if (points) overlay.firstChild.setAttribute("points", points.join(" "));
});

app.addEventListener("lostpointercapture", ({ target }) => {
  if (!points) return;
  const { x, y, width, height } = target.getBoundingClientRect();
  const { naturalWidth: columns, naturalHeight: rows } = target;
  const scale = Math.min(width / columns, height / rows); // It is fitted into the top left.
  const outline = points.map(([a, b]) => [(a - x) / scale / columns, (b - y) / scale / rows]);
  overlay.remove();
  points = null;
  // A busy kernel is sent only the newest message, so each repeats the outlines before it.
  recent.push([Math.random(), app.querySelector(".umbral-kind select").selectedIndex, outline]);
  const mailbox = app.querySelector(".umbral-mailbox input");
  mailbox.value = JSON.stringify(recent.slice(-20));
  mailbox.dispatchEvent(new Event("input", { bubbles: true }));
});
