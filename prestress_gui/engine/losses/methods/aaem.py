"""Equilibrium and compatibility by the age-adjusted effective modulus, with one step between events."""

from prestress_gui.engine.equilibrium.schemes.basis import EQUILIBRIUM_BASIS
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import LossMethod, Response


def _respond(structure: Structure) -> Response:
    """Its modules load on first use, so that the window starts sooner."""
    from prestress_gui.engine.equilibrium.method import respond
    from prestress_gui.engine.equilibrium.schemes.age_adjusted import age_adjusted

    return respond(structure, age_adjusted(structure))


METHOD = LossMethod(
    id="aaem",
    title="Age-adjusted modulus",
    source="equilibrium and compatibility in four steps, by the age-adjusted effective modulus of Trost and Bažant",
    respond=_respond,
    basis=[
        "Each interval takes four steps: (1) load the transformed section; (2) find each concrete's free creep and "
        "shrinkage; (3) restrain those, and relaxation; (4) release the restraint on the age-adjusted section. "
        "Past twelve intervals, the sheets work only the first events and the last interval.",
        *EQUILIBRIUM_BASIS,
    ],
    is_estimate=False,
)
