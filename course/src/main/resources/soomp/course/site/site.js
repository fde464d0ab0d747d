const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Typesets the formulas, which may wrap at a wide space. One that KaTeX cannot read stays as text, marked as a fault.
for (const formula of all(".math")) {
  // A full stop or a comma joins its formula, so that it does not start the next line.
  if (/^[.,]/.test(formula.nextSibling?.data) && !formula.matches(".shown")) {
    formula.textContent += `\\text{${formula.nextSibling.data[0]}}`;
    formula.nextSibling.deleteData(0, 1);
  }
  const tex = formula.textContent;
  try {
    katex.render(tex.replace(/\\q?quad\b/g, "$&\\allowbreak "), formula, { displayMode: formula.classList.contains("shown"), strict: false });
  } catch (error) {
    formula.textContent = tex;
    formula.title = error.message;
    formula.classList.add("fault");
  }
}

// What is wider than the page says so, and the keyboard can scroll it.
const widths = new ResizeObserver((boxes) => requestAnimationFrame(() => {
  for (const { target } of boxes) {
    const scrolls = target.classList.toggle("scrolls", target.scrollWidth > target.clientWidth + 2);
    scrolls ? target.setAttribute("tabindex", 0) : target.removeAttribute("tabindex");
  }
}));
document.fonts.ready.then(() => all(".shown, .wide, .soomp-explorer").forEach((box) => widths.observe(box)));

// The lists of pages and of headings are open where they have room beside the text.
const roomy = matchMedia("(min-width: 1200px)");
(roomy.onchange = () => all(".columns > nav details").forEach((list) => (list.open = roomy.matches)))();

const dialog = document.querySelector("dialog");
dialog.onclick = (event) => event.target === dialog && dialog.close();
for (const link of all(".enlarge")) {
  link.onclick = (event) => {
    event.preventDefault();
    const small = link.querySelector("img");
    const large = Object.assign(new Image(), { src: small.src, alt: small.alt });
    const filling = Math.min(innerWidth - 40, ((innerHeight - 80) * small.width) / small.height);
    // On a phone, filling the screen would enlarge nothing.
    large.width = Math.max(filling, Math.min(2.5 * small.width, 860));
    dialog.lastChild.replaceChildren(large);
    dialog.showModal();
  };
}

// A slider tells a screen reader its position in words, and fetches its other pictures when touched.
for (const slider of all("input[type=range]")) {
  const steps = all(":scope > .soomp-step, :scope > svg > .soomp-step", slider.parentNode);
  const tell = () => slider.setAttribute("aria-valuetext", steps[slider.value].querySelector("b, text").textContent);
  tell();
  slider.addEventListener("input", tell);
  slider.onfocus = () => all("img", slider.parentNode).forEach((picture) => (picture.loading = "eager"));
}

// One sound plays at a time.
addEventListener("play", (event) => all("audio").forEach((sound) => sound !== event.target && sound.pause()), true);
