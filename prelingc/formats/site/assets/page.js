// The page. Its whole state is in the URL: #q=search, #l=letter, #w=headword and n=homograph.
"use strict";

(() => {
  const [search, words, more, status, entries] =
    ["search", "words", "more", "status", "entries"].map((id) => document.getElementById(id));
  const title = document.title;
  const BATCH = 40;
  // What the list shows. A slow load must not overwrite a newer one, hence the checks after each await.
  let list = { key: null };
  let latest = null;

  const address = (state) => "#" + new URLSearchParams(state);
  const current = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  async function take(source, count) {
    const hits = [];
    for (let next; hits.length < count && !(next = await source.next()).done; ) hits.push(next.value);
    return hits;
  }

  function append(hits) {
    words.append(...hits.map((hit) => {
      const headword = hit.lemma || hit.word;
      const link = make("a", { href: address({ ...list.state, w: headword }), dir: "auto" },
        make("b", {}, hit.word), " ", make("bdi", {}, hit.lemma ? `→ ${hit.lemma}` : hit.gloss));
      link.dataset.word = headword;
      return make("li", {}, link);
    }));
    more.hidden = hits.length < BATCH;
  }

  // Resolves to the first hits.
  function showList(state) {
    const key = address(state);
    if (list.key !== key) {
      const source = state.q ? Dictionary.search(state.q.trim()) : Dictionary.under(state.l);
      const mine = list = { key, state, source };
      mine.first = take(source, BATCH).then((hits) => {
        if (list === mine) {
          words.replaceChildren();
          words.parentElement.scrollTop = 0;
          append(hits);
        }
        return hits;
      });
    }
    return list.first;
  }

  function article(entry, html, index) {
    const number = entry.articles.length > 1 ? String(index + 1) : "";
    const href = address(index ? { w: entry.word, n: number } : { w: entry.word });
    // The compiler has escaped all of the dictionary's own text in this.
    const element = make("article", { innerHTML: html });
    element.prepend(make("a", { className: "permalink", href, title: "Link to this entry" }, number || "#"));
    return element;
  }

  // A headword stands for itself; any other word for all that it is a form or a spelling of.
  function meant(hits, word) {
    const whole = hits.filter((hit) => hit.isWhole);
    const exact = whole.filter((hit) => hit.word === word);
    return exact.length ? exact : whole;
  }

  async function chosen(state, hits) {
    if (!state.w) return state.q && meant(hits, state.q).length ? meant(hits, state.q) : hits.slice(0, 1);
    const found = meant(await take(Dictionary.search(state.w), BATCH), state.w);
    const headwords = found.filter((hit) => !hit.lemma && hit.word === state.w);
    return headwords.length ? headwords : found;
  }

  async function render() {
    const state = latest = current();
    if (!state.q?.trim()) delete state.q;
    const listed = state.q ? { q: state.q } : state.l ? { l: state.l } : state.w ? list.state ?? { q: state.w } : null;
    if ((state.q || !state.w) && search.value.trim() !== (state.q ?? "").trim()) search.value = state.q ?? "";
    const hits = listed ? await showList(listed) : [];
    const positions = new Set((await chosen(state, hits)).map((hit) => hit.position));
    const shown = await Promise.all([...positions].map(Dictionary.at));
    if (state !== latest) return;

    document.body.dataset.view = state.w ? "entry" : listed ? "list" : "about";
    document.title = state.w ? `${state.w} – ${title}` : title;
    status.textContent = listed && !shown.length ? `No entry for “${state.w ?? state.q ?? state.l}”.` : "";
    entries.replaceChildren(...shown.flatMap((entry) => entry.articles.map(article.bind(null, entry))));
    for (const link of words.querySelectorAll("a")) {
      link.ariaCurrent = shown.some((entry) => entry.word === link.dataset.word) ? "true" : null;
    }
    for (const link of document.querySelectorAll("#letters a")) {
      link.ariaCurrent = link.textContent === listed?.l ? "true" : null;
    }
    const homograph = entries.children[state.n - 1];
    homograph?.classList.add("target");
    if (homograph) homograph.scrollIntoView({ block: "nearest" });
    else if (state.w) scrollTo(0, 0);
    // A followed cross-reference has left the page, and the keyboard's place with it.
    if (state.w && document.activeElement === document.body) entries.focus({ preventScroll: true });
  }

  function fail(problem) {
    list = { key: null };
    status.textContent = problem.message;
  }

  const update = () => render().catch(fail);

  function typed() {
    const state = current();
    // One step of history for a search, not one for each letter of it.
    const step = "q" in state && !state.w ? "replaceState" : "pushState";
    history[step](null, "", address({ q: search.value }));
    return update();
  }

  search.addEventListener("input", typed);

  more.addEventListener("click", () => {
    const mine = list;
    take(mine.source, BATCH).then((hits) => list === mine && append(hits), fail);
  });

  document.addEventListener("keydown", async (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const stops = [search, ...words.querySelectorAll("a"), more].filter((each) => each.offsetParent);
    const place = stops.indexOf(event.target);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && place >= 0) {
      event.preventDefault();
      stops[place + step]?.focus();
    } else if (event.key === "Enter" && event.target === search && search.value.trim()) {
      await showList({ q: search.value });
      words.querySelector("a")?.click();
    } else if (event.key === "/" && event.target !== search) {
      event.preventDefault();
      search.focus();
      search.select();
    } else if (event.key === "Escape") {
      search.value = "";
      search.focus();
      typed();
    }
  });

  addEventListener("hashchange", update);
  update();
})();
