// Loads the shards of the tables and lists as they are needed.

const Dictionary = (() => {
  const received = new Map();
  const loading = new Map();

  // As a script, because a page opened from file:// may not fetch.
  function load(name) {
    if (!loading.has(name)) {
      loading.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = `${catalogue.folder}/${name}.js`;
        script.onload = script.onerror = () => {
          script.remove();
          if (received.has(name)) return resolve(received.get(name));
          loading.delete(name);
          reject(new Error(catalogue.labels.not_loaded));
        };
        document.head.append(script);
      }));
    }
    return loading.get(name);
  }

  const cut = (key) => [...key].slice(0, catalogue.keyLength).join("");

  // The shards that may hold the key, or a key that starts with `start`.
  function shardsFor(table, key, start) {
    const shards = catalogue.tables[table];
    const [wanted, opening] = [cut(key), start && cut(start)];
    const isBefore = (shard) => shard && Folding.compare(shard[1], wanted) < 0;
    return shards
      .filter(([, first], index) => isBefore(shards[index])
        ? !isBefore(shards[index + 1])
        : first === wanted || (opening && first.startsWith(opening)))
      .map(([name]) => name);
  }

  const loadAll = async (names) => (await Promise.all(names.map(load))).flat();
  const around = (table, key) => loadAll(shardsFor(table, key));

  async function entry(headword) {
    const [word, ...articles] = (await around("entries", Folding.key(headword))).find(([each]) => each === headword) ?? [];
    return word && { word, articles };
  }

  async function* listed(lists, heading) {
    for (const name of new Map(lists).get(heading) ?? []) {
      for (const [word, gloss] of await load(name)) yield { text: word, word, gloss };
    }
  }

  return { receive: (name, data) => received.set(name, data), shardsFor, loadAll, around, entry, listed };
})();
