"""The impulse from a unit volume of propellant."""

from numpy.typing import ArrayLike

from .._base.arguments import Numbers, as_output, broadcast
from .._base.errors import input_error
from .._quantities.public_call import public_call
from .._reactants.mixture import Composition, as_mixture
from ._engine import Engine


@public_call
def density_impulse(mixture: Composition, engine: Engine, P_ambient: ArrayLike = 0.0) -> Numbers:
    """The bulk density of the propellants times the specific impulse at an engine's exit.

    Parameters
    ----------
    mixture : Mixture, str, Reactant or mapping
        The propellants that the engine burns. Each must be a liquid or a solid with a known density.
    engine : Engine
        From `performance`, with an exit.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.

    Returns
    -------
    float or ndarray
        The density impulse in kg s/m³. Divide by 1000 for the specific gravity times the specific impulse.

    Examples
    --------
    >>> propellants = pycea.blend("RP1", "LOX", of=2.6)
    >>> engine = pycea.rocket.performance(propellants, P=7e6, area_ratio=40)
    >>> print(f"{pycea.rocket.density_impulse(propellants, engine):.3g} kg s/m³")
    3.65e+05 kg s/m³
    """
    if not isinstance(engine, Engine) or not hasattr(engine, "exit"):
        raise input_error("rocket.density_needs_exit")
    propellants = as_mixture(mixture, None)
    broadcast({"the mixture": propellants.shape, "the engine": engine.shape})
    return as_output(propellants.bulk_density * engine.exit.isp_at(P_ambient))
