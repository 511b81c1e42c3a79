"""Turns a file's bytes into text."""

import codecs
from contextlib import suppress
from typing import NamedTuple

from charset_normalizer import from_bytes

from prestress_gui.errors import InputError
from prestress_gui.files.doubt import Doubt

WESTERN = "cp1252"
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "utf-16-le": "UTF-16 LE, with no mark",
    "utf-16-be": "UTF-16 BE, with no mark",
    "utf-32": "UTF-32",
    WESTERN: "Western (Windows-1252)",
    "cp850": "Western (DOS)",
    "mac-roman": "Western (Macintosh)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1250": "Central European (Windows-1250)",
    "cp950": "Chinese (Big5)",
    "gb18030": "Chinese (GBK)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp932": "Japanese (Shift-JIS)",
    "cp949": "Korean (CP949)",
    "cp874": "Thai (Windows-874)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1258": "Vietnamese (Windows-1258)",
}
_UNLESS_NAMED = ["utf-8", "utf-16", "utf-32", WESTERN]
# Windows writes these larger sets under the names of the smaller ones.
_SAME_AS = {"gbk": "gb18030", "gb2312": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949", "big5": "cp950"}
_NOT_TEXT = (b"\x89PNG", b"\xff\xd8\xff", b"%PDF-", b"GIF8", b"PK\x03\x04")


class Decoded(NamedTuple):
    text: str  # with line ends as newlines
    encoding: str  # one of ENCODINGS


def encoding_named(name: str) -> str:
    """One of ENCODINGS, by any of its usual names."""
    with suppress(LookupError):
        own = codecs.lookup(name.strip().lower().replace("windows-874", "cp874")).name.removesuffix("-sig")
        if (own := _SAME_AS.get(own, own)) in ENCODINGS:
            return own
    raise ValueError(f'is "{name}", but must be one of {", ".join(ENCODINGS)}')


def refuse_other_files(content: bytes) -> None:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError.at((), "is an old .xls workbook, or has a password; save it as plain .xlsx or CSV")
    if content.startswith(_NOT_TEXT):
        raise InputError.at((), "is not a text file")


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    """In the encoding that is named, or else as Unicode or Windows-1252. Raises Doubt if it is not such text."""
    refuse_other_files(content)
    # No sample is scored. A table or a project has too few words for that, and even valid UTF-8 can lose.
    match = from_bytes(
        content,
        cp_isolation=[encoding] if encoding else _UNLESS_NAMED,
        steps=1,
        chunk_size=0,
        preemptive_behaviour=False,
    ).best()
    if match is None or "\0" in str(match).rstrip("\0"):
        tried = ENCODINGS[encoding] if encoding else "UTF-8 or Windows-1252"
        raise Doubt.about("encoding", f"is not text in {tried}")
    text = str(match).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, encoding_named(match.encoding))
