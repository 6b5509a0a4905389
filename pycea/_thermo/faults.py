"""The known faults of NASA's thermo.inp, which are mended as it is read. tests/thermo/test_audit.py finds them.

A mend names the wrong value beside the species, so a file in which someone has changed that value is left alone.
"""

from dataclasses import replace

from .._base.errors import model_warning
from .._base.messages import Message
from ..units import R
from .species import LOWEST_FIT, Fit, Species

EDITION_WITH_RAISED_LIMITS = "9/8/2021"  # its header says that it moved limits of 200 K to 300 K; the fits are the same
EXACT_AIR = {"N": 1.56168, "O": 0.41959, "Ar": 0.009365, "C": 0.000319}  # from the mole fractions in Air's own note
ROUNDED_AIR = {"N": 1.5617, "O": 0.41959, "Ar": 0.00937, "C": 0.00032}
LISTED_TWICE = "n-Butanol"  # its liquid follows its gas under the same name

# J/mol, as listed and as mended.
ENTHALPIES = {
    "ADN": (-683600.0, -134600.0),  # listed for the 630 g that the record gives as its molar mass
    # CRC Handbook of Chemistry and Physics, "Standard Thermodynamic Properties of Chemical Substances". As listed,
    # the two are 27.4 kJ/mol apart, and the heat of vaporisation is 52.35.
    "n-Butanol": (-251140.0, -274900.0),
    "n-Butanol(L)": (-278510.0, -327300.0),
}

# K, as listed and as mended. Each phase overlaps its neighbour or falls short of it, so that it would change with no
# latent heat, or vanish. The mended limit is where the two records' own fits have the same Gibbs energy.
LIMITS = {
    "LiNO3(L)": (525.0, 526.0),
    "Mg(OH)2(L)": (1100.0, 1000.0),
    "Mg2SiO4(L)": (2170.0, 2171.0),
    "SiC(b)": (3105.0, 3103.0),
    "SrCL2(b)": (900.0, 990.0),
}

# J/(mol K) to add, by a fit's last coefficient. Ten digits are too few for the fits across this lambda transition, and
# the entropy falls at 293.15 K. These join them to the fit above, which has JANAF's values.
ENTROPIES = {
    "NaCN(II)": {-41401432.8: -0.124},
    "NaCN(III)": {-22411333.49: -0.234, -67469328.9: -0.266},
}

# Kept as listed, with a warning, since no one value is accepted.
DOUBTFUL = {
    "HAN": (-241800.0, "it is that of steam, and probably a slip: RocketCEA's cards have -339 to -393 kJ/mol"),
}

# Tables of solids often start at room temperature, where nothing happens to the solid.
ROOM_TEMPERATURE = (295.0, 300.0)
# These start at a change of phase, and the file lacks the colder phase, which is more stable still.
NO_COLDER_PHASE = frozenset({"Fe(CO)5(L)", "H2SO4(L)", "NaO2(cr)", "SnCL4(L)", "TiCL4(L)"})

# In trans.inp. This fit is 11 % above CoolProp's value at 300 K, and an estimate is nearer. Reports keep the fit.
POOR_CONDUCTIVITY = frozenset({"C2H6"})


def mended(species: Species) -> Species:
    """The species as its source meant it. Nearly all come back as they are."""
    if species.name in ENTHALPIES and species.listed_enthalpy == ENTHALPIES[species.name][0]:
        return replace(species, listed_enthalpy=ENTHALPIES[species.name][1])
    if species.name in LIMITS and species.fits:
        listed, right = LIMITS[species.name]
        fits = list(species.fits)
        if fits[0].T_low == listed and right < fits[0].T_high:
            fits[0] = fits[0]._replace(T_low=right)
        elif fits[-1].T_high == listed and right > fits[-1].T_low:
            fits[-1] = fits[-1]._replace(T_high=right)
        return replace(species, fits=tuple(fits))
    if shifts := ENTROPIES.get(species.name):
        fits = [Fit(low, high, (*a[:8], a[8] + shifts.get(a[8], 0.0) / R)) for low, high, a in species.fits]
        return replace(species, fits=tuple(fits))
    return species


def exists_below(species: Species) -> bool:
    """Whether a substance whose coldest phase is this one lasts below its data, where its cp is taken as constant."""
    low = species.T_range[0]
    return low <= LOWEST_FIT or ROOM_TEMPERATURE[0] <= low <= ROOM_TEMPERATURE[1] or species.name in NO_COLDER_PHASE


def doubtful_enthalpy(species: Species) -> Message | None:
    """The warning for a reactant that DOUBTFUL names."""
    listed, cause = DOUBTFUL[species.name]
    if species.listed_enthalpy != listed:
        return None
    return model_warning("species.doubtful_enthalpy", "mixture", name=species.name, kJ=listed / 1e3, why=cause)
