// The searches. A hit has the `text` that was found and the headword `word` that it leads to.

const Search = (() => {
  const WHOLE_KINDS = ["exact", "form", "folded"];
  const TRANSLATION_TABLES = ["translations", "inTranslations"];
  // A very common word fills many shards, so its hits are ranked a few shards at a time.
  const SHARDS_AT_ONCE = 2;

  function forRecords(keysOfText) {
    const known = new WeakMap();
    return (record) => known.get(record) ?? known.set(record, keysOfText(record[0])).get(record);
  }

  const [wordKeys, translationKeys, gistKeys] = [Rules.wordKeys, Folding.keys, Rules.gistKeys].map(forRecords);
  const meaningKeys = (record) => [...translationKeys(record), ...gistKeys(record)];
  const holds = (keys, key) => keys.some((each) => ` ${each} `.includes(` ${key} `));

  const hit = (kind, [text, gloss, headword]) => ({ kind, text, gloss, word: headword ?? text });
  const closestFirst = (query, hits) =>
    Folding.sortedBy(hits, (each) => [WHOLE_KINDS.indexOf(each.kind), ...Folding.closeness(query, each.text), each.word]);

  // The records whose keys start with `start`, from `size` shards of each table at a time.
  async function* batches(tables, key, start, size) {
    const lists = tables.map((table) => (key ? Dictionary.shardsFor(table, key, start) : []));
    while (lists.some((names) => names.length)) {
      yield await Dictionary.loadAll(lists.flatMap((names) => names.splice(0, size)));
    }
  }

  // Headwords and forms that are the query, but for what search ignores.
  async function* whole(query) {
    const key = Folding.key(query);
    const kind = ([text, , headword]) =>
      text === query ? (headword ? "form" : "exact") : Rules.isMainWord(query, text) ? "form" : "folded";
    const found = (await Dictionary.around("words", key)).filter((each) => each[0] === query || wordKeys(each).includes(key));
    yield* closestFirst(query, found.map((each) => hit(kind(each), each)));
  }

  // "to go" is listed under "go" only as a word inside it, which is where the first batch is looked through.
  async function* translations(query) {
    const found = await Promise.all(Rules.queryKeys(query).map(async (key) => {
      const [equal, { value: longer = [] }] = await Promise.all([
        Dictionary.around("translations", key),
        batches(TRANSLATION_TABLES, key, `${key} `, SHARDS_AT_ONCE).next(),
      ]);
      return [...equal, ...longer].filter((each) => holds(translationKeys(each), key) && meaningKeys(each).includes(key));
    }));
    yield* closestFirst(query, found.flat().map((each) => hit("translation", each)));
  }

  async function* completions(query) {
    const key = Folding.key(query);
    const matching = (record) => wordKeys(record).find((each) => each.startsWith(key));
    for await (const records of batches(["words"], key, key, 1)) {
      const found = Folding.sortedBy(records.filter(matching), (each) => [matching(each), each.length, each[0]]);
      yield* found.map((each) => hit("prefix", each));
    }
  }

  async function* inside(tables, keysOf, kind, query) {
    const key = Folding.key(query);
    for await (const records of batches(tables, key, `${key} `, SHARDS_AT_ONCE)) {
      yield* closestFirst(query, records.filter((each) => holds(keysOf(each), key)).map((each) => hit(kind, each)));
    }
  }

  async function* translationStarts(query) {
    const key = Folding.key(query);
    const starts = (record) => translationKeys(record).some((each) => ` ${each}`.includes(` ${key}`))
      && meaningKeys(record).some((each) => each.startsWith(key));
    for await (const records of batches(TRANSLATION_TABLES, key, key, 1)) {
      yield* closestFirst(query, records.filter(starts).map((each) => hit("translation-prefix", each)));
    }
  }

  async function* near(query) {
    const key = Folding.key(query);
    const [first, ...rest] = key;
    const allowed = rest.length < 1 ? 0 : rest.length < 4 ? 1 : 2;
    if (!allowed) return;
    const lengths = Array.from({ length: 2 * allowed + 1 }, (_, index) => rest.length + 1 - allowed + index);
    const rests = [key, rest.join(""), rest.slice(1).join(""), first + rest.slice(1).join("")];
    const texts = await Promise.all([
      ...lengths.map((length) => Dictionary.around("byLength", first + String(length).padStart(3, "0"))),
      ...rests.map((each) => Dictionary.around("byRest", each)),
    ]);
    const found = [...new Set(texts.flat(2))]
      .flatMap((text) => Rules.wordKeys(text).map((other) => [Folding.slips(key, other), other, text]))
      .filter(([slips, other]) => slips <= allowed && (slips < 2 || other.startsWith(first)));
    const best = new Set(Folding.sortedBy(found, (each) => each).map(([, , text]) => text));
    yield* [...best].slice(0, catalogue.nearWords).map((text) => hit("near", [text, ""]));
  }

  // Each with its heading, best first, to be read in that order. An entry is given once.
  function sections(query) {
    const { labels } = catalogue;
    const kinds = new Map();
    async function* unseen(hits) {
      for await (const each of hits) if (!kinds.has(each.word) && kinds.set(each.word, each.kind)) yield each;
    }
    async function* inTranslations() {
      yield* inside(TRANSLATION_TABLES, translationKeys, "translation-phrase", query);
      yield* translationStarts(query);
    }
    async function* nearIfNeeded() {
      if ([...kinds.values()].every((kind) => kind === "translation-prefix")) yield* near(query);
    }
    return [
      ["", whole(query)],
      [labels.in_translations, translations(query)],
      [labels.words, completions(query)],
      [labels.in_phrases, inside(["phrases"], wordKeys, "phrase", query)],
      [labels.in_translations, inTranslations()],
      [labels.near, nearIfNeeded()],
    ].map(([heading, hits]) => [heading, unseen(hits)]);
  }

  return { whole, sections };
})();
