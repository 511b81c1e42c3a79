"""A study of one input as the window runs it: in the engineer's words, and with the tendons following the depth."""

from prestress_gui.editing.section.depth import carry_steel
from prestress_gui.engine.losses.methods import METHODS
from prestress_gui.errors import Problem
from prestress_gui.model.options import Limits
from prestress_gui.model.project import Data, Project
from prestress_gui.model.reading.fields import about
from prestress_gui.presentation.words import field_in_words, problem_in_words
from prestress_gui.studies.one_input import InputSweep

_WORDS = {
    "y": "height",
    "lock_off": "lock-off",
    "long_term": "long-term",
    "losses": "loss",
    "checks": "ratio of the check",
    "moments": "moment",
    "strains": "strain",
    "forces": "force",
    "deflections": "deflection",
    "final": "long term",
}


def result_in_words(project: Project, name: str) -> str:
    """``name`` is its path in the JSON result."""
    names = [tendon.name for tendon in project.tendons if name.startswith(f"tendons.{tendon.name}.")]
    tendon = max(names, key=len, default="")
    keys = name.removeprefix(f"tendons.{tendon}.").split(".")
    words = [_WORDS.get(key) or key.replace("_", " ") for key in keys]
    if keys[0] == "checks" and keys[-1] in Limits.model_fields:
        words[-1] = about(Limits, keys[-1]).label.lower()
    if keys[-1] in ("top", "bottom"):
        words[-1] += " fibre"
    if tendon and keys in (["transfer"], ["final"], ["service"], ["lock_off"], ["after_friction"]):
        words.insert(0, "stress")
    text = ", ".join(words)
    return f"{tendon}, {text}" if tendon else text[0].upper() + text[1:]


class InputSweepInWords(InputSweep):
    def change(self, draft: Data, value: object) -> None:
        super().change(draft, value)
        carry_steel(draft, self.project.to_data(), self.project)

    def input_title(self) -> str:
        return field_in_words(self.project.to_data(), self.path)

    def result_title(self, name: str) -> str:
        return result_in_words(self.project, name)

    def method_title(self, method: str) -> str:
        return METHODS[method].title

    def remark(self, draft: Data, problem: Problem) -> str:
        return problem_in_words(draft, problem)
