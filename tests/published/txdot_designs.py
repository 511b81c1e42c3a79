"""Designs each row of the published table, with the inputs that are known to reproduce it."""

import csv
from pathlib import Path

from prestress_gui.design.girder.girder_design import design
from prestress_gui.model.design_brief import DesignBrief

METHODS = {"aashto-2004-refined": "strands_aashto_2004", "txdot-0-6374": "strands_txdot_0_6374"}


def differences(method):
    """In strands, ours less theirs."""
    found = []
    for row in csv.DictReader(Path(__file__).with_suffix(".csv").read_text().splitlines()):
        fci = float(row["fci_ksi"])
        sizes = {"girder": row["girder"], "span": f"{row['span_ft']} ft", "spacing": "80 in"}
        rest = {"humidity": 60, "superimposed": "0.19 kip/ft", "method": method}
        girder = design(DesignBrief(**sizes, fci=f"{fci} ksi", fc=f"{max(5, fci + 1)} ksi", **rest))
        found.append(girder.count() - int(row[METHODS[method]]) if girder.has_enough_strands else float("inf"))
    return found
