"""How a symbol's name is read: f_prime_c is f′ sub c, and phi_M_n is φ then M sub n."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

GREEK = dict(
    zip(
        (
            "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "kappa", "lambda",
            "mu", "nu", "xi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
            "Gamma", "Delta", "Theta", "Lambda", "Sigma", "Phi", "Psi", "Omega",
        ),
        "αβγδεζηθκλμνξρστϕχψωΓΔΘΛΣΦΨΩ",
        strict=True,
    )
)  # fmt: skip
_NAMES = {letter: name for name, letter in GREEK.items()} | {
    "φ": "phi", "ϵ": "epsilon", "ϑ": "theta", "µ": "mu", "∆": "Delta", "π": "pi", "′": "prime",
}  # fmt: skip
_LETTER = re.compile(f"([{''.join(_NAMES)}])")
_WORD = re.compile(r"(?<![\w.])[^\W\d_][\w′∆]*|∆\w*")
_IN_TEXT = re.compile(r"\$([A-Za-z][A-Za-z0-9_]{0,31})\$")
# Inputs may hold no control characters, so no text of a user's is taken for a hint.
_HINT = re.compile("\x02([^\x03\x04]*)\x04([^\x03]*)\x03")


@dataclass(frozen=True)
class Symbol:
    letters: tuple[str, ...]
    prime: bool
    subscripts: tuple[str, ...]

    @property
    def is_word(self) -> bool:
        return any(len(part) > 1 and part not in GREEK for part in self.letters)


@lru_cache(maxsize=4096)
def read_symbol(name: str) -> Symbol:
    first, *rest = (part for part in name.split("_") if part)
    letters = [first]
    is_operator = first in ("Delta", "Sigma") or (first == "phi" and len(rest) > 1)
    if rest and is_operator and rest[0][0].isalpha() and rest[0] != "prime":
        letters.append(rest.pop(0))
    return Symbol(tuple(letters), "prime" in rest, tuple(p for p in rest if p != "prime"))


def spelled_out(text: str) -> str:
    """β_ds as beta_ds, Δf as Delta_f and f′c as f_prime_c. λ and ψ alone end in an underscore,
    since lambda is Python's and psi is a unit.
    """

    def name(match: re.Match[str]) -> str:
        if not _LETTER.search(word := match[0]):
            return "lambda_" if word == "lambda" else word
        parts = [_NAMES.get(part, part.strip("_")) for part in _LETTER.split(word)]
        return "_".join(filter(None, parts)) + "_" * (word in "λψ")

    return _WORD.sub(name, text)


def with_plain_symbols(text: str) -> str:
    """An author's words, with the symbols between dollar signs spelled out."""
    return re.sub(r"\$[\w′∆]{1,32}\$", lambda match: spelled_out(match[0]), text)


def split_text(text: str) -> Iterator[tuple[str, bool]]:
    """The pieces of a description, each with whether it names a symbol."""
    for index, piece in enumerate(_IN_TEXT.split(without_hints(text))):
        if piece:
            yield piece, index % 2 == 1


def with_symbols(text: str, symbols: Mapping[str, str]) -> str:
    return _IN_TEXT.sub(lambda match: f"${symbols.get(match[1], match[1])}$", text)


def plain_text(text: str) -> str:
    return _IN_TEXT.sub(r"\1", _HINT.sub(r"\1", text))


def hint(keys: str) -> str:
    """Words for whoever writes the input: the terminal and the JSON show them, and no page does."""
    return key_or_words(f" ({keys})", "")


def key_or_words(key: str, words: str) -> str:
    """A page has `words` where the terminal and the JSON have `key`."""
    return f"\x02{key}\x04{words}\x03"


def without_hints(text: str) -> str:
    return _HINT.sub(r"\2", text)
