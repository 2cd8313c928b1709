// Refuse a large file before the browser sends it: Jupyter hangs up on too long a message.
const box = this.closest(".umbral-upload");
if (!box || box.umbralReady) return;
box.umbralReady = true;

function weigh(event) {
  const label = box.querySelector("[data-limit]"), file = event.target.files[0];
  const limit = Number(label.dataset.limit), megabytes = Math.ceil((file?.size ?? 0) / 2 ** 20);
  const refused = megabytes > limit;
  label.className = refused ? "umbral-refusal" : "";
  label.textContent = refused
    ? label.dataset.refusal.replace("{size}", megabytes).replace("{name}", () => file.name)
    : `up to ${limit} MB`;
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
