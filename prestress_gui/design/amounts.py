"""How a tendon gets more steel or less: by its strands, or by its number."""

import math
from typing import Literal

from prestress_gui.engine.tendon.ducts import DUCT_TO_STEEL
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.ends import Ends
from prestress_gui.model.tendons import Tendon
from prestress_gui.units.kinds import DIMENSION, FORCE, STEEL_AREA
from prestress_gui.units.quantity import Quantity

Counted = Literal["strands", "count"]
NOUNS: dict[Counted, str] = {"strands": "strands", "count": "tendons"}
_MOST_IN_A_FLAT_DUCT = 5
_DUCT_STEPS = {"US": 25.4 / 8, "SI": 5.0, "MKS": 5.0}


def what_is_counted(project: Project, tendon: Tendon) -> Counted:
    """Monostrands, bars and the small ducts of a slab come in one size, and are added whole."""
    if tendon.strands == 1:
        is_single = tendon.type == "unbonded" or project.steels[tendon.steel].kind == "bar"
        return "count" if tendon.count > 1 or (is_single and not tendon.is_pretensioned) else "strands"
    is_small = not tendon.is_pretensioned and tendon.strands <= _MOST_IN_A_FLAT_DUCT
    return "count" if is_small and tendon.count > tendon.strands else "strands"


def _jacking_for(project: Project, tendon: Tendon, strands: int) -> Data:
    """A jack's force is scaled, so that the stress stays. It is rounded down, since that may be at its limit."""
    ends = tendon.jacking if isinstance(tendon.jacking, Ends) else [tendon.jacking]
    if not any(isinstance(end, Quantity) for end in ends):
        return {}
    share = strands / tendon.strands * (1 - 1e-6)
    typed = [project.display.typed(end * share, FORCE, 7) if isinstance(end, Quantity) else end.text for end in ends]
    return {"jacking": typed if len(typed) > 1 else typed[0]}


def _duct_for(project: Project, tendon: Tendon, strands: int) -> Data:
    """An entered duct never shrinks. It grows once the strands would fill it more than is usual, or than they did."""
    if not tendon.given_diameter or strands <= tendon.strands:
        return {}
    area = float(tendon.duct_area) or math.pi * tendon.given_diameter**2 / 4
    growth = min(DUCT_TO_STEEL * strands * project.steels[tendon.steel].area / area, strands / tendon.strands)
    if growth <= 1:
        return {}
    display = project.display
    duct: Data = {"duct_area": display.typed(growth * area, STEEL_AREA, 4)} if tendon.duct_area else {}
    if tendon.duct_diameter:
        step = _DUCT_STEPS[display.system]
        diameter = math.ceil(tendon.duct_diameter * math.sqrt(growth) / step) * step
        duct["duct_diameter"] = display.typed(diameter, DIMENSION)
    return duct


def with_amount(project: Project, tendon: Tendon, counted: Counted, number: int) -> Data:
    """The keys that change when it has that number of strands, or of tendons."""
    if number == getattr(tendon, counted):
        return {}
    if counted == "count":
        return {"count": number}
    return {"strands": number} | _jacking_for(project, tendon, number) | _duct_for(project, tendon, number)
