"""The peaks of the factored moment, where the rules for the least steel apply, and the region that each serves."""

import numpy as np

from prestress_gui.engine.checks.peaks import local_peaks
from prestress_gui.engine.checks.strength.factored import FactoredMember
from prestress_gui.engine.checks.strength.places import Places
from prestress_gui.engine.checks.strength.shear.critical_sections import nearest_support
from prestress_gui.engine.formula.grid import Indices
from prestress_gui.engine.formula.terms import Mask


def region_of(member: FactoredMember, places: Places) -> Indices:
    """A number for the span or overhang that each place sags in, or for the support that it hogs over."""
    stretch = member.section.stretch
    support = stretch.max() + 1 + nearest_support(member.structure)
    return np.where(places.is_sagging, stretch[places.points], support[places.points])


def is_critical(member: FactoredMember, places: Places) -> Mask:
    rows = np.where(places.is_sagging, 0, 1)
    moments = np.zeros((2, member.grid.mesh.stop))
    moments[rows, places.points] = places.demand(member.greatest_moment, member.least_moment)
    is_peak: Mask = local_peaks(member.grid, moments)[rows, places.points]
    return is_peak
