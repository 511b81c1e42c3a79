"""What the calculation sheets hold, and their title block."""

import base64
import binascii
from typing import Annotated, Literal, get_args

from pydantic import Field

from prestress_gui.model.reading.fields import PLACE, About, Table, whole_number
from prestress_gui.units import kinds
from prestress_gui.units.quantity import Quantity

Chapter = Literal[
    "inputs", "section", "tendons", "stresses", "calculation", "limits", "design", "comparison", "measured"
]
CHAPTERS: tuple[Chapter, ...] = get_args(Chapter)
_MOST_LOGO_BYTES = 500_000
_LONGEST_ENTRY = 200

WorkedStation = Annotated[
    Quantity,
    About(
        "Worked station",
        "A place where the sheets show every formula",
        kinds.LENGTH,
        PLACE,
        entry="worked station",
        stand_in="only what governs is worked",
        syntax="a list of lengths",
    ),
]


class OutputOptions(Table):
    detail: Annotated[
        Literal["full", "short"], About("Version", "The short version has the tables and plots, without the formulas")
    ] = "full"
    chapters: Annotated[tuple[Chapter, ...], About("Chapters", "The chapters to print", stand_in="all")] = CHAPTERS
    divisions: Annotated[
        int,
        About("Divisions", "The number of equal parts that the tables divide each span into", read=whole_number(200)),
    ] = 10
    worked_stations: Annotated[tuple[WorkedStation, ...], Field(max_length=200)] = ()
    paper: Annotated[
        Literal["A4", "Letter"] | None,
        About(
            "Paper", "The size of the sheets. Letter suits US units, and A4 the others", stand_in="to suit the units"
        ),
    ] = None


def _entry(typed: object) -> str:
    """A job number or a date may have been written without quotes."""
    if isinstance(typed, bool | list | dict) or len(str(typed)) > _LONGEST_ENTRY:
        raise ValueError(f"must be text of at most {_LONGEST_ENTRY} characters")
    return str(typed).strip()


def _logo(typed: object) -> str:
    try:
        image = base64.b64decode(str(typed), validate=True)
    except (binascii.Error, ValueError):
        image = b"?"
    if (image and not image.startswith((b"\x89PNG", b"\xff\xd8"))) or len(image) > _MOST_LOGO_BYTES:
        raise ValueError(f"must be a PNG or JPEG image of at most {_MOST_LOGO_BYTES // 1000} kB, in base64")
    return str(typed)


class TitleBlock(Table):
    firm: Annotated[str, About("Firm", "The name of the firm that issues the sheets", read=_entry)] = ""
    job: Annotated[str, About("Job number", "The firm's reference for the job", read=_entry)] = ""
    revision: Annotated[str, About("Revision", "The mark of this issue of the sheets", read=_entry)] = ""
    designer: Annotated[str, About("Designer", "Who made the calculation", read=_entry)] = ""
    checker: Annotated[str, About("Checker", "Who checked the calculation", read=_entry)] = ""
    date: Annotated[
        str, About("Date", "The date that the sheets bear", read=_entry, stand_in="the day of printing")
    ] = ""
    logo: Annotated[str, About("Logo", "The firm's logo", read=_logo, syntax="a PNG or JPEG picture, in Base64")] = ""
