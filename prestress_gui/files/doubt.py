"""A file that can be read in more than one way, which the user must settle."""

from typing import Literal

from prestress_gui.errors import InputError, Problem

Topic = Literal["encoding", "sheet", "columns", "unit", "decimal"]


class Doubt(InputError):
    """The window asks about its topic, and the command line names the flag that settles it."""

    topic: Topic

    @classmethod
    def about(cls, topic: Topic, cause: str) -> "Doubt":
        doubt = cls([Problem((), cause)])
        doubt.topic = topic
        return doubt
