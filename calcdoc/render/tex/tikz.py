"""A picture as TikZ paths and text."""

import unicodedata

from calcdoc.render.tex.text import MATH_SIGNS, escape
from calcdoc.sheet.drawings import Point
from calcdoc.typeset.fonts import BOLD, MATH
from calcdoc.typeset.picture import Path, Picture, Run


def tikz(picture: Picture) -> str:
    corners = _point((0, -picture.ascent)), _point((picture.width, picture.descent))
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, even odd rule]",
            rf"\useasboundingbox {corners[0]} rectangle {corners[1]};",
            *(_text(mark) if isinstance(mark, Run) else _path(mark) for mark in picture.marks),
            r"\end{tikzpicture}",
        ]
    )


def _point(point: Point) -> str:
    return f"({point[0]:.2f},{point[1]:.2f})"


def _path(path: Path) -> str:
    options = [
        f"{role}=black!{round(100 * (1 - grey))}"
        for role, grey in (("draw", path.stroke), ("fill", path.fill))
        if grey is not None
    ]
    options.append(f"line width={path.width:g}bp")
    if path.dashes:
        lengths = enumerate(path.dashes * (1 + len(path.dashes) % 2))
        pattern = " ".join(f"{'off' if n % 2 else 'on'} {length:g}bp" for n, length in lengths)
        options.append(f"dash pattern={pattern}")
    lines = (" -- ".join(map(_point, line)) + " -- cycle" * path.closed for line in path.lines)
    return rf"\path[{', '.join(options)}] {' '.join(lines)};"


def _text(run: Run) -> str:
    """Each run is kept to the width that it had when the labels were placed."""
    if run.characters.isspace():
        # It has no height, which \resizebox would divide by.
        return "%"
    width = run.size * sum(glyph.advance for glyph in run.glyphs)
    text = escape(run.characters).replace(" ", "~")
    if run.face is MATH:
        text = _maths(run)
    elif run.face is BOLD:
        text = rf"\textbf{{{text}}}"
    return rf"\lettering{{{run.x:.2f},{run.y:.2f}}}{{{run.size / 10:.3f}}}{{{width:.2f}}}{{{text}}}"


def _maths(run: Run) -> str:
    typed = "".join(glyph.text for glyph in run.glyphs)
    if typed == "′":
        return "$'$"
    if typed in MATH_SIGNS or unicodedata.normalize("NFKC", run.characters) != run.characters:
        return rf"\rlap{{${MATH_SIGNS.get(typed, typed)}$}}"
    return rf"\textrm{{{escape(typed)}}}"
