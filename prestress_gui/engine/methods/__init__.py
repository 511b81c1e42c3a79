"""The loss methods. A new one is a file here and a line in the registry."""

from prestress_gui.engine.methods import aci_423
from prestress_gui.engine.methods.protocol import LossMethod
from prestress_gui.errors import FieldPath, InputError

METHODS: dict[str, LossMethod] = {method.id: method for method in [aci_423.METHOD]}


def find_method(name: str, field: FieldPath = ("losses", "method")) -> LossMethod:
    try:
        return METHODS[name.strip().lower()]
    except KeyError:
        cause = f'there is no method "{name}"; there are: {", ".join(METHODS)}'
        raise InputError.at(field, cause) from None
