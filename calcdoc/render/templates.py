"""The Jinja2 templates: sandboxed, escaping everything, and each one replaceable by the user."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import (
    FileSystemLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
    pass_context,
)
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from calcdoc.cache import installed, keep, recall
from calcdoc.errors import CalcdocError
from calcdoc.resources import TEMPLATES


class _Compiled(BytecodeCache):
    """Jinja checks an entry against the template's text, and compiles afresh if they differ."""

    def _key(self, bucket: Bucket) -> str:
        return f"{installed('jinja2')} {installed(__name__)} {bucket.key}"

    def load_bytecode(self, bucket: Bucket) -> None:
        if kept := recall(self._key(bucket)):
            bucket.bytecode_from_string(kept)

    def dump_bytecode(self, bucket: Bucket) -> None:
        keep(self._key(bucket), bucket.bytecode_to_string())


def _by_medium(name: str) -> Any:
    @pass_context
    def apply(context: Context, *arguments: object) -> object:
        return getattr(context["medium"], name)(*arguments)

    return apply


@lru_cache(maxsize=8)
def _environment(folder: Path | None) -> ImmutableSandboxedEnvironment:
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader([folder, TEMPLATES] if folder else [TEMPLATES]),
        autoescape=lambda name: bool(name and name.endswith((".html", ".xml"))),
        undefined=StrictUndefined,
        bytecode_cache=_Compiled(),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    for name in ("symbol", "line", "working", "rows", "formula", "picture", "image", "words"):
        environment.filters[name] = _by_medium(name)
    return environment


def render_template(name: str, folder: Path | None = None, /, **context: object) -> str:
    """A file in `folder` takes the place of the built-in one of that name."""
    try:
        return _environment(folder).get_template(name).render(context)
    except Exception as error:
        if folder is None:
            raise
        place, reason = str(folder), f"{type(error).__name__}: {error}"
        if isinstance(error, TemplateSyntaxError):
            place, reason = f"{error.filename}:{error.lineno}", str(error.message)
        elif isinstance(error, TemplateNotFound):
            reason = f"there is no template {error.name} here or among the built-in ones"
        raise CalcdocError(
            f"{place}: a template cannot be used while making {name}: {reason}"
        ) from None
