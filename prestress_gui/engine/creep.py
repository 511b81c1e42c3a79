"""Creep coefficients by the AASHTO model, or entered and following that model's curve."""

from prestress_gui.engine.materials import ConcreteTerms
from prestress_gui.engine.terms import Symbol, maximum, minimum
from prestress_gui.engine.worksheet import Worksheet, in_unit
from prestress_gui.units.kinds import AGE, CONCRETE_STRESS, NUMBER

STRONGEST_KSI = 15.0  # the model's stated range; its time factor breaks down beyond


class Creep:
    """Creep at final time under a load applied at a given age."""

    def __init__(
        self, sheet: Worksheet, terms: ConcreteTerms, H: Symbol, volume_to_surface: Symbol, t_i: Symbol, t_f: Symbol
    ) -> None:
        self._sheet, self._t_f = sheet, t_f
        edition = terms.concrete.creep_model.removeprefix("aashto-")
        self._source = source = f"AASHTO {edition}, 5.4.2.3.2"
        f_ci = in_unit(terms.f_ci, "ksi")
        if f_ci.value > STRONGEST_KSI:
            held = sheet.step(
                "f_(c i)^*", "Strength, held in range", minimum(f_ci, STRONGEST_KSI), CONCRETE_STRESS, source, "ksi"
            )
            f_ci = in_unit(held, "ksi")
        size = maximum(1.45 - 0.13 * in_unit(volume_to_surface, "in"), 1)
        self._k_s = sheet.step("k_s", "Size factor", size, NUMBER, source)
        self._k_hc = sheet.step("k_(h c)", "Humidity factor", 1.56 - 0.008 * H, NUMBER, source)
        self._k_f = sheet.step("k_f", "Strength factor", 5 / (1 + f_ci), NUMBER, source)
        half_time = 61 - 4 * f_ci if edition == "2012" else 12 * (100 - 4 * f_ci) / (f_ci + 20)
        self._t_h = sheet.step("t_h", "Time to half of the creep", half_time, AGE, source)

        entered = terms.concrete.creep_coefficient
        self._is_entered = entered is not None
        self._model_from_transfer = self.from_transfer = self._by_model("i", "transfer", t_i)
        if entered is not None:
            self.from_transfer = sheet.given("phi_i", "Creep coefficient from transfer", entered, NUMBER)

    def from_deck_age(self, t_d: Symbol) -> Symbol:
        by_model = self._by_model("d", "later loading", t_d)
        if not self._is_entered:
            return by_model
        scaled = self.from_transfer * by_model / self._model_from_transfer
        return self._sheet.step("phi_d", "Entered creep, from later loading", scaled, NUMBER)

    def _by_model(self, subscript: str, event: str, t_0: Symbol) -> Symbol:
        sheet, source = self._sheet, self._source
        growth = (self._t_f - t_0) / (self._t_h + self._t_f - t_0)
        k_td = sheet.step(f"k_(t d,{subscript})", f"Time factor from {event}", growth, NUMBER, source)
        psi = 1.9 * self._k_s * self._k_hc * self._k_f * k_td * t_0**-0.118
        return sheet.step(f"psi_{subscript}", f"Creep coefficient from {event}", psi, NUMBER, source)
