// Whatever has to be scrolled sideways must be within reach of the keyboard.
function focusWhatScrolls() {
  for (const node of document.querySelectorAll("article :is(div, figure, pre, span.math)")) {
    const scrolls = node.scrollWidth > node.clientWidth && /auto|scroll/.test(getComputedStyle(node).overflowX);
    if (scrolls) node.tabIndex = 0;
  }
}

// A line may break on either side of a formula, which would strand the full stop after it.
addEventListener("DOMContentLoaded", () => {
  for (const formula of document.querySelectorAll("article span.math")) {
    const text = formula.nextSibling;
    const marks = text instanceof Text && text.data.match(/^[.,;:!?)]+/);
    if (!marks) continue;
    text.splitText(marks[0].length);
    const pair = Object.assign(document.createElement("span"), { className: "unbroken" });
    formula.before(pair);
    pair.append(formula, text);
  }
});

// Printed text with no columns to keep in line may wrap.
addEventListener("DOMContentLoaded", () => {
  for (const printed of document.querySelectorAll(".output.stream pre")) {
    printed.classList.toggle("sentences", !printed.textContent.includes("  "));
  }
});

addEventListener("load", () => {
  // Docutils calls the bibliography a list, but does not call its entries list items.
  document.querySelectorAll(".citation-list > .citation").forEach((entry) => (entry.role = "listitem"));
  new ResizeObserver(focusWhatScrolls).observe(document.querySelector("article") ?? document.body);
  window.MathJax?.startup?.promise.then(focusWhatScrolls);
});

// Paper is white, so the dark theme's pale text would vanish on it.
addEventListener("beforeprint", () => {
  const { dataset } = document.documentElement;
  const onScreen = dataset.theme;
  dataset.theme = "light";
  addEventListener("afterprint", () => (dataset.theme = onScreen), { once: true });
});
