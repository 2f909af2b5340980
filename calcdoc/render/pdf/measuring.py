"""Remembering where WeasyPrint breaks a piece of text, and how wide the line is.

It asks Pango afresh for each word of a table's cell, for each letter where words may break, and for
the title block on every page. That is a third of its time, and most of it is asked more than once.
"""

import re
from copy import copy
from operator import itemgetter
from typing import Any

from weasyprint.layout import inline, preferred
from weasyprint.text.line_break import split_first_line

PROPERTIES = (
    "direction", "font_family", "font_feature_settings", "font_kerning", "font_language_override",
    "font_size", "font_stretch", "font_style", "font_variant_alternates", "font_variant_caps",
    "font_variant_east_asian", "font_variant_ligatures", "font_variant_numeric",
    "font_variant_position", "font_variation_settings", "font_weight", "hyphenate_character",
    "hyphens", "lang", "letter_spacing", "overflow_wrap", "tab_size", "text_decoration_line",
    "white_space", "word_break", "word_spacing",
)  # fmt: skip
"""All of a style that decides a line, short of automatic hyphenation."""
_MOST_KEPT = 20_000
_TWO_LETTERS = re.compile("[!-~] ?[!-~]")
_breaking = itemgetter("overflow_wrap", "white_space", "hyphens", "letter_spacing", "direction")


def remember_lines(configuration: Any) -> None:
    """Only for text in these fonts, so that a notebook's own use of WeasyPrint is unaffected."""
    kept: dict[object, Any] = {}
    properties = itemgetter(*PROPERTIES)

    def split(text: str, style: Any, context: Any, *sizes: float | None, **options: bool) -> Any:
        if style.font_config is not configuration or style["hyphens"] == "auto":
            return split_first_line(text, style, context, *sizes, **options)
        key = text, repr(properties(style)), sizes, *options.items()
        if (line := kept.get(key)) is None:
            if len(kept) >= _MOST_KEPT:
                kept.clear()
            line = kept[key] = split_first_line(text, style, context, *sizes, **options)
        # Drawing changes the layout that a box holds.
        return copy(line[0]), *line[1:]

    def measure(
        text: str, style: Any, context: Any, width: float | None, *rest: float, **options: bool
    ) -> Any:
        """In no width, text that may break anywhere breaks after one letter, whatever follows."""
        if (
            width == 0
            and options.get("is_line_start")
            and style.font_config is configuration
            and _breaking(style) == ("anywhere", "normal", "manual", "normal", "ltr")
            and style["font_size"] >= 1
            and "\xad" not in text
            and (start := _TWO_LETTERS.match(text))
        ):
            text = start[0]
        return split(text, style, context, width, *rest, **options)

    inline.split_first_line, preferred.split_first_line = split, measure
