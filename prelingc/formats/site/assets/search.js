// The searches. A hit has the `text` that was found and the headword `word` that it leads to.

const Search = (() => {
  const WHOLE_KINDS = ["exact", "form", "folded"];
  // A very common word fills many shards, so its hits are ranked a few shards at a time.
  const SHARDS_AT_ONCE = 2;
  const keysByRecord = new WeakMap();

  function keysOf(record) {
    if (!keysByRecord.has(record)) keysByRecord.set(record, Folding.keys(record[0]));
    return keysByRecord.get(record);
  }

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
    const kind = (record) => (record[0] !== query ? "folded" : record[2] ? "form" : "exact");
    const found = (await Dictionary.around("words", key)).filter((each) => each[0] === query || keysOf(each).includes(key));
    yield* closestFirst(query, found.map((each) => hit(kind(each), each)));
  }

  async function* translations(query) {
    const key = Folding.key(query);
    const found = (await Dictionary.around("translations", key)).filter((each) => keysOf(each).includes(key));
    yield* closestFirst(query, found.map((each) => hit("translation", each)));
  }

  async function* completions(query) {
    const key = Folding.key(query);
    const matching = (record) => keysOf(record).find((each) => each.startsWith(key));
    for await (const records of batches(["words"], key, key, 1)) {
      const found = Folding.sortedBy(records.filter(matching), (each) => [matching(each), each.length, each[0]]);
      yield* found.map((each) => hit("prefix", each));
    }
  }

  async function* inside(tables, kind, query) {
    const key = Folding.key(query);
    for await (const records of batches(tables, key, `${key} `, SHARDS_AT_ONCE)) {
      const found = records.filter((record) =>
        !keysOf(record).includes(key) && keysOf(record).some((each) => ` ${each} `.includes(` ${key} `)));
      yield* closestFirst(query, found.map((each) => hit(kind, each)));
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
      .flatMap((text) => Folding.keys(text).map((other) => [Folding.slips(key, other), other, text]))
      .filter(([slips, other]) => slips <= allowed && (slips < 2 || other.startsWith(first)));
    const best = new Set(Folding.sortedBy(found, (each) => each).map(([, , text]) => text));
    yield* [...best].slice(0, catalogue.nearWords).map((text) => hit("near", [text, ""]));
  }

  // Each with its heading, best first.
  const sections = (query) => [
    ["", whole(query)],
    [catalogue.labels.in_translations, translations(query)],
    [catalogue.labels.words, completions(query)],
    [catalogue.labels.in_phrases, inside(["phrases"], "phrase", query)],
    [catalogue.labels.in_translations, inside(["translations", "inTranslations"], "translation-phrase", query)],
  ];

  return { whole, near, sections };
})();
