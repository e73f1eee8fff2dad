// The list of words: what a search found, or a letter or a word group.

const address = (state) => "#" + new URLSearchParams(state);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

async function take(source, count = Infinity, isWanted = () => true) {
  const items = [];
  for (let next; items.length < count && !(next = await source.next()).done; ) {
    if (isWanted(next.value)) items.push(next.value);
  }
  return items;
}

const WordList = (() => {
  const words = document.getElementById("words");
  const rightToLeft = new RegExp(catalogue.rightToLeft, "gu");
  const BATCH = 40;
  const FIRST_OF_A_SECTION = 15;
  // A slow load must not overwrite a newer one, hence the check after the await.
  let shown = {};

  function inLanguage(tag, language, text) {
    const share = (text.match(rightToLeft)?.length ?? 0) / (text.match(/\p{L}/gu)?.length ?? 1);
    const dir = share > (language.direction === "rtl" ? 0.25 : 0.75) ? "rtl" : "ltr";
    return make(tag, { dir, ...(language.tag && { lang: language.tag }) }, text);
  }

  function row(state, hit) {
    const isTranslation = hit.kind?.startsWith("translation");
    const isForm = !isTranslation && hit.text !== hit.word;
    const link = make("a", { href: address({ ...state, w: hit.word }) },
      inLanguage("b", catalogue.headwords, isForm ? hit.text : hit.word), " ",
      inLanguage("span", catalogue[isForm ? "headwords" : "translations"], isForm ? hit.word : hit.gloss || (isTranslation ? hit.text : "")));
    link.classList.toggle("form", isForm);
    Object.assign(link.dataset, { word: hit.word, kind: hit.kind ?? "" });
    return make("li", {}, link);
  }

  // The next rows of a section, and a button if there may be more. An entry is listed once.
  async function rows(list, source, count) {
    const hits = await take(source, count, (hit) => !list.seen.has(hit.word) && list.seen.add(hit.word));
    const items = hits.map((hit) => row(list.state, hit));
    list.hits.push(...hits);
    if (hits.length === count) {
      const button = make("button", { type: "button" }, catalogue.labels.more);
      const item = make("li", {}, button);
      button.addEventListener("click", () => rows(list, source, BATCH).then((more) => {
        item.replaceWith(...more);
        more[0]?.firstChild.focus({ preventScroll: true });
      }, Page.fail), { once: true });
      items.push(item);
    }
    return items;
  }

  async function found(list) {
    const query = list.state.q.trim().normalize("NFC");
    const items = [];
    async function add(heading, source) {
      const section = await rows(list, source, heading ? FIRST_OF_A_SECTION : BATCH);
      const isHeaded = heading && section.length && (items.length || heading !== catalogue.labels.words);
      items.push(...(isHeaded ? [make("li", { className: "heading" }, heading)] : []), ...section);
    }
    for (const section of Search.sections(query)) if (list === shown) await add(...section);
    if (list === shown && !items.length) await add(catalogue.labels.near, Search.near(query));
    return items;
  }

  async function fill(list) {
    const { q, l, g } = list.state;
    const items = await (q ? found(list) : rows(list, Dictionary.listed(l ? catalogue.letters : catalogue.groups, l ?? g), BATCH));
    if (list === shown) {
      words.replaceChildren(...(g ? [make("li", { className: "heading", dir: "auto" }, g)] : []), ...items);
      words.parentElement.scrollTop = 0;
    }
    return list.hits;
  }

  // Resolves to the hits that are listed.
  function show(state) {
    if (!shown.state || address(shown.state) !== address(state)) {
      shown = { state, seen: new Set(), hits: [] };
      shown.filled = fill(shown);
    }
    return shown.filled;
  }

  return { element: words, show, state: () => shown.state, forget: () => (shown = {}) };
})();
