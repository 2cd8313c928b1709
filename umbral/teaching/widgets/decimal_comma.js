// ipywidgets reads "0,3" beside a slider as 0. Mend the text just before it does.
const app = this.closest(".umbral-app");
if (!app || app.umbralCommas) return;
app.umbralCommas = true;

function mend({ target, type, key }) {
  if (!target.matches?.(".widget-readout") || (type === "keydown" && key !== "Enter")) return;
  const handle = target.parentElement.querySelector("[aria-valuemax]"), text = target.textContent;
  const thousands = handle?.ariaValueMax >= 1000 && /^\s*-?[1-9]\d{0,2}(,\d{3})+\s*$/.test(text);
  if (/^\s*[-−]?[\d,]*,\d+\s*$/.test(text)) target.textContent = text.replaceAll(",", thousands ? "" : ".");
}
for (const type of ["keydown", "blur", "focusout"]) app.addEventListener(type, mend, true);
