// Finds the shards of the tables and lists that hold a key or a heading.

const Dictionary = (() => {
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

  const loadAll = async (names) => (await Promise.all(names.map(Shards.load))).flat();
  const around = (table, key) => loadAll(shardsFor(table, key));

  async function entry(headword) {
    const [word, ...articles] = (await around("entries", Folding.key(headword))).find(([each]) => each === headword) ?? [];
    return word && { word, articles };
  }

  async function* listed(lists, heading) {
    for (const name of new Map(lists).get(heading) ?? []) {
      for (const [word, gloss] of await Shards.load(name)) yield { text: word, word, gloss };
    }
  }

  return { shardsFor, loadAll, around, entry, listed };
})();
