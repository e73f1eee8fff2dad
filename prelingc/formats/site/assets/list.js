// The list of words: what a search found, or a letter or a word group.

const address = (state) => "#" + new URLSearchParams(state);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

async function take(source, count = Infinity) {
  const items = [];
  for (let next; items.length < count && !(next = await source.next()).done; ) items.push(next.value);
  return items;
}

function spelledSize(bytes) {
  const [unit, value] = bytes < 1e6 ? ["kilobyte", Math.ceil(bytes / 1e3)] : ["megabyte", bytes / 1e6];
  const digits = { maximumFractionDigits: value < 10 ? 1 : 0 };
  return value.toLocaleString(catalogue.labels.language.split("-")[0], { style: "unit", unit, ...digits });
}

const WordList = (() => {
  const words = document.getElementById("words");
  const BATCH = 40;
  const FIRST_OF_A_SECTION = 15;
  // A slow load must not overwrite a newer one, hence the check after the await.
  let shown = {};

  function inLanguage(tag, language, text) {
    const dir = directionInLanguage(text, language.direction);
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

  // The next rows of a section, and a button if there may be more.
  async function rows(list, source, count) {
    const hits = await take(source, count);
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
    let above = "";
    async function add(heading, source) {
      const section = await rows(list, source, heading ? FIRST_OF_A_SECTION : BATCH);
      const isHeaded = heading !== above && section.length && (items.length || heading !== catalogue.labels.words);
      if (section.length) above = heading;
      items.push(...(isHeaded ? [make("li", { className: "heading" }, heading)] : []), ...section);
    }
    for (const section of Search.sections(query)) if (list === shown) await add(...section);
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
      shown = { state, hits: [] };
      shown.filled = fill(shown);
    }
    return shown.filled;
  }

  return { element: words, show, state: () => shown.state, forget: () => (shown = {}) };
})();
