// Sets the formulas and starts reveal.js.
for (const formula of document.querySelectorAll(".math")) {
  // The speaker's window lacks KaTeX's styles, so the notes use the browser's own MathML.
  const output = formula.closest(".notes") ? "mathml" : "htmlAndMathml";
  const displayMode = formula.classList.contains("display");
  katex.render(formula.textContent, formula, { displayMode, output, throwOnError: false });
}

// A control that kept the focus would take the keys of the lecturer's clicker.
for (const box of document.querySelectorAll(".umbral-frames")) {
  const release = ({ target }) => setTimeout(() => target.blur());
  box.dataset.preventSwipe = "";
  box.addEventListener("pointerup", (event) => event.target.matches("input") && release(event));
  box.addEventListener("change", (event) => event.target.matches("select") && release(event));
}

Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0,
  maxScale: 4,
  center: false,
  hash: true,
  hashOneBasedIndex: true,
  slideNumber: "c/t",
  transition: "none",
  controlsTutorial: false,
  scrollActivationWidth: null,
  defaultTiming: 120,
  pdfSeparateFragments: false,
  plugins: [RevealNotes],
});
