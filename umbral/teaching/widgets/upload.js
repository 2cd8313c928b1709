// Refuse a large file before the browser sends it: Jupyter hangs up on too long a message.
// Of any other, say that it is on its way.
const box = this.closest(".umbral-upload");
if (!box || box.umbralReady) return;
box.umbralReady = true;

function weigh(event) {
  const label = box.querySelector("[data-limit]"), file = event.target.files[0];
  if (!file) return;
  const values = { name: file.name, size: Math.ceil(file.size / 2 ** 20), limit: label.dataset.limit };
  const refused = values.size > Number(values.limit);
  label.className = refused ? "umbral-refusal" : "umbral-sending";
  label.textContent = label.dataset[refused ? "refusal" : "sending"]
    .replace(/\{(\w+)\}/g, (_, key) => values[key]);
  if (refused) {
    event.stopImmediatePropagation();
    event.target.value = "";
  }
}

// The button's own file input is not in the page. It shows itself only as the button clicks it.
box.addEventListener("click", () => {
  const inputs = HTMLInputElement.prototype;
  if (Object.hasOwn(inputs, "click")) return;
  inputs.click = function () {
    if (this.type === "file" && !this.umbralReady) this.addEventListener("change", weigh, true);
    this.umbralReady = true;
    HTMLElement.prototype.click.call(this);
  };
  setTimeout(() => delete inputs.click);
}, true);
