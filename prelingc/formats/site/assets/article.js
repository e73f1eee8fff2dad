// An entry as the page shows it: the compiler's HTML, with its links, its number, and what to do with it.

const Article = (() => {
  const { labels, reportTo } = catalogue;
  const title = document.title;

  function crc32(bytes) {
    let sum = -1;
    for (const byte of bytes) {
      sum ^= byte;
      for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
    }
    return (~sum >>> 0).toString(16).padStart(8, "0");
  }

  // The same as `page_name` in plain_pages.py.
  function plainPage(word) {
    const letters = (Folding.key(word).match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 40);
    const bytes = new TextEncoder().encode(word);
    return `${catalogue.plainPages}${letters || crc32(bytes.slice().reverse())}-${crc32(bytes)}.html`;
  }

  function report(name, link) {
    if (/^https?:/i.test(reportTo)) return reportTo.replaceAll("{word}", () => encodeURIComponent(name));
    const subject = encodeURIComponent(`${title}: ${name}`);
    // The path of a file on the reader's own disk is no business of the author's.
    return `mailto:${reportTo}?subject=${subject}&body=${encodeURIComponent(link.startsWith("http") ? link : name)}`;
  }

  function actions(word, place, number) {
    const own = new URL(address({ w: word, ...(place > 1 && { n: place }) }), location.href).href;
    const shared = catalogue.plainPages && plainPage(word) + (place > 1 ? `#n${place}` : "");
    const links = [];
    if (shared) links.push(make("a", { className: "share", href: shared }, labels.link));
    if (reportTo) {
      const href = report(number ? `${word} (${number})` : word, own);
      links.push(make("a", { className: "report", href, rel: "noreferrer" }, labels.report));
    }
    return links.length ? [make("p", { className: "actions" }, ...links)] : [];
  }

  // The compiler has escaped all of the dictionary's own text in `html`.
  function filled(tag, html) {
    const element = make(tag, { innerHTML: html, tabIndex: -1 });
    for (const link of element.querySelectorAll("a[data-n]")) {
      const [{ n }, s] = [link.dataset, link.firstElementChild?.textContent.split(" ")[1]];
      link.href = address({ w: link.firstChild.textContent, ...(n && { n }), ...(s && { s }) });
    }
    Shards.fillMedia(element);
    return element;
  }

  // Homographs are counted only where their author has numbered none of them.
  function all({ word, articles }) {
    const elements = articles.map((html) => filled("article", html));
    const isCounted = elements.length > 1 && !elements.some((each) => each.querySelector(".homograph"));
    for (const [index, element] of elements.entries()) {
      const count = isCounted ? String(index + 1) : "";
      const headword = element.querySelector("header h2");
      if (count) headword?.after(make("sup", { className: "homograph" }, count));
      const href = address({ w: word, ...(index && { n: index + 1 }) });
      const permalink = make("a", { className: "permalink", href, title: labels.link }, (!headword && count) || "#");
      permalink.classList.toggle("left", element.querySelector("header")?.dir === "rtl");
      element.prepend(permalink);
      element.append(...actions(word, index + 1, element.querySelector(".homograph")?.textContent ?? count));
    }
    return elements;
  }

  return { all, frontMatter: (html) => Object.assign(filled("article", html), { className: "page" }) };
})();
