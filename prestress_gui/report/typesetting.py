"""Turns blocks into a PDF, with the title block on every page and the project attached."""

import base64
import hashlib
import json
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

import typst

from prestress_gui.bundled import resource
from prestress_gui.errors import InputError
from prestress_gui.files.project.project_file import ATTACHMENT, project_text
from prestress_gui.model.project import Project
from prestress_gui.model.reading.fields import typed_values
from prestress_gui.model.reading.stress_rule import StressRule
from prestress_gui.presentation.inputs import paper_size
from prestress_gui.report import blocks
from prestress_gui.report.blocks import Block, wrappable
from prestress_gui.version import __version__

_NOT_INPUTS = ("project", "title_block", "output")
_MOST_GLYPHS_TRIED = 200
_LATIN_END = 0x17F  # Typst's own fonts have everything up to here


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    warnings: list[str]


def _canonical(value: object) -> object:
    if isinstance(value, tuple):
        return [_canonical(entry) for entry in value]
    if isinstance(value, StressRule):
        return [_canonical(value.number), value.strength, value.root_unit]
    return f"{value + 0.0:.9g}" if isinstance(value, float) else value


def fingerprint(project: Project) -> str:
    """Of the values that the results depend on, whatever units they were typed in."""
    inputs = sorted(
        (str(path), _canonical(value)) for path, _, value in typed_values(project) if path[0] not in _NOT_INPUTS
    )
    digits = hashlib.sha256(json.dumps(inputs).encode()).hexdigest().upper()
    return f"{digits[:4]}-{digits[4:8]}"


@cache
def fonts() -> typst.Fonts:
    return typst.Fonts()  # the system's fonts fill in for scripts that Typst's own lack


def _can_print(characters: str) -> bool:
    """An archival PDF may not have a missing glyph, so Typst itself tells."""
    try:
        typst.compile(
            b"#sys.inputs.text",
            font_paths=fonts(),
            sys_inputs={"text": characters},
            pdf_standards="a-2b",
            pdf_tags=False,
        )
    except typst.TypstError:
        return False
    return True


def _glyph_warnings(text: str) -> list[str]:
    rare = [
        c for c in dict.fromkeys(text) if ord(c) > _LATIN_END and not c.isspace() and unicodedata.category(c) != "Cf"
    ]
    if not rare or _can_print(" ".join(rare)):
        return []
    missing = [
        f"U+{ord(c):04X} {unicodedata.name(c, '').lower()}".strip()
        for c in rare[:_MOST_GLYPHS_TRIED]
        if not _can_print(c)
    ]
    listed = "; ".join(missing[:5])
    if len(missing) > 5:
        listed += f" and {len(missing) - 5} more"
    return [f"No font on this computer has some characters, which print as boxes: {listed}."]


def page_content(project: Project, kind: str, content: Sequence[Block]) -> dict[str, Any]:
    entries = project.title_block
    return {
        "title": wrappable(project.project.title),
        "kind": kind,
        "entries": {
            key: wrappable(getattr(entries, key)) for key in ("firm", "job", "revision", "designer", "checker")
        },
        "date": wrappable(entries.date) or date.today().isoformat(),
        "logo": list(base64.b64decode(entries.logo)),
        "paper": {"A4": "a4", "Letter": "us-letter"}[paper_size(project)],
        "program": f"Prestress {__version__}",
        "fingerprint": fingerprint(project),
        "blocks": list(content),
    }


def typeset(project: Project, kind: str, content: Sequence[Block]) -> Printed:
    """A warning about fonts goes after the first two blocks, which are the heading and the verdict."""
    text = project_text(project)
    warnings = _glyph_warnings(text)
    noted = [*content[:2], *(blocks.bullets([f"Warning: {warning}"]) for warning in warnings), *content[2:]]
    inputs = {
        "content": json.dumps(page_content(project, kind, noted), allow_nan=False),
        "project": text,
        "attachment": ATTACHMENT,
    }
    try:
        pdf = typst.compile(resource("templates", "sheets.typ"), font_paths=fonts(), sys_inputs=inputs, pdf_tags=False)
    except typst.TypstError as error:
        if project.title_block.logo and "image" in str(error):
            raise InputError.at(("title_block", "logo"), "is a damaged image") from None
        raise
    assert isinstance(pdf, bytes)
    return Printed(pdf, warnings)
