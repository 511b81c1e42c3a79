"""What ``aaem`` does, in bare numbers, for a member that an estimate covers.

Every analysis by an estimate needs this for its deflection, and the worked steps would take several times as long as
the estimate itself. Tests hold the two together. A stress or a strain in a concrete is an array of two rows: its value
at z = 0, and its gradient.
"""
