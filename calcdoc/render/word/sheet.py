"""One calculation: its answer, its givens and its working."""

from collections.abc import Iterator

from calcdoc.render.view import grids
from calcdoc.render.view.front import FrontView
from calcdoc.render.view.markdown import Paragraph
from calcdoc.render.view.sheet import (
    BlockView,
    FigureView,
    HeadingView,
    ImageView,
    NoteView,
    SheetView,
    StepView,
    TableView,
)
from calcdoc.render.view.stationery import Stationery
from calcdoc.render.word.equations import displayed, inline, words
from calcdoc.render.word.markup import (
    QUIET,
    STRONG,
    TINT,
    Ink,
    XmlNode,
    border,
    cell,
    keep_with_next,
    line_break,
    node,
    paragraph,
    row,
    run,
    shading,
    tab,
    table,
)
from calcdoc.render.word.pictures import Pictures
from calcdoc.render.word.styles import STEP_INDENT
from calcdoc.render.word.tables import grid_table
from calcdoc.sheet.symbols import plain_text
from calcdoc.typeset.latex import Line
from calcdoc.typeset.rows import rows

# Word sets equations as the text, but LibreOffice at 12 pt and loosely; rows must fit in both.
_MEASURED_SIZE = 13.5
_LIST_INDENT = 14.0
_GUTTER = 12.0
_VERDICT_STYLES = {"FAIL": "VerdictFailed", "INCOMPLETE": "VerdictIncomplete"}


def anchored(name: str, number: int, *content: XmlNode) -> list[XmlNode]:
    """Each anchor of a document needs a number of its own."""
    return [
        node("w:bookmarkStart", id=number, name=name),
        *content,
        node("w:bookmarkEnd", id=number),
    ]


def verdict(judged: SheetView | FrontView) -> XmlNode:
    style = _VERDICT_STYLES.get(judged.verdict, "Verdict")
    said = [run(judged.verdict, Ink(bold=True, size=12)), run(f"   {judged.tally}")]
    if judged.scope:
        said += [line_break(), run(f"Scope: {judged.scope}")]
    return paragraph(style, *said)


def sheet_body(
    sheet: SheetView, title: str, number: int, page: Stationery, pictures: Pictures
) -> Iterator[XmlNode]:
    width = page.text_width
    yield paragraph("Heading1", *anchored(f"member{number}", number, run(title)))
    yield verdict(sheet)
    for label, texts in (("Failure. ", sheet.failures), ("Warning. ", sheet.warnings)):
        yield from (paragraph("Notice", run(label, STRONG), *words(text)) for text in texts)
    if sheet.revision_note:
        yield paragraph("Notice", run(sheet.revision_note))
    yield from _overview(sheet, page, pictures)
    if sheet.checks or sheet.unchecked:
        yield from grid_table(grids.checks(sheet, width))
    if sheet.givens:
        yield paragraph("Heading2", run("Givens"))
        yield from grid_table(grids.givens(sheet, width))
    yield from _scope(sheet)
    if sheet.blocks:
        yield paragraph("Heading2", run("Calculation"))
    tail = sheet.tail
    for index, block in enumerate(sheet.blocks):
        nodes = _block(block, sheet, width, pictures)
        yield from nodes if index < tail else map(keep_with_next, nodes)
    yield from _ending(sheet, width)


def _ending(sheet: SheetView, width: float) -> Iterator[XmlNode]:
    if sheet.notation:
        yield paragraph("Heading2", run("Notation"))
        yield paragraph("Note", run(sheet.notation_key, QUIET), keep=True)
        yield from map(keep_with_next, grid_table(grids.notation(sheet, width)))
    if sheet.references:
        yield paragraph("Heading2", run("References"))
    for number, text in enumerate(sheet.references, 1):
        item = run(f"{number}."), tab(), *words(text)
        keep = number < len(sheet.references)
        yield paragraph("Note", *item, keep=keep, indent=_LIST_INDENT, hanging=_LIST_INDENT)


def _overview(sheet: SheetView, page: Stationery, pictures: Pictures) -> list[XmlNode]:
    cover = grids.cover_width(sheet)
    width = page.text_width - (cover + _GUTTER if cover else 0)
    client = {"Client": page.project.client} if page.project.client else {}
    facts = [
        paragraph("Basis", run(name, STRONG), tab(), run(text))
        for name, text in (client | sheet.basis).items()
    ]
    facts.append(paragraph("Gap"))
    if sheet.results:
        facts += grid_table(grids.results(sheet, width))
    if sheet.cover is None:
        return facts
    caption = sheet.cover.caption
    drawing = [
        paragraph("Figure", pictures.figure(sheet.cover.picture, cover or width, caption)),
        paragraph("Caption", run(caption), align="center"),
    ]
    if not cover:
        return drawing + facts
    cells = [cell(width + _GUTTER, facts), cell(cover, drawing)]
    return [table([width + _GUTTER, cover], [row(cells)], padding=0), paragraph("Gap")]


def _scope(sheet: SheetView) -> Iterator[XmlNode]:
    items = [words(text) for text in sheet.assumptions]
    if sheet.exclusions:
        items.append(
            [run("Outside this calculation: ", STRONG), *words(" ".join(sheet.exclusions))]
        )
    if not sheet.blocks:
        text = (part for item in items for part in (*item, run(" ")))
        ending = run("Step numbers are those of the full calculation.")
        yield paragraph("TableText", run("Assumptions. ", STRONG), *text, ending)
        return
    if items:
        yield paragraph("Heading2", run("Assumptions and scope"))
    for item in items:
        yield paragraph("Note", run("•"), tab(), *item, indent=_LIST_INDENT, hanging=_LIST_INDENT)


def _block(block: BlockView, sheet: SheetView, width: float, pictures: Pictures) -> list[XmlNode]:
    match block:
        case HeadingView(text):
            return [paragraph("Heading3", *words(text))]
        case NoteView(paragraphs):
            return [_note(item) for item in paragraphs]
        case StepView():
            return _step(block, width, barred=block.number in sheet.revised)
        case TableView():
            return [
                paragraph("Caption", *_caption("Table", block), keep=True),
                *grid_table(grids.data(block, width)),
                *_formulas(block.formulas, width),
            ]
        case FigureView():
            picture = pictures.figure(block.picture, width, plain_text(block.caption))
        case ImageView():
            box = min(block.width, width), float("inf")
            picture = pictures.image(block.image, box, plain_text(block.caption))
    caption = paragraph("Caption", *_caption("Figure", block), align="center")
    return [paragraph("Figure", picture), caption]


def _caption(label: str, block: TableView | FigureView | ImageView) -> list[XmlNode]:
    return [run(f"{label} {block.number} ", STRONG), *words(block.caption)]


def _formulas(lines: list[Line], width: float) -> list[XmlNode]:
    """Side by side, unless one is too long for a row."""
    found = [rows(line, _MEASURED_SIZE, width) for line in lines]
    if not found or any(len(each) > 1 for each in found):
        return [part for line in lines for part in _equation(line, 0, width)]
    content = (part for (only,) in found for part in (inline(only.elements), run(" " * 6)))
    return [paragraph("Equation", *content)]


def _note(note: Paragraph) -> XmlNode:
    content = [run(note.marker), tab()] if note.marker else []
    for span in note.spans:
        ink = Ink("Code" if span.code else "", span.bold, span.italic)
        content += [run(span.text, ink)] if span.code else words(span.text, ink)
    hanging = _LIST_INDENT if note.marker else 0
    return paragraph("Note", *content, indent=_LIST_INDENT * note.depth, hanging=hanging)


def _step(step: StepView, width: float, *, barred: bool) -> list[XmlNode]:
    said = [run(str(step.number), QUIET), tab(), *words(step.label + step.text)]
    if step.source:
        said.append(run(f" ({step.source})", QUIET))
    if step.outcome:
        ink = Ink("OutcomeFailed" if step.outcome == "FAIL" else "Outcome")
        said += [run("  "), run(f"\u00a0{step.outcome}\u00a0", ink)]
        if step.utilisation != "n/a":
            said.append(run(f"  utilisation {step.utilisation}"))
    if step.clause:
        said += [tab(), run(step.clause.replace(" ", "\u00a0"), QUIET)]
    # A check is a shaded cell, which takes the bar itself.
    has_bar = barred and not step.outcome
    parts = [paragraph("Step", *said, keep=bool(step.line) and not step.outcome, barred=has_bar)]
    if step.line:
        parts += _equation(step.line, STEP_INDENT, width, barred=has_bar)
    if step.conclusion:
        parts.append(paragraph("Note", *words(step.conclusion), indent=STEP_INDENT, barred=has_bar))
    if not step.outcome:
        return parts
    bar = border("right", 2.25) if barred else None
    return [
        paragraph("Gap", keep=True),
        table([width], [row([cell(width, parts, shading(TINT))])], bar, padding=0),
    ]


def _equation(line: Line, indent: float, width: float, *, barred: bool = False) -> list[XmlNode]:
    found = rows(line, _MEASURED_SIZE, width - indent)
    return [
        paragraph(
            "Equation",
            displayed(r.elements),
            keep=r is not found[-1],
            barred=barred,
            indent=indent + r.indent,
        )
        for r in found
    ]
