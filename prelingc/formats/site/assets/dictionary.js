// The data: loads shards of the index and pages of articles as they are needed.
"use strict";

const Dictionary = (() => {
  const element = document.getElementById("catalogue");
  const catalogue = JSON.parse(element.textContent);
  const accents = new RegExp(catalogue.accents, "g");
  const received = new Map();
  const loading = new Map();

  // As a script, because a page opened from file:// may not fetch.
  function load(name) {
    if (!loading.has(name)) {
      loading.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = `${element.dataset.folder}/${name}.js?v=${element.dataset.version}`;
        script.onload = script.onerror = () => {
          script.remove();
          if (received.has(name)) return resolve(received.get(name));
          loading.delete(name);
          reject(new Error(`Part of the dictionary (${name}.js) could not be loaded.`));
        };
        document.head.append(script);
      }));
    }
    return loading.get(name);
  }

  function fold(text) {
    const bare = text.normalize("NFKD").toLowerCase().replace(accents, "");
    return Array.from(bare, (letter) => catalogue.plainLetters[letter] ?? letter).join("");
  }

  function lastWhere(sorted, holds) {
    const first = sorted.findIndex((item) => !holds(item));
    return Math.max((first < 0 ? sorted.length : first) - 1, 0);
  }

  // Headwords and forms that start with the text, whatever their case and accents.
  async function* startingWith(text) {
    const wanted = fold(text);
    const keys = catalogue.shardKeys;
    for (let shard = lastWhere(keys, (key) => key < wanted); shard < keys.length; shard++) {
      for (const [word, position, gloss, lemma] of await load(`index-${shard}`)) {
        const key = fold(word);
        if (key.startsWith(wanted)) yield { word, position, gloss, lemma, isWhole: key === wanted };
        else if (key > wanted) return;
      }
    }
  }

  // The same, with what was typed exactly put first.
  async function* search(text) {
    const typed = text.normalize("NFC");
    let whole = [];
    const ranked = () => whole.sort((a, b) => (b.word === typed) - (a.word === typed));
    for await (const hit of startingWith(typed)) {
      if (hit.isWhole) {
        whole.push(hit);
      } else {
        yield* ranked();
        whole = [];
        yield hit;
      }
    }
    yield* ranked();
  }

  async function at(position) {
    const page = lastWhere(catalogue.pageStarts, (start) => start <= position);
    const [word, gloss, articles] = (await load(`page-${page}`))[position - catalogue.pageStarts[page]];
    return { word, position, gloss, articles };
  }

  async function* under(letter) {
    for (const [start, end] of new Map(catalogue.letters).get(letter) ?? []) {
      for (let position = start; position < end; position++) yield await at(position);
    }
  }

  return { receive: (name, data) => received.set(name, data), search, under, at };
})();
