"""The loss methods. A new one is a file here and a line in the registry."""

from prestress_gui.engine.losses.methods import (
    aaem,
    aashto_2004_lump_sum,
    aashto_2004_refined,
    aashto_approximate,
    aashto_refined,
    aci_423,
    chbdc,
    entered,
    european,
    swartz_direct,
    time_step,
    txdot_0_6374,
)
from prestress_gui.engine.response.response import LossMethod
from prestress_gui.errors import FieldPath, InputError

_REGISTRY = [
    aci_423.METHOD,
    aashto_2004_refined.METHOD,
    aashto_2004_lump_sum.METHOD,
    *aashto_refined.METHODS,
    aashto_approximate.METHOD,
    txdot_0_6374.METHOD,
    swartz_direct.METHOD,
    *european.METHODS,
    chbdc.METHOD,
    entered.METHOD,
    aaem.METHOD,
    time_step.METHOD,
]
METHODS: dict[str, LossMethod] = {method.id: method for method in _REGISTRY}


def find_method(name: str, field: FieldPath = ("losses", "method")) -> LossMethod:
    try:
        return METHODS[name.strip().lower()]
    except KeyError:
        cause = f'there is no method "{name}"; there are: {", ".join(METHODS)}'
        raise InputError.at(field, cause) from None
