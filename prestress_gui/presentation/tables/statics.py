"""Tables that show where the reactions and the secondary moment come from."""

from prestress_gui.engine.analysis import Analysis
from prestress_gui.engine.statics import compatibility_equations, loadings, moment_over
from prestress_gui.presentation.kit.table import ResultTable, heading, headings_of, table_of_columns
from prestress_gui.units import kinds
from prestress_gui.units.kinds import Kind

COMPATIBILITY_NOTE = (
    "At each support, a·M(left) + b·M + c·M(right) + θ = 0. With m the moment from a unit moment there, b is ∫m² dx, a "
    "and c are the like for its neighbours, and θ is ∫m·M₁ dx of the final primary moment. Each is weighted by the "
    "greatest I over the local one; where I is constant, b is a third of the two spans, and a and c a sixth of one."
)
_OPENING = Kind(noun="a moment times a length", base="N*mm^2", US=("kip*ft^2", 1), SI=("kN*m^2", 0), MKS=("tf*m^2", 1))


def reactions_table(analysis: Analysis) -> ResultTable:
    structure = analysis.structure
    grid = structure.grid
    display = analysis.project.display
    places = sorted({*structure.transfer_beam.supports.places, *structure.service_beam.supports.places})
    at = [display.number(x, kinds.LENGTH) for x in places]
    columns = {heading(display, "Support at x", kinds.LENGTH): [*at, "Sum", "Load applied"]}
    for loading in loadings(structure):
        name = loading.stage.capitalize()
        reactions = [loading.reaction(grid, x) for x in places]
        forces = [*reactions, sum(reactions), loading.total(grid)]
        columns[heading(display, f"{name} reaction", kinds.FORCE)] = [display.number(R, kinds.FORCE) for R in forces]
        moments = [moment_over(grid, loading.forces.M, x) for x in places]
        if max(map(abs, moments)) > 1:
            cells = [display.number(M, kinds.MOMENT) for M in moments]
            columns[heading(display, f"{name} moment", kinds.MOMENT)] = [*cells, "", ""]
    table = table_of_columns("Reactions, and moments at the supports", columns, text_columns={0})
    return table if len(columns) > 1 else ResultTable(table.title, [], [])


def compatibility_table(analysis: Analysis) -> ResultTable:
    display = analysis.project.display
    equations = compatibility_equations(analysis)
    columns = {"x": kinds.LENGTH, **dict.fromkeys("abc", kinds.LENGTH), "θ": _OPENING, "θ by tenth points": _OPENING}
    columns["M"] = kinds.MOMENT
    is_added_to = any(abs(each.secondary - each.moment) > 1e-4 * abs(each.moment) + 1 for each in equations)
    if is_added_to:
        columns |= dict.fromkeys(("Added by steel, creep and stages", "Secondary"), kinds.MOMENT)
    rows = []
    for each in equations:
        values = [each.x, *each.flexibilities, each.opening, each.by_tenth_points, each.moment]
        values += [each.secondary - each.moment, each.secondary] * is_added_to
        rows.append(list(map(display.number, values, columns.values())))
    return ResultTable("Secondary moment: closing each support", headings_of(display, columns), rows)
