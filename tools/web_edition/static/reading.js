// Formulas, enlarged figures, and a cue under whatever is wider than the screen.
(() => {
  const wording = () => document.querySelector("meta[name=umbral]").dataset;
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const SMALLEST = 0.7; // A formula that cannot be broken shrinks this far, and then scrolls.

  const texOf = (element) => element.textContent.trim().slice(2, -2);
  const formulasIn = (root) => root.querySelectorAll(".math.notranslate");

  const render = (tex, into, options) =>
    katex.render(tex, into, { throwOnError: false, strict: false, ...options });

  function typeset(element) {
    const tex = texOf(element);
    if (element.tagName !== "DIV") {
      render(tex, element);
      if (tex.length < 25) keepPunctuationWith(element);
    } else if (/\\tag|\\begin\{(split|align|gather)\*?\}/.test(tex)) {
      render(tex, element, { displayMode: true });
    } else {
      // KaTeX breaks lines only in inline formulas, so this one is set as large inline ones.
      element.replaceChildren();
      for (const statement of statements(tex)) {
        const box = element.appendChild(make("span", { className: "statement" }));
        render(`\\displaystyle ${statement}`, box);
        keepBracketsWhole(box);
      }
    }
  }

  // The formulas that stand side by side, with \qquad between them.
  function statements(tex) {
    const count = (text, pattern) => text.split(pattern).length;
    const isOpen = (text) =>
      count(text, /\{|\\begin|\\left\b/) > count(text, /\}|\\end|\\right\b/);
    const found = [];
    for (const piece of tex.split(/\\qquad\b/)) {
      found.push(found.length && isOpen(found.at(-1)) ? `${found.pop()}\\qquad ${piece}` : piece);
    }
    return found;
  }

  function keepBracketsWhole(box) {
    const count = (run, kind) => run.querySelectorAll(`:scope > .${kind}`).length;
    let open = null;
    for (const run of box.querySelectorAll(".katex-html > *")) {
      if (open) {
        open.append(...run.childNodes);
        run.remove();
      } else open = run;
      if (count(open, "mopen") <= count(open, "mclose")) open = null;
    }
  }

  function keepPunctuationWith(formula) {
    const { previousSibling: before, nextSibling: after } = formula;
    const group = make("span", { className: "unbroken" });
    formula.replaceWith(group);
    if (before?.data?.endsWith("(")) group.append(before.splitText(before.length - 1));
    group.append(formula);
    if (after?.data) {
      after.splitText(after.data.match(/^[).,;:?]*/)[0].length);
      group.append(after);
    }
  }

  const overflows = (element) => element.scrollWidth > element.clientWidth + 2;

  function fit() {
    for (const formula of document.querySelectorAll("article div.math")) {
      formula.style.fontSize = "";
      if (!overflows(formula)) continue;
      const share = (0.97 * formula.clientWidth) / formula.scrollWidth;
      formula.style.fontSize = `${Math.max(SMALLEST, share)}em`;
    }
    document.querySelectorAll(".scroll-cue").forEach((cue) => cue.remove());
    const boxes = document.querySelectorAll("article :is(div, pre, span.math)");
    const scrolls = (box) => overflows(box) && getComputedStyle(box).overflowX === "auto";
    for (const box of [...boxes].filter(scrolls)) {
      box.after(make("span", { className: "scroll-cue", textContent: `${wording().scroll} →` }));
    }
  }

  function enlarge(picture) {
    const dialog = make("dialog", { className: "enlarged" });
    dialog.append(make("button", { textContent: wording().close }));
    dialog.append(make("img", { src: picture.src, alt: picture.alt }));
    dialog.addEventListener("click", () => dialog.close());
    dialog.addEventListener("close", () => dialog.remove());
    document.body.append(dialog);
    dialog.showModal();
  }

  // Sphinx cuts its search summaries from a page's HTML, where formulas are still TeX.
  function withoutTex(html) {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const formula of formulasIn(page)) {
      render(texOf(formula), formula, { output: "mathml" });
    }
    page.querySelectorAll("annotation, .question, #live, .downloads").forEach((e) => e.remove());
    return page.documentElement.outerHTML;
  }

  document.addEventListener("DOMContentLoaded", () => {
    if (typeof Search !== "undefined") {
      const toText = Search.htmlToText;
      Search.htmlToText = (html, anchor) => toText(withoutTex(html), anchor);
    }
    formulasIn(document).forEach(typeset);
    for (const picture of document.querySelectorAll("article img")) {
      picture.tabIndex = 0;
      picture.addEventListener("click", () => enlarge(picture));
      picture.addEventListener("keypress", (event) => {
        if (event.key !== "Enter") return;
        event.preventDefault();
        enlarge(picture);
      });
    }
    for (const link of document.querySelectorAll("a[href='#live']")) {
      link.addEventListener("click", () => (document.getElementById("live").open = true));
    }
    let width = innerWidth; // A phone also resizes when its address bar hides.
    addEventListener("resize", () => width !== (width = innerWidth) && fit());
    document.addEventListener("toggle", fit, true);
    document.fonts.addEventListener("loadingdone", fit);
    fit();
  });
})();
