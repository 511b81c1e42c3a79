"""Equilibrium and compatibility over many short steps, with each change of stress creeping from its own age."""

from prestress_gui.engine.equilibrium.schemes.basis import EQUILIBRIUM_BASIS
from prestress_gui.engine.member.structure import Structure
from prestress_gui.engine.response.response import LossMethod, Response


def _respond(structure: Structure) -> Response:
    """Its modules load on first use, so that the window starts sooner."""
    from prestress_gui.engine.equilibrium.method import respond
    from prestress_gui.engine.equilibrium.schemes.stepwise import Stepwise

    return respond(structure, Stepwise)


METHOD = LossMethod(
    id="time-step",
    title="Time steps",
    source="equilibrium and compatibility over logarithmic time steps, with creep by superposition",
    respond=_respond,
    basis=[
        "Every step restrains the free creep, shrinkage and relaxation, and then releases the restraint. The sheets "
        "work the first twelve events and the last time step in full, and list the state after the others.",
        *EQUILIBRIUM_BASIS,
    ],
    is_estimate=False,
    is_slow=True,
)
