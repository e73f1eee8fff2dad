// What search knows of this dictionary's languages. This follows language/search_rules.py.

const Rules = (() => {
  const typed = new Map(catalogue.typed);
  const escaped = (letter) => letter.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const letter = new RegExp(`(${[...typed.keys()].map(escaped).join("|")})`);
  const optionalPart = new RegExp(catalogue.optionalPart, "g");
  const commas = new RegExp(catalogue.commas);
  const [mainOfHeadword, mainOfTranslation] = [catalogue.headwordLeads, catalogue.translationLeads].map((leads) => {
    const start = new RegExp(`^(?:${leads}){1,3}`);
    return (text) => text.replace(start, "");
  });
  const keysOf = (texts) => [...new Set(texts.map(Folding.key))].filter(Boolean);

  // Every other part is a letter. A reader types a letter in one way throughout a word.
  function typings(parts) {
    let choices = [new Map()];
    for (const each of new Set(parts.filter((_, index) => index % 2))) {
      choices = choices
        .flatMap((choice) => typed.get(each).map((spelling) => new Map([...choice, [each, spelling]])))
        .slice(0, catalogue.mostTypings);
    }
    return choices.map((choice) => parts.map((part, index) => (index % 2 ? choice.get(part) : part)).join(""));
  }

  function wordKeys(word) {
    const small = word.toLowerCase();
    const parts = typed.size ? small.normalize("NFD").split(letter) : [];
    const main = mainOfHeadword(small);
    return [word, ...(main === small ? [] : [main]), ...(parts.length > 1 ? typings(parts) : [])].flatMap(Folding.keys);
  }

  function gistKeys(translation) {
    const parts = translation.toLowerCase().replace(optionalPart, "").split(commas).map((part) => part.trim());
    const main = parts.map(mainOfTranslation);
    return parts.length > 1 || main[0] !== parts[0] ? keysOf([...parts, ...main]) : [];
  }

  const isMainWord = (query, headword) => headword !== query && query === mainOfHeadword(headword);
  const queryKeys = (query) => keysOf([query, mainOfTranslation(query.toLowerCase())]);

  return { wordKeys, gistKeys, isMainWord, queryKeys };
})();
