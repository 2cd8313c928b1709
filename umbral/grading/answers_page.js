// Adds up the marks, keeps them in the browser as they are typed, and saves them as a file.
const footer = document.querySelector("footer");
const { assignment, code, count, invalid } = footer.dataset;
const forms = [...document.forms];
const boxes = (form) => [...form.querySelectorAll("input")];
const changed = (field) => field.value !== field.defaultValue;
const read = (box) =>
  /^(\d+[.,]?\d*|[.,]\d+)$/.test(box.value.trim()) ? Number(box.value.replace(",", ".")) : NaN;

function refresh() {
  let marked = 0;
  for (const form of forms) {
    const edited = boxes(form).some(changed);
    const total = boxes(form).reduce((sum, box) => sum + read(box), 0);
    for (const box of boxes(form)) {
      const wrong = box.value.trim() !== "" && !(read(box) <= Number(box.dataset.most));
      box.setCustomValidity(wrong ? invalid : "");
    }
    const whole = form.checkValidity() && !isNaN(total);
    const mark = edited ? (whole ? String(Number(total.toFixed(2))) : "") : form.dataset.mark;
    form.querySelector("output").value = mark || "?";
    marked += mark !== "";
  }
  footer.querySelector("span").textContent = count
    .replace("{marked}", marked)
    .replace("{all}", forms.length);
}

// A draft holds only while the page still shows what it was typed over.
for (const form of forms) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.querySelectorAll("input, textarea").forEach((field, place) => {
    const key = JSON.stringify([code, assignment, form.dataset.id, form.dataset.part, place]);
    const under = (field.type === "textarea" ? "" : form.dataset.mark + "/") + field.defaultValue;
    try {
      const draft = JSON.parse(localStorage.getItem(key));
      if (draft?.under === under) field.value = draft.value;
      else localStorage.removeItem(key);
    } catch {} // A private window may have no storage.
    field.addEventListener("input", () => {
      if (field.type === "textarea") {
        // A student has one comment, however many questions there are.
        for (const other of forms.filter((each) => each.dataset.id === form.dataset.id)) {
          if (other !== form) other.querySelector("textarea").value = field.value;
        }
      }
      refresh();
      try {
        localStorage.setItem(key, JSON.stringify({ under, value: field.value }));
      } catch {}
    });
  });
}

footer.querySelector("button").addEventListener("click", () => {
  const entries = [];
  for (const form of forms) {
    const { id, part, mark } = form.dataset;
    const comment = form.querySelector("textarea");
    if (boxes(form).some(changed)) {
      boxes(form).find((box) => isNaN(read(box)))?.setCustomValidity(invalid);
      if (!form.reportValidity()) return;
      entries.push({ id, column: part, items: boxes(form).map(read), was: mark });
    }
    if (changed(comment)) {
      entries.push({ id, column: "comment", text: comment.value, was: comment.defaultValue });
    }
  }
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([JSON.stringify({ assignment, code, entries })]));
  link.download = `${assignment}-written.json`;
  link.click();
});
refresh();
