// Finds which of a judge's foreseen answers was typed. It reads numbers and words as
// umbral/teaching/checking/words.py does, and a test compares the two.
(() => {
  function numbers(typed) {
    const text = typed.replace(/\s/g, "").replaceAll("−", "-");
    return [".,", ",."].flatMap(([point, group]) => {
      const grouped = new RegExp(`^-?[1-9]\\d{0,2}([${group}]\\d{3})+([${point}]\\d*)?$`);
      if (text.includes(group) && !grouped.test(text)) return [];
      const plain = text.replaceAll(group, "").replace(point, ".");
      if (!/^[-+]?(\d+\/\d+|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)$/i.test(plain)) return [];
      const [top, bottom = 1] = plain.split("/");
      return [top / bottom];
    });
  }

  function readings(text, unit) {
    const values = numbers(text.replace(/%$/, ""));
    if (text.endsWith("%")) return values.map((x) => (unit === "percent" ? x : x / 100));
    return values.flatMap((x) => (unit ? [x, unit === "share" ? x / 100 : x * 100] : [x]));
  }

  function letters(text, fillers) {
    const plain = text.normalize("NFKD").replace(/\p{M}/gu, "");
    const words = plain.toLowerCase().replace(/['’]s\b/g, "").match(/[\p{L}\p{N}]+|(?<![\p{L}\p{N}])[-−](?=\d)/gu) ?? [];
    return words.filter((word) => !fillers.includes(word)).join("") || words.join("") || plain;
  }

  function items(typed, count) {
    const text = typed.replace(/^[ ([{]+|[ )\]}]+$/g, "");
    const ways = [/,\s|;|\band\b/, /,|;|\band\b/, /\s+/].map((gap) => text.split(gap));
    ways.push(/^\p{L}+$/u.test(text) ? [...text] : []);
    return ways.find((parts) => parts.length === count) ?? [text];
  }

  // `given` is one box's text, or a list of several boxes' texts.
  function matches(given, pattern, fillers) {
    if (pattern.items) {
      const parts = Array.isArray(given) ? given : items(given, pattern.items.length);
      const has = (item, i) =>
        (pattern.ordered ? [parts[i]] : parts).some((part) => matches(part, item, fillers));
      return parts.length === pattern.items.length && pattern.items.every(has);
    }
    if (Array.isArray(given)) return false;
    if (pattern.words) return pattern.words.includes(letters(given.trim(), fillers));
    return readings(given.trim(), pattern.unit).some((x) => pattern.low <= x && x <= pattern.high);
  }

  function verdict({ parts, right, blank, fillers }, typed) {
    for (const { fields, cases, otherwise, dropsPercent } of parts) {
      const own = typed.splice(0, fields);
      if (dropsPercent) own[0] = own[0].replace(/%\s*$/, "");
      if (own.some((text) => !text.trim())) return blank;
      const found = cases.find(([pattern]) => matches(fields > 1 ? own : own[0], pattern, fillers));
      const hint = found ? found[1] : otherwise;
      if (hint) return hint;
    }
    return right;
  }

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!form.matches(".question")) return;
    event.preventDefault();
    const typed = [...form.querySelectorAll("input, select")].map((box) => box.value);
    form.querySelector("[role=status]").innerHTML = verdict(JSON.parse(form.dataset.rules), typed);
  });
  document.addEventListener("input", ({ target }) => {
    target.closest(".question")?.querySelector("[role=status]").replaceChildren();
  });
})();
