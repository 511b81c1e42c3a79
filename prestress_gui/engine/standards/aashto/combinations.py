"""Strength I, of tables 3.4.1-1 and 3.4.1-2."""

from prestress_gui.engine.checks.assessment import Assessment
from prestress_gui.engine.checks.combinations import Combination

STRENGTH_I = "AASHTO, 3.4.1"


def strength_i(assessment: Assessment) -> list[Combination]:
    """The first has the greatest factors. A permanent load that helps has its least, all along the member."""
    live = dict.fromkeys(assessment.live.categories, 1.75)
    combinations = [
        Combination("Strength I", live=live, permanent=1.25, wearing=1.5),
        Combination("Strength I, least permanent load", live=live, permanent=0.9, wearing=0.65),
    ]
    if assessment.moment.wearing is not None:
        combinations += [
            Combination("Strength I, least wearing surface", live=live, permanent=1.25, wearing=0.65),
            Combination("Strength I, least structural weight", live=live, permanent=0.9, wearing=1.5),
        ]
    return combinations
