"""Figures and pages as real lines, circles and text, for SVG, PDF and PNG.

    figure ──draw──► Drawing ──place──► VectorPage ──► svg(page), pdf(pages), png(page)

Everything is measured in points (1/72 inch) from the top left corner.

- `marks`: the few plain things that a writer knows (`Path`, `Circle`, `Rect`, `Label`, `Image`), and a `Drawing`,
  which is some marks with their bounds.
- `theme`: `LIGHT` and `DARK`. `theme.colour(name)` takes the palette's names: "text", "muted", "border", "sky/20".
- `drawing`: `draw(figure, theme)` gives a `Drawing` that is cropped to its content. A cell of the figure becomes
  6 by 12 points, so a `Viewport(70, 22)` is about as wide as the text of an A4 page.
- `legend`: `draw_legend(view.legend(step, picture), theme, width)` gives a `Drawing` too.
- `panel`: `draw_panel(panel.content(step, viewport), columns, theme)` draws a side panel.
- `typesetting`: a `StyledText` is text in one style. `typeset(runs, width, size, theme)` wraps some into a `Drawing`.
- `page`: a `VectorPage` collects marks. It places drawings, text, rules and boxes.
- `svg`: `svg(page, description)` is one `<svg>` element, for a file or for inlining in HTML.
- `printing`: `pdf(pages, title)` and `png(page)` give bytes, the same each time. They give a notice if no font on
  the machine has some character.

`chips`, `lines`, `regions`, `blocks` and `words` each draw their kinds of shape, and `surroundings` keeps them clear
of each other. `fonts` finds and measures characters, and `artist` is the only module that draws with matplotlib.

    page = VectorPage(*A4)
    y = page.text([StyledText("Prim starts from "), StyledText("A", code=True)], 50, 50, 495, size=12)
    page.rule(50, y + 6, 545, y + 6)
    page.place(draw(picture.figure, page.theme), Area(50, y + 12, 495, 300))
    data = pdf([page], "Worksheet")

Text is never parsed, so any name is safe in a `StyledText` or a shape. Importing these modules does not import
matplotlib; measuring text does, since the fonts come with it.
"""
