// Lays out the blocks that prestress_gui.report builds. Only the program's own formulas are evaluated as markup.
#let data = json(bytes(sys.inputs.content))
#let grey = luma(90)
#let rule = 0.3pt + luma(215)
#let alarm = rgb("#b3261e")
#let pixel = 0.72pt

// A long word may break anywhere, so that it cannot run off the page.
#let wrappable(body) = {
  show regex("[^\s]{20,}"): word => word.text.clusters().intersperse(sym.zws).join()
  body
}

#set document(title: data.title)
#set text(font: "Libertinus Serif", size: 9.5pt, number-width: "tabular", hyphenate: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set page(
  paper: data.paper,
  margin: (x: 18mm, top: 31mm, bottom: 17mm),
  header-ascent: 4mm,
  header: context {
    set text(size: 8.5pt)
    table(
      columns: (1fr, 45mm, 28mm, 24mm),
      rows: (6mm, 6mm),
      stroke: 0.5pt,
      inset: (x: 5pt, y: 2pt),
      align: horizon,
      table.cell(rowspan: 2, block(
        height: 100%,
        clip: true,
        align(horizon, text(size: if data.title.len() > 70 { 7.5pt } else { 11pt }, weight: "bold", wrappable(data.title))),
      )),
      text(fill: grey)[Designed], text(fill: grey)[Date],
      table.cell(rowspan: 2, align: center + horizon)[Page #counter(page).display("1 of 1", both: true)],
      text(fill: grey)[Checked], text(fill: grey)[Date],
    )
  },
  footer: text(size: 7.5pt, fill: grey)[#data.program, printed #data.date],
)
#set heading(numbering: (..numbers) => if numbers.pos().len() == 1 { str(numbers.pos().first()) })
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.9em)
#show heading.where(level: 2): it => block(above: 1.3em, below: 0.6em, sticky: true, text(size: 10pt, it.body))
#show math.equation: set text(size: 9pt)

#let formula(source) = eval("$" + source + "$")

// What cannot wrap is shrunk, so that nothing runs off the page.
#let shrunk-to(width, body) = {
  let natural = measure(body).width
  if natural <= width { body } else { box(scale(width / natural * 100%, reflow: true, box(width: natural, body))) }
}

#let paint(name) = if name == "ink" { black } else if name == "" { none } else { rgb(name) }

#let pen(style) = if style != none {
  let thickness = style.width * 0.75 * pixel
  stroke(
    paint: paint(style.colour),
    thickness: thickness,
    join: "round",
    dash: if style.dash.len() > 0 { style.dash.map(length => length * thickness) },
  )
}

#let draw-item(item) = if item.type == "shape" {
  let segments = for ring in item.rings {
    let points = ring.map(point => (point.at(0) * pixel, point.at(1) * pixel))
    (curve.move(points.first()), ..points.slice(1).map(curve.line))
    if item.fill != "" { (curve.close(mode: "straight"),) }
  }
  if segments != none { place(curve(fill: paint(item.fill), fill-rule: "even-odd", stroke: pen(item.style), ..segments)) }
} else if item.type == "dot" {
  let corner(centre) = (centre - item.radius) * pixel
  place(dx: corner(item.x), dy: corner(item.y), circle(radius: item.radius * pixel, fill: paint(item.colour)))
} else {
  context {
    let weight = if item.is_bold { "bold" } else { "regular" }
    let words = text(size: 8.5pt, weight: weight, fill: paint(item.colour), item.text)
    let label = box(inset: (y: 1.8pt), box(fill: rgb("#ffffffd8"), outset: 0.8pt, words))
    label = shrunk-to(430pt, label)
    let size = measure(label)
    place(
      dx: item.x * pixel - item.anchor.at(0) * size.width,
      dy: item.y * pixel - item.anchor.at(1) * size.height,
      box(width: size.width + 1pt, label),
    )
  }
}

#let draw(b) = align(center, block(
  width: b.width * pixel,
  height: b.height * pixel,
  breakable: false,
  align(top + left, b.items.map(draw-item).join()),
))

#let draw-table(b) = {
  if b.title != "" { heading(level: 2, b.title) }
  set text(size: 8.5pt)
  let is-crowded = b.headings.len() > 7 and b.text_columns.len() < 3
  let head(column, words) = {
    let (name, ..unit) = words.split("\n")
    if is-crowded { name = name.replace(regex(" (\S+)$"), last => "\n" + last.captures.first()) }
    if column > 0 and b.symbols.len() > 0 { formula(b.symbols.at(column - 1)) } else { strong(name) }
    if unit.len() > 0 { linebreak() + text(fill: grey, unit.first()) }
  }
  let cell(row, words) = if row in b.failed_rows { text(fill: alarm, weight: "bold", words) } else { words }
  set text(size: 8pt) if b.headings.len() > 10
  // A crowded table shares the page's width in proportion to what its columns hold.
  let share(column) = {
    let longest = b.rows.map(cells => cells.at(column)).sorted(key: str.len).at(-1, default: "")
    let widths = (head(column, b.headings.at(column)), longest).map(it => measure(it).width)
    (calc.min(calc.max(..widths), 55pt).pt() + 5) * 1fr
  }
  context block(breakable: b.rows.len() > 24, table(
    columns: range(b.headings.len()).map(column => if is-crowded { share(column) } else { auto }),
    align: (column, row) => (if column in b.text_columns { left } else { right }) + (if row == 0 { bottom } else { top }),
    inset: (x: if is-crowded { 1.5pt } else { 6pt }, y: 2.7pt),
    stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { rule }),
    table.header(..b.headings.enumerate().map(((column, words)) => head(column, words))),
    ..b.rows.enumerate().map(((row, cells)) => cells.map(words => cell(row, words))).flatten(),
  ))
}

#let draw-pairs(b) = {
  set text(size: 9pt)
  block(breakable: false, grid(
    columns: (1fr, 1.15fr, 1fr, 1.15fr),
    column-gutter: 6pt,
    row-gutter: 5pt,
    ..b.entries.map(((label, value)) => (text(fill: grey, label), value)).flatten(),
  ))
}

#let draw-step(step) = layout(room => {
  let result = "= " + step.results.join(" = ")
  let parts = if step.formula == "" { (step.symbol + " " + result,) } else {
    (step.symbol + " = " + step.formula, "= " + step.numbers, result)
  }
  // As many of the three parts on a line as fit; a part that is too long by itself wraps at its operators.
  let fits(source) = measure(formula(source)).width <= room.width
  let lines = parts.slice(1).fold((parts.first(),), (lines, part) => {
    if fits(lines.last() + " " + part) { lines.slice(0, -1) + (lines.last() + " " + part,) } else { lines + ("quad " + part,) }
  })
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 5pt)
  lines.map(formula).join(linebreak())
  for conversion in step.conversions { linebreak() + text(fill: grey)[#h(1em) with #formula(conversion)] }
})

#let draw-steps(b) = {
  heading(level: 2, b.title)
  set table.cell(breakable: false)
  table(
    columns: (42mm, 1fr, 24mm),
    align: (left + horizon, left + horizon, right + horizon),
    inset: (x: 3.5pt, y: 3.2pt),
    stroke: (x: none, y: rule),
    ..b.steps.map(step => (
      text(size: 8.5pt, step.title),
      draw-step(step),
      text(size: 7pt, fill: grey, step.source),
    )).flatten(),
  )
}

#show: wrappable
#for b in data.blocks {
  if b.type == "heading" {
    if b.on_new_page { pagebreak(weak: true) }
    heading(level: b.level, b.text)
  } else if b.type == "paragraph" {
    par(b.text)
  } else if b.type == "bullets" {
    list(..b.lines)
  } else if b.type == "banner" {
    let colour = if b.is_good { black } else { alarm }
    block(width: 100%, inset: 6pt, stroke: 0.8pt + colour, text(weight: "bold", fill: colour, b.text))
  } else if b.type == "pairs" {
    draw-pairs(b)
  } else if b.type == "table" {
    draw-table(b)
  } else if b.type == "drawing" {
    draw(b)
  } else if b.type == "steps" {
    draw-steps(b)
  }
}
