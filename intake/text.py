"""The one place where bytes become text."""

import codecs
import re
import unicodedata
from contextlib import suppress

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}encoding\s*=\s*["']([\w.-]{1,30})["']""")
# No editor shows the zeros that pad a fixed-width field, or a terminal's color codes.
_UNSEEN = re.compile(r'(?<!\x00)\x00{1,255}(?=[\s,;|"])|\x1b\[[\d;]{0,20}m')
_SNIFFED_BYTES = 2000
_MOST_MIXED_BYTES = 1_000_000  # reading byte by byte is slow
# Not all of NFKC, which would turn 1½ into 11⁄2. Zero-width spaces come with text copied from the web.
_AS_SEEN = {0xFEE0 + code: code for code in range(0x21, 0x7F)} | {0x3000: 0x20, 0x200B: None, 0xFEFF: None}


def as_seen(cell: str) -> str:
    """A cell's text, in one spelling for all that look alike: full-width letters, or accents typed apart."""
    return (cell if cell.isascii() else unicodedata.normalize("NFC", cell.translate(_AS_SEEN))).strip()


def decode(content: bytes) -> str:
    """Text with `\\n` line ends: by byte-order mark, then as UTF-8, then as declared or as Windows-1252."""
    text = _decoded(content).lstrip("\ufeff")
    if "\x00" in text or "\x1b" in text:
        text = _UNSEEN.sub("", text)
    # Old Windows programs end a file with Ctrl-Z, and some pad it with zeros.
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x00\x1a")


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    if encoding_without_mark := _wide_encoding(content[:_SNIFFED_BYTES]):
        return content.decode(encoding_without_mark, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if name := _declared_code_page(content):
        with suppress(LookupError, UnicodeError):
            return content.decode(name)
    if len(content) > _MOST_MIXED_BYTES:
        return content.decode("cp1252", errors="replace")
    return content.decode("utf-8", errors="outfall.cp1252")


def _declared_code_page(content: bytes) -> str | None:
    declared = _DECLARED.match(content)
    name = declared[1].decode().lower() if declared else ""
    return name if name.startswith(("iso", "windows", "cp", "latin")) else None


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("outfall.cp1252", _as_cp1252)


def encoding_notes(content: bytes) -> list[str]:
    """A note where the encoding had to be assumed."""
    is_marked = content.startswith(tuple(mark for mark, _ in _MARKS))
    if is_marked or _wide_encoding(content[:_SNIFFED_BYTES]) or _declared_code_page(content):
        return []
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return ["It is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as UTF-8."]
    return []


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 with no mark shows as a zero in every other byte."""
    pairs = len(start) // 2
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if odd > 0.6 * pairs and even < 0.1 * pairs:
        return "utf-16-le"
    if even > 0.6 * pairs and odd < 0.1 * pairs:
        return "utf-16-be"
    return None
