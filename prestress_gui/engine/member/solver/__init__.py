"""The parts of the beam's solution by the flexibility method. ``Beam`` puts them together."""
