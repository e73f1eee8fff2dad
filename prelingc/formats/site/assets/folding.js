// What search ignores, and how it ranks. This follows language/folding.py and language/ranking.py.

const Folding = (() => {
  const table = new Map(Object.entries(catalogue.folding));
  const optionalPart = new RegExp(catalogue.optionalPart, "g");
  const apostrophe = new RegExp(`[${catalogue.apostrophes}]`, "g");
  const [nasal, anusvara] = [new RegExp(catalogue.nasal[0], "g"), catalogue.nasal[1]];

  function foldCharacter(character) {
    const parts = table.has(character) ? character : character.normalize("NFKD").toLowerCase();
    return Array.from(parts, (part) => table.get(part) ?? part).join("");
  }

  const key = (text) =>
    Array.from(text.normalize("NFC"), foldCharacter).join("").replace(nasal, anusvara).split(" ").filter(Boolean).join(" ");

  function keys(text) {
    const spellings = new Set([text, text.replace(optionalPart, ""), text.replace(apostrophe, " ")]);
    return Array.from(spellings, key).filter(Boolean);
  }

  // By code points, as the tables are sorted. JavaScript's own order differs above U+FFFF.
  function compare(a, b) {
    let place = 0;
    while (place < a.length && a[place] === b[place]) place++;
    return (a.codePointAt(place) ?? -1) - (b.codePointAt(place) ?? -1);
  }

  // How many characters are added, dropped or changed, or neighbours swapped.
  function slips(first, second) {
    const [a, b] = [[...first], [...second]];
    let before, above = Array.from({ length: b.length + 1 }, (_, j) => j);
    for (let i = 1; i <= a.length; i++) {
      const row = [i];
      for (let j = 1; j <= b.length; j++) {
        row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] !== b[j - 1]));
        if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
          row[j] = Math.min(row[j], before[j - 2] + 1);
        }
      }
      [before, above] = [above, row];
    }
    return above[b.length];
  }

  // `measure` gives each item a list of numbers and texts, to be compared in turn.
  function sortedBy(items, measure) {
    const differ = (a, b) => (typeof a === "string" ? compare(a, b) : a - b);
    return items
      .map((item) => [measure(item), item])
      .sort(([a], [b]) => a.reduce((order, part, index) => order || differ(part, b[index]), 0))
      .map(([, item]) => item);
  }

  const closeness = (query, text) => [slips(query.toLowerCase(), text.toLowerCase()), slips(query, text), text];

  return { key, keys, compare, slips, sortedBy, closeness };
})();
