"""A PDF's pages: their text and size, where words stand on them, and their pictures."""

import ctypes
import io
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

from intake.pdf.phrases import plain, spans

MAX_PAGES = 10_000
MAX_CHARACTERS = 50_000_000
_MAX_HIGHLIGHTS = 500
_POINTS_PER_INCH = 72
_GRID = 100_000  # PDFium places a point on a device in whole units.
_HIGHLIGHT, _HIGHLIGHT_EDGE = (255, 221, 0, 90), (176, 96, 0, 255)

Box = tuple[float, float, float, float]  # left, top, right and bottom, as shares of the page as it is shown


class Unreadable(Exception):
    """The message ends a sentence that begins "It"."""


@dataclass(frozen=True)
class Page:
    text: str
    width_in: float  # 0 if the page is damaged
    height_in: float
    is_picture: bool  # it shows something, or is damaged, and has no text


@dataclass(frozen=True)
class Contents:
    pages: list[Page]
    may_be_signed: bool


def read(path: str) -> Contents:
    import pypdfium2

    with _opened(path) as pdf:
        if len(pdf) > MAX_PAGES:
            raise Unreadable(f"has {len(pdf):,} pages, and the limit is {MAX_PAGES:,}")
        pages, characters = [], 0
        for index in range(len(pdf)):
            pages.append(_read_page(pdf, index))
            characters += len(pages[-1].text)
            if characters > MAX_CHARACTERS:
                raise Unreadable(f"holds more than the limit of {MAX_CHARACTERS:,} characters")
        if not any(page.width_in for page in pages):
            raise Unreadable("is damaged")
        has_form = pdf.get_formtype() != pypdfium2.raw.FORMTYPE_NONE
        return Contents(pages, may_be_signed=has_form)


def locate(path: str, number: int, phrases: Sequence[str]) -> list[Box]:
    """A box around each place where a phrase stands on this page, counting from 1."""
    with _opened(path) as pdf, closing(pdf[number - 1]) as page:
        return _boxes(page, phrases)


def picture(path: str, number: int, phrases: Sequence[str], long_side_px: int) -> bytes:
    """The page as a PNG, with the phrases highlighted."""
    from PIL import ImageDraw

    with _opened(path) as pdf:
        pdf.init_forms()  # A seal is often the appearance of a signature field.
        with closing(pdf[number - 1]) as page:
            image = page.render(scale=long_side_px / max(page.get_size())).to_pil().convert("RGB")
            boxes = _boxes(page, phrases)
    pen = ImageDraw.Draw(image, "RGBA")
    for left, top, right, bottom in boxes:
        corners = (
            left * image.width - 3,
            top * image.height - 3,
            right * image.width + 3,
            bottom * image.height + 3,
        )
        pen.rectangle(corners, fill=_HIGHLIGHT, outline=_HIGHLIGHT_EDGE)
    png = io.BytesIO()
    image.save(png, "PNG", compress_level=2)
    return png.getvalue()


@contextmanager
def _opened(path: str) -> Iterator[Any]:
    import pypdfium2

    try:
        with closing(pypdfium2.PdfDocument(path)) as pdf:
            yield pdf
    except pypdfium2.PdfiumError as error:
        locks = (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY)
        is_locked = getattr(error, "err_code", None) in locks
        raise Unreadable("is locked with a password" if is_locked else "is damaged") from None


def _read_page(pdf: Any, index: int) -> Page:
    import pypdfium2

    try:
        with closing(pdf[index]) as page, closing(page.get_textpage()) as characters:
            text = plain(characters.get_text_range()).strip()
            width_in, height_in = (round(side / _POINTS_PER_INCH, 2) for side in page.get_size())
            is_picture = not text and pypdfium2.raw.FPDFPage_CountObjects(page) > 0
            return Page(text, width_in, height_in, is_picture)
    except pypdfium2.PdfiumError:
        return Page("", 0, 0, is_picture=True)


def _boxes(page: Any, phrases: Sequence[str]) -> list[Box]:
    import pypdfium2

    if not phrases:
        return []
    with closing(page.get_textpage()) as characters:
        codes = (pypdfium2.raw.FPDFText_GetUnicode(characters, n) for n in range(characters.count_chars()))
        pieces = [plain(chr(code)) if code <= 0x10FFFF else "" for code in codes]
        source = [index for index, piece in enumerate(pieces) for _ in piece]
        boxes = []
        for start, end in spans("".join(pieces), phrases)[:_MAX_HIGHLIGHTS]:
            first, last = source[start], source[end - 1]
            for line in range(characters.count_rects(first, last - first + 1)):
                boxes.append(_as_shown(page, *characters.get_rect(line)))
        return boxes


def _as_shown(page: Any, left: float, bottom: float, right: float, top: float) -> Box:
    """Allows for the page's rotation and crop."""
    import pypdfium2

    xs, ys = [], []
    for corner in ((left, top), (right, bottom)):
        x, y = ctypes.c_int(), ctypes.c_int()
        pypdfium2.raw.FPDF_PageToDevice(page, 0, 0, _GRID, _GRID, 0, *corner, x, y)
        xs.append(x.value / _GRID)
        ys.append(y.value / _GRID)
    return min(xs), min(ys), max(xs), max(ys)
