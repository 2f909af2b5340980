"""Importing WeasyPrint: only when a PDF is wanted, quickly, and with advice if Pango is missing."""

import io
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from calcdoc.errors import CalcdocError
from calcdoc.render.pdf.pango import finding_pango, ways_to_install

_NO_PANGO = """a PDF needs the Pango library, which was not found. Install it:
{}
`calcdoc check` and `--format html` work without it."""
# Slow to import, and used only without HarfBuzz-Subset or for variable fonts.
_SELDOM_USED = ("fontTools.subset", "fontTools.varLib.instancer")


@cache
def load_weasyprint() -> Any:
    try:
        # It prints advice of its own when Pango is missing, and warns without HarfBuzz-Subset,
        # whose work uharfbuzz does here.
        with _shortcuts(), redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", message=".*HarfBuzz-Subset")
            import weasyprint
    except OSError:
        raise CalcdocError(_NO_PANGO.format(ways_to_install())) from None
    return weasyprint


class _Deferred(ModuleType):
    """Stands for a module whose names are only ever called, and imports it at the first call."""

    def __getattr__(self, name: str) -> Callable[..., object]:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args, **options: getattr(import_module(self.__name__), name)(
            *args, **options
        )


@contextmanager
def _shortcuts() -> Iterator[None]:
    """Both are undone as soon as the import is over."""
    deferred = [name for name in _SELDOM_USED if name not in sys.modules]
    sys.modules.update({name: _Deferred(name) for name in deferred})
    try:
        with finding_pango():
            yield
    finally:
        for name in deferred:
            del sys.modules[name]
