# The tolerances of the core, each with its reason. kernels/kernels.h has those of the vector loops.

# Every answer
cdef const double MAX_RESIDUAL = 1e-7  # a looser answer is solved again or refused; reports print five digits
cdef const double ROUND_OFF = 1e-14  # relative: some tens of units in the last place, where a root can get no closer

# Amounts
cdef const double MIN_AMOUNT = 1e-200  # kmol/kg; a rarer element counts as absent, since its sums would underflow
cdef const double EMPTY_ROW = 1e-250  # kmol/kg; a row with no more than this in its gases is left as it is
cdef const double AMOUNT_ROUNDING = 2e-14  # relative: the rounding of a sum of reactants' atoms
cdef const double NEUTRAL = 1e-9  # of all the charges; a smaller net charge is what a solved state leaves of zero
cdef const double LN_NEGLIGIBLE = -34.0  # ln of a share of the smallest component that no sum would notice
cdef const double CANCELLATION = 1e-3  # a sum this small beside its terms has lost three digits, and is refined
cdef const double TRACE_PHASE = 1e-4  # kmol/kg; a phase this rare needs rarer gases in the sums than usual
cdef const double UNPLACED_ELEMENT = 1e-10  # relative; more of an element outside all species is not rounding
cdef const double NEGATIVE_PHASE = 1e-12  # relative; a phase leaves once its amount is negative by more than rounding
cdef const double GAS_VANISHED = 1e-30  # kmol/kg; Newton's matrix is singular with less gas
cdef const double MIN_GAS = 1e-20  # relative to the rarest element; with less there is no gas
cdef const double NO_MIXING = 1e-18  # mole fraction; a rarer gas adds nothing to the entropy of mixing
cdef const double START_AMOUNT = 1e-2  # of the most that a component can have: its least at a cold start

# Newton's iteration, and the ascent
cdef const double CONVERGED_STEP = 1e-7  # a step this small is applied to first order, and errs by its square
cdef const double PHASE_TEST_STEP = 0.1  # a step this small gives potentials good enough to test the absent phases
cdef const double SINGULAR_PIVOT = 1e-13  # relative to its diagonal
cdef const double PHASE_GAIN = 1e-10  # G/RT per atom; a species that would release less does not enter, lest it cycle
cdef const double LANE_PHASE_MARGIN = 1e-9  # G/RT; a phase nearer than this to forming is for the whole solver to judge
cdef const double MIN_VOLUME_SLOPE_2 = 1e-4  # the square of d ln P / d ln v, below which P hardly fixes the volume
cdef const double ASCENT_STEP = 1e-9  # tighter than CONVERGED_STEP, since the pressure is a root over these answers
cdef const double ASCENT_PRESSURE = 1e-11  # in ln P, and a tenth of it in ln v
cdef const double AT_SMALLEST_VOLUME = 1e-6  # in ln v: the search has reached the end of its bracket
cdef const double ROW_BALANCE = 1e-4  # in a potential; Newton's steps do the rest

# The temperature, and changes of phase
cdef const double THERMAL_RESIDUAL = 1e-11  # as a change of ln T in the frozen mixture
cdef const double FROZEN_STEP = 1e-13  # in ln T; a frozen state costs little, so it is solved to rounding
cdef const double PAST_BOUNDARY = 1e-15  # relative: the least step in T that leaves a phase boundary
cdef const double FRACTION_ROUNDING = 4e-16  # two units in the last place of the fraction across a boundary
cdef const double SAME_ROOT = 1e-12  # relative: the ends of a bracket this narrow are one point
cdef const double END_OF_BRACKET = 1e-6  # a share of it; regula falsi would stall from nearer an end
cdef const double LATENT_HEAT = 1e-8  # over cp T: a smaller jump between two sets of phases is a joint of two fits
cdef const double FROZEN_LATENT_HEAT = 1e-3  # over cp T: a larger gap between fits is a change of phase under one name
cdef const double BOILING_SLOPE = 1e-13  # d ln P / d ln v that is only rounding
cdef const double BOILING_JUMP = 1e-6  # relative: a change of phase that changes the volume by more is boiling
cdef const double ZERO_GAMMA = 1e-9  # an isentropic exponent, or an inverse compressibility, that is only rounding

# Real gases
cdef const double FUGACITY_RESIDUAL = 1e-11  # in ln f and ln T; outer iterations difference these states
cdef const double UNSTABLE_BY = 1e-6  # the excess of a trial phase's amounts over one
cdef const double TRIAL_PHASE_STEP = 1e-9  # relative: the trial phase has stopped changing
cdef const double TRIAL_PHASE_SURE = 1e-2  # of its excess: a trial phase that changes by less will stay unstable
cdef const double TRIAL_PHASE_TRACE = 1e-14  # mole fraction; a rarer gas stays out of the trial phase
cdef const double CONDENSING_TRACE = 1e-9  # mole fraction; a rarer gas below its critical point starts no test

# Nozzles. Steps are in ln P
cdef const double NEAR_REFERENCE = 1e-4  # nearer the reference than this, a difference of enthalpies is mostly rounding
cdef const double MACH_STEP = 1e-8  # the mass flux has its peak at Mach 1, so it errs by the square of this
cdef const double STAGNATION_STEP = 1e-9  # a hundred times the noise that THERMAL_RESIDUAL leaves
cdef const double FLUX_RESIDUAL = 1e-10  # relative, in the mass flux or else in the step
cdef const double FLUX_AT_JUMP = 1e-6  # relative; a search that ends further off has met a jump, and no root
cdef const double TRUSTED_STEP = 1e-6  # relative; only a shorter last step improves the forecast of the next point
cdef const double COMBUSTOR_STEP = 1e-9  # in ln(gamma M^2), and a hundredth of it in the mass flux
cdef const double SAME_STATION = 1e-7  # relative: an area ratio or a Mach number this near is the start's own
cdef const double SAME_AREA = 1e-9  # relative: ten times FLUX_RESIDUAL, so that a station is found again
cdef const double SAME_PRESSURE = 1e-12  # the rounding of the logarithm of a pressure ratio
cdef const double INSIDE_BRACKET = 1e-3  # of the distance from the throat: a first guess keeps clear of its bracket
cdef const double RING_STEP = 1e-6  # Newton's last step for the state of a ring; what it leaves is a hundredth of this
cdef const double SMOOTH_ANGLE_2 = 1e-6  # rad^2; smaller steps between rings are averaged, for a smooth limiter
cdef const double RATES_STEP = 1e-6  # relative, in the amounts of one step of finite-rate chemistry

# The scan for a maximum. Widths are in the logarithm of a pressure
cdef const double JUMP_WIDTH = 1e-7  # within it, the solver's tolerance decides the side of a jump
cdef const double PHASE_CHANGE_WIDTH = 1e-9  # well inside JUMP_WIDTH
cdef const double PEAK_STEP = 1e-8  # at a corner the value errs by as much
cdef const double AT_PEAK = 1e-6  # in M^2 - 1, or its like for a wave; a maximum that is further off is a corner
cdef const double FLUX_ROUNDING = 1e-12  # relative
cdef const double WAVE_ROUNDING = 1e-10  # relative; a wave's speed rests on a difference of volumes

# Waves. A rise is of the pressure, over that ahead
cdef const double ACOUSTIC_RISE = 1e-5  # below it, a difference of volumes is mostly rounding
cdef const double ACOUSTIC_VOLUME = 1e-6  # relative; a gas whose volume jumps by more has reacted, and is no sound wave
cdef const double MIN_DETONATION_RISE = 1e-3  # a mixture that gives less does not detonate
cdef const double MIN_RISE = 1e-9  # a weaker wave is a Mach wave
cdef const double MIN_GUESSED_RISE = 1e-6  # a search does not start nearer to the Mach wave
cdef const double WAVE_STEP = 1e-10  # relative, where the slope is exact
cdef const double WAVE_SECANT_STEP = 2e-8  # relative, for an extremum, whose speed errs by the square of this
cdef const double STRONG_WAVE_STEP = 1e-13  # near the normal wave, the deflection goes as the root of the step
cdef const double WAVE_RESIDUAL = 1e-8  # a search that ends further from its condition has found no wave
cdef const double SECANT_SPAN = 1e-6  # relative; the slope over a shorter span is too noisy to keep

# Cones. Angles are in radians
cdef const double CONE_STEP = 1e-9  # relative: the error in the angle of one step of the integration
cdef const double CONE_RESIDUAL = 1e-8  # relative, in the half angle; ten times that error
cdef const double CONE_AT_JUMP = 1e-3  # relative; a change of phase in the shock layer can leave a smaller gap
cdef const double CONE_PEAK = 1e-5  # of the greatest rise in pressure; the widest cone errs by its square
cdef const double SLENDEREST_CONE = 1e-3  # its shock is far weaker than rounding

# Transport
cdef const double MIN_TRANSPORT_FRACTION = 1e-10  # mole fraction; a rarer species changes no result by a millionth
cdef const double MIN_ELECTRONS = 1e-12  # mole fraction; it keeps the screening length finite
cdef const double INDEPENDENT_FORMULA = 1e-9  # a smaller count of atoms is the rounding of an elimination
