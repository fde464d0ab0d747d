const slides = [...document.querySelectorAll(".slide")];
const KEYS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity, End: Infinity };

function overflows(slide) {
  const frame = slide.getBoundingClientRect();
  const margin = frame.height / 24;
  return slide.lastElementChild.getBoundingClientRect().bottom > frame.bottom - margin
    || [...slide.children].some((part) => part.scrollWidth > part.clientWidth + 2);
}

// Makes the content as large as there is room for. Outputs give way more than words do.
function fit(slide) {
  const words = slide.querySelector(".output") ? 1 : 1.2;
  for (let step = 0; step <= 20; step++) {
    slide.style.setProperty("--outputs", 1.33 - 0.04 * step);
    slide.style.setProperty("--words", words * (1 - 0.02 * step));
    if (!overflows(slide)) return;
  }
}

function layOut() {
  const root = document.documentElement;
  root.style.setProperty("--window", Math.min(root.clientWidth / 1280, innerHeight / 720));
  if (innerWidth > 800) slides.forEach(fit);
}

function current() {
  const distance = (box) => Math.abs(box.top + box.bottom - innerHeight);
  const distances = slides.map((slide) => distance(slide.getBoundingClientRect()));
  return distances.indexOf(Math.min(...distances));
}

function show(number) {
  const slide = slides[Math.max(0, Math.min(slides.length - 1, number))];
  slide.scrollIntoView({ block: "center" });
  history.replaceState(null, "", `#${slide.querySelector("h1, h2").id}`);
  document.querySelectorAll("audio").forEach((sound) => sound.pause());
}

function present() {
  const number = current();
  const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  change.then(() => setTimeout(() => show(number), 200));
}

addEventListener("keydown", (event) => {
  // A slider or a player keeps its own keys, but a presenter's remote always turns the page.
  const busy = event.target.closest("input, audio, button") && !event.key.startsWith("Page");
  if (busy || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  if (event.key === "f") present();
  if (event.key in KEYS) {
    event.preventDefault();
    document.activeElement.blur();
    show(current() + KEYS[event.key]);
  }
});
document.querySelector(".title button").onclick = (event) => (event.target.blur(), present());
// A control may show more at another position.
addEventListener("input", (event) => slides.filter((slide) => innerWidth > 800 && slide.contains(event.target)).forEach(fit));
addEventListener("resize", layOut);
addEventListener("load", () => document.fonts.ready.then(() => {
  layOut();
  const named = document.querySelector(":target")?.closest(".slide");
  if (named) show(slides.indexOf(named));
}));
