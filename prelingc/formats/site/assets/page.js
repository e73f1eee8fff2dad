// The page. Its whole state is in the URL: #q=search, #l=letter, #g=group, #p=page of front matter,
// and #w=headword with n=place among its homographs and s=sense.

const Page = (() => {
  const [search, status, entries, back, reload] =
    ["search", "status", "entries", "back", "reload"].map((id) => document.getElementById(id));
  const { labels } = catalogue;
  const title = document.title;
  const links = () => [...WordList.element.querySelectorAll("a")];
  const current = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  // By the address of a list, where the reader left it.
  const places = new Map();
  let latest = null, returning = null;

  // Of homographs, the one with the translation that was found comes first.
  function articlesOf(entry, hits) {
    const found = hits.find((hit) => hit.word === entry.word && hit.kind?.startsWith("translation"));
    const words = (text) => ` ${Folding.key(text)} `;
    const meanings = (article) => [...article.querySelectorAll(".translations li, .definition, .other dd")];
    const closeness = (article) => Math.min(Number.MAX_SAFE_INTEGER, ...meanings(article)
      .map((each) => words(each.textContent)).filter((each) => each.includes(words(found.text))).map((each) => each.length));
    return found ? Folding.sortedBy(Article.all(entry), (each) => [closeness(each)]) : Article.all(entry);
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

  async function renderFrontMatter(state, [, heading, shard]) {
    const [[html]] = await Shards.load(shard);
    if (state !== latest) return;
    document.body.dataset.view = "page";
    document.title = `${heading} – ${title}`;
    entries.replaceChildren(Article.frontMatter(html));
    announce(state, null, [], []);
    entries.firstChild.focus({ preventScroll: true });
    scrollTo(0, history.state?.scroll ?? 0);
  }

  async function render() {
    const state = latest = current();
    const frontMatter = catalogue.pages.find(([key]) => key === state.p);
    if (frontMatter) return renderFrontMatter(state, frontMatter);
    if (!state.q?.trim()) delete state.q;
    const listed = listFor(state);
    if ((state.q || !state.w) && search.value.trim() !== (state.q ?? "").trim()) search.value = state.q ?? "";
    const hits = listed ? await WordList.show(listed) : [];
    const shown = await chosen(state, hits);
    if (state !== latest) return;

    document.body.dataset.view = state.w && shown.length ? "entry" : listed ? "list" : "about";
    document.title = state.w ? `${state.w} – ${title}` : title;
    back.href = address(listed ?? {});
    entries.replaceChildren(...shown.flatMap((entry) => articlesOf(entry, state.n ? [] : hits)));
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
    const target = (homograph ?? entries.firstChild)?.querySelector(".senses")?.children[state.s - 1] ?? homograph;
    const left = history.state ?? returning;
    returning = null;
    target?.classList.add("target");
    if (state.w) (homograph ?? entries.firstChild)?.focus({ preventScroll: true });
    else if (left) links().find((link) => link.dataset.word === left.word)?.focus({ preventScroll: true });
    if (left) scrollTo(0, left.scroll);
    else if (target) target.scrollIntoView({ block: "nearest" });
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

  function leave(link) {
    const here = { scroll: scrollY, word: link.dataset.word };
    history.replaceState(here, "");
    if (here.word) places.set(address(WordList.state()), here);
    if (link === back) returning = places.get(back.hash);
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
    else if (link) leave(link);
  });
  document.getElementById("letter-keys")?.addEventListener("click", (event) => {
    if (event.target.localName !== "button") return;
    search.setRangeText(event.target.textContent, search.selectionStart, search.selectionEnd, "end");
    search.focus();
    typed();
  });
  // Otherwise a phone's keyboard would close at each such key.
  document.getElementById("letter-keys")?.addEventListener("mousedown", (event) => event.preventDefault());
  document.getElementById("groups")?.append(Groups.element());
  for (const each of document.querySelectorAll("[data-bytes]")) each.textContent = spelledSize(+each.dataset.bytes);
  document.addEventListener("keydown", (event) => pressed(event).catch(fail));
  search.addEventListener("input", typed);
  reload.addEventListener("click", () => location.reload());
  addEventListener("hashchange", update);
  update();

  return { fail };
})();
