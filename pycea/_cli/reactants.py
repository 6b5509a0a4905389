"""What `pycea species` prints of the reactants that go by an everyday name."""

import numpy as np

from .._base.grid import as_grid
from .._reactants.library import T_SLACK, Substance
from .._reactants.reactant import Reactant
from .._thermo.elements import format_formula


def _span(substance: Substance) -> str:
    low, high = substance.T_range
    return f"{low:.5g} to {high:.5g}" if low < high else f"at {low:g}"


def summary(found: list[Substance]) -> str:
    rows = [["everyday name", "T, K", "is"]]
    rows += [[substance.row.name, _span(substance), substance.meaning] for substance in found]
    return as_grid(rows, left=(0, 1, 2))


def details(name: str, substance: Substance, temperatures: list[float] | None) -> str:
    facts = {
        "is": substance.meaning,
        "also called": ", ".join(other for other in substance.row.names if other != name),
        "formula": format_formula(substance.species.formula),
        "molar mass": f"{substance.species.molar_mass:.7g} kg/kmol",
        "data": f"{_span(substance)} K",
        "source": substance.row.source,
        "note": substance.row.note,
    }
    rows = [["T", "h", "h", "density"], ["K", "kJ/mol", "kJ/kg", "kg/m3"]]
    low, high = substance.T_range
    spaced = np.linspace(low, high, 6).tolist() if substance.follows_T else []
    for T in temperatures or sorted({substance.T, *spaced}):
        if not low - T_SLACK <= T <= high + T_SLACK:
            rows.append([f"{T:.5g}", "no data", "", ""])
            continue
        state = Reactant(name, T=T)
        h, density = state.enthalpy, state.density
        rows.append(
            [f"{T:.5g}", f"{h / 1e3:z.3f}", f"{h / state.molar_mass:z.1f}", f"{density:.1f}" if density else "-"]
        )
    head = as_grid([["", *fact] for fact in facts.items() if fact[1]], left=(1, 2))
    return f"{name}\n{head}\n\n{as_grid(rows, left=())}"
