"""Remembered lines give the very pages that WeasyPrint would set unaided."""

import inspect
import re

from calcdoc.render.pdf.writer import LaidOut

TEXT = "AV office a b c, 1.5 kN·m (Wide) e\u0301 x\ty soft\xadhyphen Мост 12"
STYLES = (
    "",
    "overflow-wrap: anywhere",
    "overflow-wrap: anywhere; font-weight: 600",
    "overflow-wrap: anywhere; letter-spacing: -6pt",
    "overflow-wrap: anywhere; white-space: pre-wrap",
    "overflow-wrap: break-word; font-size: 14pt",
    "text-decoration: underline; text-align: justify",
)
CSS = 'html { font: 9pt "calcdoc Text" } td { border: 1pt solid }'


def test_the_bytes_are_the_same_without_it(monkeypatch):
    texts = (TEXT, TEXT.replace("\xad", ""), TEXT[3:13])
    html = "".join(
        f'<table style="width: {width}pt; {style}"><tr><td>{"<td>".join(texts)}</table>'
        for style in STYLES
        for width in (1, 200)
    )
    first, second = (LaidOut(html, CSS, {}).pdf().content for _ in range(2))
    from weasyprint.layout import inline, preferred
    from weasyprint.text.line_break import split_first_line

    for module in (inline, preferred):
        assert module.split_first_line is not split_first_line
        monkeypatch.setattr(module, "split_first_line", split_first_line)
    assert first == second == LaidOut(html, CSS, {}).pdf().content


def test_it_knows_every_property_that_a_line_depends_on():
    LaidOut("", "", {})
    from weasyprint.text import fonts, line_break

    from calcdoc.render.pdf.measuring import PROPERTIES

    readers = (
        line_break.split_first_line,
        line_break.first_line_metrics,
        line_break.create_layout,
        line_break.line_size,
        line_break.Layout,
        fonts.get_font_description,
    )
    read = set(re.findall(r"style\['(\w+)'\]", "".join(map(inspect.getsource, readers))))
    assert read - set(PROPERTIES) == {"hyphenate_limit_chars", "hyphenate_limit_zone"}
