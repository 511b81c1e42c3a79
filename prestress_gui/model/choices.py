"""The words for each value that is chosen from a list. A file holds the short forms."""

_NAMES = {
    "aashto": "AASHTO",
    "aashto-2012": "AASHTO 2012",
    "aashto-2015": "AASHTO 2015",
    "aci-209": "ACI 209",
    "aci-318": "ACI 318",
    "ceb-fip-1990": "CEB-FIP 1990",
    "en-1992": "EN 1992",
    "en-1992-2004": "EN 1992:2004",
    "fib-2010": "fib 2010",
    "log-time": "Log of time",
    "i-girder": "I-girder",
    "left-then-right": "Left, then right",
    "right-then-left": "Right, then left",
    "both": "Both ends at once",
    # The categories of live load, as in EN 1991-1-1.
    "A": "A: homes",
    "B": "B: offices",
    "C": "C: assembly",
    "D": "D: shops",
    "E": "E: storage",
    "F": "F: light vehicles",
    "G": "G: heavier vehicles",
    "H": "H: roofs",
}


def choice_name(value: str) -> str:
    return _NAMES.get(value) or value[:1].upper() + value[1:].replace("-", " ")
