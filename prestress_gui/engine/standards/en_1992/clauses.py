"""How a clause is cited."""

TITLE = "EN 1992-1-1"
LOADS_SOURCE = "EN 1990, 6.10"


def clause(number: str) -> str:
    return f"{TITLE}, {number}"
