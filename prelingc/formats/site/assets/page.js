// The page. Its whole state is in the URL: #q=search, #l=letter, #g=group, #w=headword and n=homograph.

const Page = (() => {
  const [search, status, entries, back, reload] =
    ["search", "status", "entries", "back", "reload"].map((id) => document.getElementById(id));
  const { labels } = catalogue;
  const title = document.title;
  const links = () => [...WordList.element.querySelectorAll("a")];
  const current = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  let latest = null;

  function article(entry, html, index) {
    const number = entry.articles.length > 1 ? String(index + 1) : "";
    const href = address(index ? { w: entry.word, n: number } : { w: entry.word });
    // The compiler has escaped all of the dictionary's own text in this.
    const element = make("article", { innerHTML: html, tabIndex: -1 });
    for (const link of element.querySelectorAll("a[data-n]")) {
      link.href = address({ w: link.textContent, ...(link.dataset.n && { n: link.dataset.n }) });
    }
    const permalink = make("a", { className: "permalink", href, title: labels.link }, number || "#");
    permalink.classList.toggle("left", element.querySelector("header")?.dir === "rtl");
    element.prepend(permalink);
    return element;
  }

  // A word stands for what it is as typed, and failing that for all that it is a spelling of.
  function meant(hits) {
    const typed = hits.filter((hit) => hit.kind === "exact" || hit.kind === "form");
    return typed.length ? typed : hits.filter((hit) => hit.kind === "folded");
  }

  async function chosen(state, hits) {
    const headword = state.w && await Dictionary.entry(state.w);
    if (headword) return [headword];
    let found = meant(state.w ? await take(Search.whole(state.w.normalize("NFC"))) : hits);
    if (!state.w && !found.length) found = hits.filter((hit) => hit.kind !== "near").slice(0, 1);
    return Promise.all([...new Set(found.map((hit) => hit.word))].map(Dictionary.entry));
  }

  function listFor({ q, l, g, w }) {
    return q ? { q } : l ? { l } : g ? { g } : w ? WordList.state() ?? { q: w } : null;
  }

  async function render() {
    const state = latest = current();
    if (!state.q?.trim()) delete state.q;
    const listed = listFor(state);
    if ((state.q || !state.w) && search.value.trim() !== (state.q ?? "").trim()) search.value = state.q ?? "";
    const hits = listed ? await WordList.show(listed) : [];
    const shown = await chosen(state, hits);
    if (state !== latest) return;

    document.body.dataset.view = state.w && shown.length ? "entry" : listed ? "list" : "about";
    document.title = state.w ? `${state.w} – ${title}` : title;
    back.href = address(listed ?? {});
    entries.replaceChildren(...shown.flatMap((entry) => entry.articles.map(article.bind(null, entry))));
    announce(state, listed, hits, shown);
    markCurrent(listed, shown);
    place(state);
  }

  function announce(state, listed, hits, shown) {
    const count = hits.length + (WordList.element.querySelector("button") ? "+" : "");
    const isMiss = listed && !shown.length;
    reload.hidden = true;
    status.className = isMiss ? "" : "unseen";
    status.textContent = isMiss
      ? labels.no_entry.replace("{word}", () => `\u2068${state.w ?? Object.values(listed)[0]}\u2069`)
      : listed && !state.w ? labels.results.replace("{count}", count) : "";
  }

  function markCurrent(listed, shown) {
    for (const link of links()) {
      link.ariaCurrent = shown.some((entry) => entry.word === link.dataset.word) ? "true" : null;
    }
    for (const link of document.querySelectorAll("#letters a")) {
      link.ariaCurrent = link.textContent === listed?.l ? "true" : null;
      if (link.ariaCurrent) link.scrollIntoView({ block: "nearest", inline: "center" });
    }
  }

  // Puts the reader at the opened article, or back where they left this view.
  function place(state) {
    const homograph = entries.children[state.n - 1];
    const left = history.state;
    homograph?.classList.add("target");
    if (state.w) (homograph ?? entries.firstChild)?.focus({ preventScroll: true });
    else if (left) links().find((link) => link.dataset.word === left.word)?.focus({ preventScroll: true });
    if (left) scrollTo(0, left.scroll);
    else if (homograph) homograph.scrollIntoView({ block: "nearest" });
    else if (!state.q || state.w) scrollTo(0, 0);
  }

  function fail(problem) {
    WordList.forget();
    entries.replaceChildren();
    status.className = "";
    status.textContent = problem.message;
    reload.hidden = false;
  }

  const update = () => render().catch(fail);

  function typed() {
    const state = current();
    // One step of history for a search, not one for each letter of it.
    const step = "q" in state && !state.w ? "replaceState" : "pushState";
    history[step](null, "", address({ q: search.value }));
    return update();
  }

  async function pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const stops = [search, ...WordList.element.querySelectorAll("a, button")].filter((each) => each.offsetParent);
    const stop = stops.indexOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && stop >= 0) {
      event.preventDefault();
      stops[stop + step]?.focus();
    } else if (event.key === "Enter" && event.target === search && search.value.trim()) {
      await WordList.show({ q: search.value });
      links()[0]?.click();
    } else if (event.key === "/" && event.target !== search) {
      event.preventDefault();
      search.focus();
      search.select();
    } else if (event.key === "Escape") {
      search.value = "";
      search.focus();
      typed();
    }
  }

  // The browser would restore the position before the list is back, when the page is still too short.
  history.scrollRestoration = "manual";
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link?.hash === location.hash && current().w) entries.firstChild?.focus();
    else if (link) history.replaceState({ scroll: scrollY, word: link.dataset.word }, "");
  });
  document.addEventListener("keydown", (event) => pressed(event).catch(fail));
  search.addEventListener("input", typed);
  reload.addEventListener("click", () => location.reload());
  addEventListener("hashchange", update);
  update();

  return { fail };
})();
