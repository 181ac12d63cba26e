"""The flags that say how far edits have left the comparison behind, and which of its costs are still assumed."""

from collections.abc import Sequence

from calc.audit.case import AuditCase
from calc.inputs.declaration import Affects
from workbook_templates.audit.options.money import is_assumed
from workbook_templates.kit.formulas import Formula, flag, literal
from workbook_templates.kit.input_cells import InputCells


def write_flags(cells: InputCells, case: AuditCase, unsure: Sequence[str]) -> None:
    """Name three cells. `unsure` are the conditions under which a table of runs cannot follow the prices.

    `options_stale` is 1 once the flows are no longer the engine's, and `options_repriced` once the sizes may no longer
    be the best. `assumed_costs` lists the labels of the costs that are still assumed, each after a comma.
    """
    flow_keys = case.affecting(Affects.OPTION_FLOWS)
    # These may follow other inputs, so their values are compared.
    as_built = {"use_own_use": case.value_used("own_use"), "field_m2": case.field_m2}
    moved = [f"ABS({name}-{float(built)!r})>0.000001" for name, built in as_built.items()]
    cells.helper("options_stale", flag("simulated_system_changed=1", cells.changed(flow_keys), *moved, *unsure))

    size_keys = [key for key in case.affecting(Affects.OPTION_SIZES) if key not in flow_keys]
    cells.helper("options_repriced", flag(cells.changed(size_keys)))

    entries = []
    for key in case.keys_to_quote():
        label = case.inputs()[key].label[cells.book.lang]
        entry = literal(f", {label[0].lower()}{label[1:]}")
        entries.append(f'IF({is_assumed(key)},{entry},"")')
    cells.helper("assumed_costs", Formula("&".join(entries)))
