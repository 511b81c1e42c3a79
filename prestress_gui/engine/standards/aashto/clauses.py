"""How a check cites its clause."""

from prestress_gui.model.project import Project


def cite(project: Project, clause: str) -> str:
    return f"AASHTO {project.checks.edition}, {clause}"
