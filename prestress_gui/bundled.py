"""Finds the examples, libraries, templates and icons that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    # A wheel holds them inside the package, a checkout beside it.
    inside = _PACKAGE / "resources"
    return (inside if inside.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def examples() -> list[Path]:
    return sorted(resource("examples").glob("*.prestress"))


def first_example() -> Path:
    """The project that the window opens on."""
    return resource("examples", "two-span-beam.prestress")
