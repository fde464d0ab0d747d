const AT_ONCE = 10;
const query = (new URLSearchParams(location.search).get("q") ?? "").trim();
const [status, list, more] = ["[role=status]", ".results", "main button"].map((it) => document.querySelector(it));

// So "Pan-Tompkins" is "Pan–Tompkins", and "ℓ₁" is "l1".
const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ").trim();

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A page, and those two of its sections in which the words count most. Pagefind escapes its excerpts.
function entry(page) {
  const address = (url) => url.replace(/^\//, "");
  const weight = (part) => part.weighted_locations.reduce((sum, word) => sum + word.balanced_score, 0);
  const sections = page.sub_results.sort((a, b) => weight(b) - weight(a)).slice(0, 2).map((part) =>
    element("p", {},
      ...(part.title === page.meta.title ? [] : [element("a", { href: address(part.url) }, part.title), ": "]),
      element("span", { innerHTML: part.excerpt })));
  return element("li", {}, element("a", { href: address(page.url) }, `${page.meta.kind}: ${page.meta.title}`), ...sections);
}

// The lesson that teaches a term comes first, before the pages that only use it often.
async function search(lesson) {
  const pagefind = await import("../pagefind/pagefind.js");
  await pagefind.options({ baseUrl: "/", excerptLength: 24, ranking: { pageLength: 0.3, metaWeights: { title: 1, kind: 0 } } });
  const first = lesson ? (await pagefind.search(query, { filters: { page: lesson } })).results : [];
  const results = [...first, ...(await pagefind.search(query)).results.filter((it) => it.id !== first[0]?.id)];
  more.onclick = async () => {
    const next = results.slice(list.children.length, list.children.length + AT_ONCE);
    more.disabled = true;
    list.append(...(await Promise.all(next.map((result) => result.data()))).map(entry));
    Object.assign(more, { disabled: false, hidden: list.children.length === results.length });
  };
  await more.onclick();
  return `${results.length} ${results.length === 1 ? "page" : "pages"} found for “${query}”.`;
}

document.querySelector("[name=q]").value = query;
status.textContent = query ? "Searching…" : "Type a word in the search box.";
if (query) {
  let lesson;
  for (const term of document.querySelectorAll(".definitions > div")) {
    const names = term.firstChild.textContent.split(", ").map(plain);
    term.hidden = !names.some((name) => `${name} `.startsWith(`${plain(query)} `));
    if (names.includes(plain(query))) lesson = term.innerHTML.match(/\d\d-[\w-]+\.html/)?.[0];
  }
  search(lesson).then(
    (outcome) => (status.textContent = outcome),
    () => (status.textContent = "The search could not load its index. It needs a server: on your own disk, run “python -m http.server” in the site's folder."));
}
