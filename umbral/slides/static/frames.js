// Gives each .umbral-frames its controls. A frame is loaded when a control asks for it.
(() => {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function play(box) {
    const { url, frames, together, hint, controls } = JSON.parse(box.dataset.frames);
    const picture = box.querySelector("img");
    const caption = box.querySelector(".umbral-caption");
    const warning = make("p", { className: "umbral-warning" });
    const row = make("div", { className: "umbral-controls" });
    const inputs = controls.map(({ name, labels, start, menu }) => {
      const input = menu
        ? make("select")
        : make("input", { type: "range", min: 0, max: labels.length - 1 });
      if (menu) labels.forEach((text, i) => input.add(new Option(text, i)));
      input.value = start;
      input.autocomplete = "off";
      input.setAttribute("aria-label", name);
      input.addEventListener("input", () => show(input));
      const label = make("label");
      label.append(name, input, make("output", { hidden: menu }));
      row.append(label);
      return input;
    });

    function show(moved) {
      inputs.forEach((input, i) => {
        if (!together && input !== moved) input.value = controls[i].start;
        const text = controls[i].labels[input.value];
        input.nextSibling.value = text;
        input.setAttribute("aria-valuetext", text);
      });
      const key = inputs.map((input) => input.value).join("-");
      if (frames[key].drawn) picture.src = `${url}/${key}.webp`;
      picture.style.visibility = frames[key].drawn ? "" : "hidden";
      caption.textContent = frames[key].caption;
      warning.textContent = frames[key].warning;
    }

    if (hint) row.append(make("span", { textContent: hint }));
    box.prepend(row);
    box.append(warning);
    show();
  }

  const start = () => document.querySelectorAll(".umbral-frames").forEach(play);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
