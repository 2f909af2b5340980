"""The pictures that an input names."""

import io
import re
import warnings
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from calcdoc.errors import Fault, quoted
from calcdoc.inputs.files import MEGABYTE, Files, UnreadableError, beside
from calcdoc.inputs.source import Source, leaves
from calcdoc.sheet.drawings import Image

if TYPE_CHECKING:
    from PIL.Image import Image as Pixels

LARGEST_IMAGE = 10 * MEGABYTE
MOST_PIXELS = 40_000_000
_IMAGE_KEY = re.compile(r"report\.logo|steps\.\d+\.picture")


def with_images(source: Source, files: Files) -> tuple[Source, list[Fault]]:
    images, faults = {}, []
    for key, name in leaves(source.data):
        if _IMAGE_KEY.fullmatch(key) and isinstance(name, str) and name:
            try:
                origin = source.origins.get(key, source.name)
                images[key] = read_image(files, beside(origin, name))
            except UnreadableError as error:
                faults.append(source.fault(key, f"{quoted(name)}: {error}"))
    return replace(source, images=images), faults


def read_image(files: Files, name: str) -> Image:
    return _decoded(name, files.read(name, LARGEST_IMAGE))


@lru_cache(maxsize=4)
def _decoded(name: str, content: bytes) -> Image:
    """Kept, since a package's members share a logo and the editor reads it at each keystroke."""
    from PIL import Image as Pillow

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Pillow.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image:
                if image.width * image.height > MOST_PIXELS:
                    raise UnreadableError(f"has more than {MOST_PIXELS:,} pixels; scale it down")
                image.load()
                kind = "image/png" if image.format == "PNG" else "image/jpeg"
                if image.mode == "CMYK" or image.mode.startswith("I"):
                    converted, (width, height) = _converted(image)
                    return Image(name, converted, kind, width, height, original=content)
                return Image(name, content, kind, image.width, image.height)
    except (OSError, SyntaxError, ValueError, Pillow.DecompressionBombError):
        raise UnreadableError("is not a sound PNG or JPEG picture") from None


def _converted(image: "Pixels") -> tuple[bytes, tuple[int, int]]:
    """Our PDF/A may hold no CMYK, and WeasyPrint garbles 16-bit grey."""
    from PIL import ImageOps

    upright = ImageOps.exif_transpose(image) or image
    plain = _in_rgb(upright) if image.mode == "CMYK" else _in_eight_bits(upright)
    plain.info = {}
    buffer = io.BytesIO()
    if image.format == "PNG":
        plain.save(buffer, "PNG")
    else:
        plain.save(buffer, "JPEG", quality=95, subsampling=0)
    return buffer.getvalue(), plain.size


def _in_rgb(image: "Pixels") -> "Pixels":
    """By the picture's own colour profile, if it has a sound one."""
    if profile := image.info.get("icc_profile"):
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError, OSError):
            inks, screen = io.BytesIO(profile), ImageCms.createProfile("sRGB")
            if managed := ImageCms.profileToProfile(image, inks, screen, outputMode="RGB"):
                return managed
    return image.convert("RGB")


def _in_eight_bits(image: "Pixels") -> "Pixels":
    """Pillow's own conversion clips, which turns all but the darkest greys white."""
    levels, deep = range(2**16), image.convert("I")
    grey = deep.point([level >> 8 for level in levels], "L")
    if (clear := image.info.get("transparency")) is not None:
        grey.putalpha(deep.point([255 * (level != clear) for level in levels], "L"))
    return grey
