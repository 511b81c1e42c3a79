"""The supports that the member rests on in turn."""

from dataclasses import replace

from prestress_gui.engine.member.solver.supports import RIGID, Support, Supports
from prestress_gui.model.project import Project


def service_supports(project: Project) -> Supports:
    member = project.member
    ends = dict(zip((member.span_ends[0], member.span_ends[-1]), member.end_supports, strict=True))
    return Supports(
        tuple(
            Support(x, rotation_stiffness=RIGID if ends.get(x) == "fixed" else 0.0)
            for x in member.span_ends
            if ends.get(x) != "free"
        )
    )


def erected_supports(project: Project) -> Supports:
    """On the bearings, before any spans are joined."""
    service = service_supports(project)
    if project.schedule.continuity is None:
        return service
    joints = service.places[1:-1]
    return Supports(tuple(replace(support, is_hinged=support.x in joints) for support in service.each))


def transfer_supports(project: Project) -> Supports:
    erected = erected_supports(project)
    if not project.is_precast or any(part.carries for part in project.parts):
        return erected
    joints = [Support(support.x, is_hinged=True) for support in erected.each if support.is_hinged]
    return Supports((Support(0.0), *joints, Support(project.member.length)))
