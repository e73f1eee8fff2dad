// The look of the book. The dictionary's own text only ever arrives as strings.

#let accent = rgb("#1d4f7a")
#let muted = luma(85)

// Text that runs against its paragraph is isolated. Typst's own `dir` can crash at a paragraph's end.
#let isolate(mark, body) = { mark; body; "\u{2069}" }
#let from-left = isolate.with("\u{2066}")
#let from-right = isolate.with("\u{2067}")
#let aside(body) = text(size: 0.88em, fill: muted, body)
#let small(body) = text(size: 0.88em, body)
#let big(body) = text(size: 1.1em, body)
#let numbered(word, number) = { word; if number > 0 { super(typographic: false, size: 0.65em, str(number)) } }
#let labelled(name, body) = small({ text(fill: muted, style: "italic", name); ": "; body })
#let reference(target, word, number) = link(target, text(fill: accent, numbered(word, number)))
#let picture(path) = block(above: 0.5em, below: 0.8em, width: 100%, layout(space => {
  let wide = image(path, width: 0.75 * space.width)
  align(center, if measure(wide).height > 0.75 * space.width { image(path, height: 0.75 * space.width) } else { wide })
}))

#let entries = counter("entries")

#let entry(word, number, target, ..parts) = par(hanging-indent: 0.9em, {
  // In a box, so that it is on the page of the headword.
  box[#entries.step()#if target != none [#metadata(none)#target]]
  sym.wj
  text(weight: "bold", fill: accent, numbered(word, number))
  for part in parts.pos() { " "; part }
})

#let letter(name) = heading(name)

// Counting the entries takes a fraction of the memory that asking each for its page would.
#let running-head(all-words) = context {
  let foot = query(selector(<foot>).after(here()))
  let words = if foot == () { () } else { all-words.slice(entries.get().first(), entries.at(foot.first().location()).first()) }
  if words != () {
    let cut(word) = if word.clusters().len() > 28 { word.clusters().slice(0, 27).join() + "…" } else { word }
    grid(
      columns: (1fr, auto, 1fr),
      align: (start, center, end),
      stroke: (bottom: 0.4pt + muted),
      inset: (bottom: 0.5em),
      strong(cut(words.first())), text(fill: muted, counter(page).display()), strong(cut(words.last())),
    )
  }
}

#let front-pages(about) = {
  set align(center)
  set par(spacing: 1.2em)
  v(2fr)
  text(size: 2.5em, weight: "bold", fill: accent, about.title)
  v(0.4em)
  line(length: 28%, stroke: 0.8pt + accent)
  v(0.6em)
  par(text(size: 1.5em, style: "italic", about.languages))
  v(1fr)
  for author in about.authors { par(text(size: 1.3em, author)) }
  v(3fr)
  for notice in about.notices { par(text(fill: muted, notice)) }
  pagebreak()
  set align(start)
  v(1fr)
  for (name, body) in about.details { par({ strong(name); linebreak(); body }) }
}

#let book(about, width, height, fonts, headwords, labels, all-words, body) = {
  let margin = calc.min(width * 0.09, 19mm)
  set document(title: about.title, author: about.plain-authors, date: about.date)
  set text(font: fonts, size: if width > 180mm { 10pt } else { 9pt }, hyphenate: false)
  set page(width: width, height: height, binding: if headwords.dir == rtl { right } else { left })
  set page(margin: (inside: 1.2 * margin, outside: 0.85 * margin, top: 1.55 * margin, bottom: 1.1 * margin))
  text(lang: labels.lang, dir: labels.dir, front-pages(about))
  counter(page).update(0)

  set text(lang: headwords.lang, dir: headwords.dir)
  set page(columns: 2, header: running-head(all-words), footer: [#metadata(none)<foot>])
  set columns(gutter: 1.7em)
  set par(leading: 0.48em, spacing: 0.68em)
  show heading: each => block(width: 100%, above: 1.9em, below: 1.1em, sticky: true, grid(
    columns: (1fr, auto, 1fr),
    column-gutter: 0.7em,
    align: horizon,
    line(length: 100%, stroke: 0.5pt + accent),
    text(size: 1.6em, fill: accent, each.body),
    line(length: 100%, stroke: 0.5pt + accent),
  ))
  body
}
