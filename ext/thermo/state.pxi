# What every solver is asked, and what it answers. Units are SI with kmol, per kg of mixture.

cdef extern from *:
    """
    #define PYCEA_R 8314.51
    #define PYCEA_P_STANDARD 1e5
    #define PYCEA_T_COLDEST 1.0
    #define PYCEA_T_HOTTEST 1e5
    """
    const double R "PYCEA_R"  # RP-1311's value, with which the fits were made
    const double P_STANDARD "PYCEA_P_STANDARD"
    const double T_COLDEST "PYCEA_T_COLDEST"  # where the search for a temperature gives up
    const double T_HOTTEST "PYCEA_T_HOTTEST"

# Each has its words in pycea/_messages/status.toml.
cpdef enum Status:
    SOLVED, NOT_CONVERGED, INFEASIBLE, TOO_COLD, TOO_HOT, NO_GAS, PHASE_OUT_OF_RANGE, SKIPPED
    NO_ROOM, NO_SINGLE_PHASE  # of a real gas
    CHOKED, UPSTREAM_OF_CHAMBER  # of a nozzle
    NO_WAVE
    # Kinds of NO_WAVE, which pycea/_waves tells apart.
    SUBSONIC, TOO_SLOW, DETACHED, NO_HEAT, OTHER_BRANCH, NO_CRITERION, TOO_WEAK, UNDER_DRIVEN, VACUUM, WEAK_DRIVER
    NO_TEMPERATURE

cpdef enum Flag:
    EXTRAPOLATED = 1  # `species` matters here, and its fit does not reach this temperature
    AT_END_OF_DATA = 2  # pinned where the data of `species` end
    FROZEN = 4
    UNSTABLE = 8  # a real gas that would be a liquid, or split
    ESTIMATED = 16  # a real gas with a major species whose critical constants are estimates
    CONSTANT_CP = 32  # a perfect gas

cpdef enum Thermal:
    TEMPERATURE, ENERGY, ENTROPY

# The two switches that make the six problems one.
ctypedef struct Constraints:
    bint at_volume
    double mechanical  # P, or the specific volume
    Thermal kind
    double thermal  # T, s, or h - work P v
    double work  # 0 for enthalpy, 1 for internal energy, (P - P1) / 2P on a Hugoniot curve
    double fraction  # with T held at a phase boundary: from 0 on its cold side to 1 on its hot side

ctypedef struct State:
    double T, P
    double v  # the specific volume; 0 with no gas. Only solver/ knows the equation of state that gives it
    double gas_moles, total_moles, h, s, cp, cv, cp_frozen, gamma_s, dlnV_dlnT, dlnV_dlnP
    double condensed_fraction
    float residual
    int iterations
    int species
    short status
    short flags


cdef State no_state


def state_layout():
    """A buffer of one state, from which NumPy takes the names and the types of the fields."""
    return <State[:1]>&no_state


cdef inline double thermal_of(const State* state, const Constraints* held) noexcept nogil:
    if held.kind == ENERGY:
        return state.h - held.work * state.P * state.v
    return state.s if held.kind == ENTROPY else state.T


cdef inline double thermal_scale(const State* state, const Constraints* held) noexcept nogil:
    """The change in the held quantity for a unit change in ln T, were nothing to react."""
    if held.kind == ENERGY:
        return state.cp_frozen * state.T
    return state.cp_frozen if held.kind == ENTROPY else state.T


cdef inline Constraints at_pressure(double P, Thermal kind, double thermal, double work) noexcept nogil:
    cdef Constraints held
    held.at_volume, held.mechanical, held.kind = False, P, kind
    held.thermal, held.work, held.fraction = thermal, work, 0.0
    return held
