// Typesets the formulas. One that KaTeX cannot read stays as text, marked as a fault.
for (const formula of document.querySelectorAll(".math")) {
  const tex = formula.textContent;
  try {
    katex.render(tex, formula, { displayMode: formula.classList.contains("shown"), strict: false });
  } catch (error) {
    formula.textContent = tex;
    formula.title = error.message;
    formula.classList.add("fault");
  }
}
