"""Plain spellings of the characters that an output's encoding lacks."""

import codecs
import re
import unicodedata

_PLAIN = {
    **dict.fromkeys("−‐‑‒–⁻", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("·⋅•", "*"),
    **dict.fromkeys("°˚", " deg"),
    "—": "--", "×": "x", "÷": "/", "⁄": "/", "±": "+/-", "≤": "<=", "≥": ">=", "≠": "!=",
    "≈": "~", "≡": "==", "∞": "infinity", "√": "sqrt", "‰": " per mille", "∆": "Delta",
    "µ": "u", "λ": "lambda", "Λ": "Lambda", "→": "->", "←": "<-", "↑": "up", "↓": "down",
    "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "§": "Sec. ", "⌀": "dia. ", "€": "EUR",
    "ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l",
    "Ł": "L", "đ": "d", "Đ": "D", "ı": "i",
}  # fmt: skip
_POWER = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
# A power is spelled whole: cp1252 has only some of its digits, and 10¹^4 would be misread.
_PIECE = re.compile(f"[{_POWER}]+|[^\\x00-\\x7f]")
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)")


def plainly(text: str, encoding: str) -> str:
    def spell(match: re.Match[str]) -> str:
        piece, start, end = match[0], match.start(), match.end()
        if piece.encode(encoding, "ignore").decode(encoding) == piece:
            return piece
        plain = _spelled(piece)
        if piece[0] in _POWER:
            return f"^{plain}"
        if text[start - 1 : start].isdigit() and plain[:1].isdigit():
            return f" {plain}"  # 1½ is not 11/2.
        return f"{plain} " if piece == "√" and text[end : end + 1].isalnum() else plain

    return _PIECE.sub(spell, text)


def _spelled(piece: str) -> str:
    if piece in _PLAIN:
        return _PLAIN[piece]
    if (parts := unicodedata.normalize("NFKD", piece)) != piece:
        return "".join(map(_spelled, parts))
    if piece.isascii():
        return piece
    if greek := _GREEK.fullmatch(unicodedata.name(piece, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return "" if unicodedata.combining(piece) else "?"


def error_handler() -> str:
    """The name of one, for a stream, that spells plainly."""

    def handle(error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        return plainly(error.object[error.start : error.end], "ascii"), error.end

    codecs.register_error("calcdoc-plain", handle)
    return "calcdoc-plain"
