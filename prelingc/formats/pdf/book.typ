// The look of the entries. The dictionary's own text only ever arrives as strings.

#let settings = json("settings.json")
#let (width, height) = (settings.width * 1pt, settings.height * 1pt)
#let is-wide = width > 180mm
#let size = if is-wide { 10pt } else { 9pt }
#let margin = calc.min(width * 0.09, 19mm)
#let top-margin = 1.55 * margin
#let accent = rgb("#1d4f7a")
#let muted = luma(80)
#let direction(language) = if language.dir == "rtl" { rtl } else { ltr }

// Text is isolated from neighbours that run another way. Typst's own `dir` can crash at a paragraph's end.
#let isolated(way, body) = if way == none { body } else {
  if way == ltr { "\u{2066}" } else { "\u{2067}" }
  body
  "\u{2069}"
}
#let label-way = if settings.is-mixed { direction(settings.labels) }
#let say(lang, way, body, ..style) = text(lang: lang, ..style, isolated(way, body))
#let vernacular = say.with(font: settings.fonts.headwords)

// The binder makes a link of this address, wherever in the book its target is.
#let go-to(target, body) = link("book:" + target, body)
// Each paragraph and heading has one, by which the press learns its page.
#let item = [#metadata(none)<item>]
#let tell = [#metadata(each => {
  let place = each.location().position()
  (place.page - 1, (height - place.y + 1.5 * size).pt(), place.y < top-margin + 1.3 * size)
})<tell>]

#let bold(body) = text(weight: "bold", body)
#let aside(body) = text(size: 0.9em, fill: muted, body)
#let small(body) = text(size: 0.92em, body)
#let big(body) = text(size: 1.1em, body)
#let raised(number) = super(typographic: false, size: 0.65em, number)

#let headword(lang, way, body) = vernacular(lang, way, body, weight: "bold", fill: accent) + item
#let homograph(number) = text(weight: "bold", fill: accent, raised(number))
#let phonetic(body) = text(font: settings.fonts.headwords, isolated(if settings.is-mixed { ltr }, "[" + body + "]"))
#let pos = say.with(style: "italic", size: 0.92em, fill: muted)
#let groups(lang, way, body) = say(lang, way, "(" + body + ")", size: 0.88em, fill: muted)
#let sense(number) = text(weight: "bold", fill: accent, number)
#let note = say.with(size: 0.92em)
#let example(lang, way, body) = {
  pdf.artifact(text(fill: accent, "◆\u{a0}", size: 0.7em, baseline: -0.1em))
  vernacular(lang, way, emph(body))
}
#let language(tag) = text(fill: muted, isolated(if settings.is-mixed { ltr }, smallcaps(tag)))
#let labelled(body) = text(size: 0.92em, isolated(label-way, body))
#let tag(name) = text(lang: settings.labels.lang, fill: muted, style: "italic", name + ":")
#let reference(row, lang, way, word, homograph, sense) = go-to("e" + str(row), vernacular(lang, way, fill: accent, {
  // A suffix comes in a box, after which a line could end.
  let numbered = if homograph == "" { word } else if type(word) == str { word + raised(homograph) } else {
    box(word + raised(homograph))
  }
  numbered
  if sense > 0 { "\u{a0}" + str(sense) }
}))

#let entry(body) = par(hanging-indent: 0.9em, body)
#let subentry(body) = block(above: 0.52em, inset: if settings.headwords.dir == "rtl" { (right: 0.9em) } else { (left: 0.9em) }, entry(body))
#let pointer(word, parent) = context entry(word + if text.dir == rtl { " ←\u{a0}" } else { " →\u{a0}" } + parent)
#let found(lang, way, leading, word, senses) = entry({
  say(lang, way, leading + bold(word))
  item
  " "
  senses
})

#let fitted(path, alt, most-width, most-height) = layout(space => {
  let wide = image(path, alt: alt, width: most-width * space.width)
  let limit = calc.min(most-height * space.width, 0.6 * height)
  if measure(wide).height > limit { image(path, alt: alt, height: limit) } else { wide }
})
#let picture(path, word, caption) = figure(
  fitted(path, word, 0.8, 0.8),
  caption: vernacular(settings.headwords.lang, none, word, weight: "bold") + if caption != none { " " + caption },
)
#let letter(name) = heading(level: 2, name)

// What all pages have in common. A gathering may start on an even page, where the spine is on the other side.
#let pages(first-page, body) = {
  set text(font: settings.fonts.translations, size: size, hyphenate: false)
  // Lines are evenly spaced, whatever their fonts.
  set text(top-edge: 0.66em, bottom-edge: 0em)
  set page(
    width: width,
    height: height,
    binding: if (settings.headwords.dir == "rtl") == calc.odd(first-page) { right } else { left },
    margin: (inside: 1.2 * margin, outside: 0.85 * margin, top: top-margin, bottom: 1.2 * margin),
  )
  set heading(bookmarked: false)
  set figure(numbering: none, gap: 0.5em)
  show figure: set block(above: 0.7em, below: 1em)
  show figure.caption: set text(size: 0.88em)
  tell
  body
}

#let running-head(plan) = context {
  let index = here().page() - 1
  let words = plan.guide-words
  let (first, last) = words.at(index, default: if words == () { ("", "") } else { (words.last().last(),) * 2 })
  let cut(word) = if word.clusters().len() > 28 { word.clusters().slice(0, 27).join() + "…" } else { word }
  set text(font: settings.fonts.headwords) if not plan.is-finder-list
  if index > 0 or plan.title == none {
    grid(
      columns: (1fr, auto, 1fr),
      align: (start, center, end),
      stroke: (bottom: 0.4pt + muted),
      inset: (bottom: 0.5em),
      bold(cut(first)), text(fill: muted, str(plan.first-page + index)), bold(cut(last)),
    )
  }
}

// The press has it laid out twice: first without guide words, to learn them and how many items to keep.
#let gathering(items) = {
  let plan = json(bytes(sys.inputs.plan))
  let is-final = plan.guide-words != none
  set document(date: datetime(year: 1970, month: 1, day: 1))
  set text(lang: plan.language.lang, dir: direction(plan.language))
  set page(
    columns: if plan.is-finder-list and is-wide { 3 } else { 2 },
    header: if is-final { running-head(plan) },
    footer: if is-final and plan.title != none {
      context if here().page() == 1 { align(center, text(fill: muted, str(plan.first-page))) }
    },
  )
  show: pages.with(plan.first-page)
  set columns(gutter: 1.7em)
  set par(leading: 0.48em, spacing: if plan.is-finder-list { 0.52em } else { 0.72em })
  show heading.where(level: 1): each => text(size: 2 * size, fill: accent, each.body)
  show heading.where(level: 2): each => block(width: 100%, above: 1.6em, below: 1em, sticky: true, {
    set text(font: settings.fonts.headwords) if not plan.is-finder-list
    let rule = box(width: 1fr, baseline: -0.5em, line(length: 100%, stroke: 0.5pt + accent))
    place(item)
    rule + h(0.7em) + text(size: 1.9 * size, fill: accent, each.body) + h(0.7em) + rule
  })
  if plan.title != none {
    let title = heading(say(settings.labels.lang, label-way, plan.title))
    place(top + center, scope: "parent", float: true, clearance: 2.2em, title)
  }
  items.slice(0, plan.count).join()
}
