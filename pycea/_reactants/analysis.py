"""A fuel by its ultimate analysis."""

from collections.abc import Mapping

import numpy as np

from .._base.arguments import Operand, broadcast, numbers, shape_of
from .._base.errors import input_error
from .._base.failures import SweepStatus
from .._quantities.registry import Amount
from .._quantities.result import swept
from .._thermo.database import Database
from .._thermo.elements import WEIGHTS, element, molar_mass
from .._thermo.species import T_STANDARD
from .mixture import Mixture, fields_of
from .reactant import Reactant, enthalpy_by_heating_value, own_fields

ASH = {"Si": 1.0, "O": 2.0}
SUM_SLACK = 0.5  # percent; published analyses are rounded
MOLE = 100.0  # g


def from_analysis(name: str, analysis: object, kind: str, heat: object, moisture: object) -> Reactant | Mixture:
    if not isinstance(name, str) or not name.strip():
        raise input_error("reactants.name_not_text", name=name)
    if not isinstance(analysis, Mapping) or not analysis:
        raise input_error("reactants.analysis_form", "analysis", value=analysis)
    percents = {key: numbers(f"the percent of {key}", value, least=0.0, gaps=True) for key, value in analysis.items()}
    wet = numbers("moisture, as a fraction,", moisture, least=0.0, most=1.0, gaps=True)
    inputs = swept({Amount(key): value for key, value in percents.items() if shape_of(value)}, moisture=wet)
    shape, total = broadcast({key: values.shape for key, values in inputs.items()}), sum(percents.values())
    SweepStatus(shape, inputs).reject(abs(total - 100) > SUM_SLACK, "reactants.analysis_sum", "analysis", total=total)
    atoms: dict[str, Operand] = {}  # mol in a MOLE of the wet fuel
    for key, percent in percents.items():
        formula = ASH if str(key).casefold() == "ash" else {element(key, "analysis"): 1.0}
        _add(atoms, formula, MOLE * (1 - wet) * percent / total)
    water = Database.default()["H2O(L)"]
    enthalpy = enthalpy_by_heating_value(name, atoms, kind, heat)
    enthalpy = enthalpy + MOLE * wet / water.molar_mass * water._enthalpy(T_STANDARD)
    _add(atoms, water.formula, MOLE * wet)
    atoms = {symbol: amount for symbol, amount in atoms.items() if np.any(amount) or shape}
    if not shape:
        return Reactant._make(**own_fields(name, atoms, enthalpy, T_STANDARD))
    # A formula is no array, so the elements share the enthalpy by mass.
    parts = [Reactant._make(**own_fields(s, {s: 1.0}, enthalpy * WEIGHTS[s] / MOLE, T_STANDARD)) for s in atoms]
    moles = np.stack(np.broadcast_arrays(*atoms.values()), axis=-1) / MOLE
    return Mixture._make(**fields_of(parts, moles, inputs))


def _add(atoms: dict[str, Operand], formula: Mapping[str, float], grams: Operand) -> None:
    for symbol, count in formula.items():
        atoms[symbol] = atoms.get(symbol, 0.0) + grams / molar_mass(formula) * count
