// The look of the pages before the dictionary.

#import "book.typ": *

#let title-page(about) = page(footer: none, {
  set align(center)
  set par(spacing: 1.2em, justify: false)
  show title: set text(size: 2.6 * size, fill: accent)
  v(2fr)
  title(about.title)
  v(0.4em)
  line(length: 28%, stroke: 0.8pt + accent)
  v(0.6em)
  par(text(size: 1.4em, style: "italic", about.languages))
  v(1fr)
  for author in about.authors { par(text(size: 1.25em, author)) }
  v(3fr)
  par(text(fill: muted, about.edition))
})

#let imprint(about) = page(footer: none, {
  set text(size: size)
  set par(justify: false)
  v(1fr)
  for (name, body) in about.details { par({ bold(name); linebreak(); body }) }
  for notice in about.notices { par(notice) }
})

#let contents(name, sections) = context {
  let row(body, number) = par(justify: false, {
    body
    box(width: 1fr, inset: (x: 0.4em), pdf.artifact(repeat(gap: 0.3em, text(fill: muted, "."))))
    number
  })
  heading(name + item)
  for each in query(<chapter>) {
    link(each.location(), row(each.value, numbering("i", each.location().page())))
  }
  v(0.6em)
  for (target, title, number) in sections { go-to(target, row(bold(title), str(number))) }
}

// Its title is listed in the contents, and has a bookmark.
#let chapter(name, body, is-short: false) = {
  if is-short { v(2em, weak: true) } else { pagebreak(weak: true) }
  heading(name + item + [#metadata(name)<chapter>])
  body
}

#let alphabet(letters) = {
  let cell((spellings, target, number)) = grid.cell(breakable: false, stroke: 0.4pt + luma(170), {
    text(font: settings.fonts.headwords, lang: settings.headwords.lang, size: 1.35em, spellings)
    linebreak()
    text(size: 0.75em, fill: muted, if target == "" { "\u{a0}" } else { go-to(target, str(number)) })
  })
  set text(dir: direction(settings.headwords))
  set par(justify: false, leading: 0.5em)
  grid(
    columns: (1fr,) * calc.max(4, calc.min(10, int(width / 18mm))),
    align: center + horizon,
    inset: (x: 0.2em, y: 0.55em),
    ..letters.map(cell),
  )
}

#let abbreviations(pairs) = {
  set text(size: size)
  set par(justify: false, leading: 0.48em)
  let half = calc.ceil(pairs.len() / 2)
  let column(pairs) = table(
    columns: (auto, 1fr),
    stroke: none,
    inset: (x: 0pt, y: 0.28em),
    column-gutter: 0.9em,
    ..pairs.flatten(),
  )
  if pairs.len() < 12 { column(pairs) } else {
    grid(columns: (1fr, 1fr), column-gutter: 1.7em, column(pairs.slice(0, half)), column(pairs.slice(half)))
  }
}

#let ruled-table(alignments, head, cells) = table(
  columns: alignments.len(),
  align: alignments,
  stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { 0.3pt + luma(190) }),
  table.header(..head.map(bold)),
  ..cells,
)
#let illustration(path, alt, caption) = figure(fitted(path, alt, 0.9, 0.9), caption: caption)
// A paragraph that does not run the way that the labels do.
#let opposite(way, body) = block(width: 100%, align(if way == rtl { right } else { left }, par(isolated(way, body))))

#let front(about, contents-name, sections, chapters) = {
  set document(title: about.title, author: about.names, date: about.date)
  set text(lang: settings.labels.lang, dir: direction(settings.labels))
  show: pages.with(1)
  set page(footer: context align(center, text(size: size, fill: muted, numbering("i", here().page()))))
  set text(size: 1.12 * size)
  set par(justify: true)
  show heading: set par(justify: false)
  show heading: set text(size: 1.15 * size, fill: accent)
  show heading.where(level: 1): set text(size: 2 * size)
  show heading.where(level: 1): set block(below: 1em)
  show heading.where(level: 2): set text(size: 1.4 * size)
  show table: set par(justify: false)
  show raw: set text(font: ("DejaVu Sans Mono", ..settings.fonts.translations))
  title-page(about)
  imprint(about)
  contents(contents-name, sections)
  chapters.join()
  item
  if json(bytes(sys.inputs.plan)).ends-blank { page(footer: none, []) }
}
