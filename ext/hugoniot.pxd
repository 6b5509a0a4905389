from .gas cimport Gas
from .state cimport State, Status

# pycea/_jump.py has the same numbers.
cdef enum Condition:
    PRESSURE = 0  # given the rise in pressure
    STRONG = 1  # given the normal speed: a shock, or an over-driven detonation
    WEAK = 2  # the same, under-driven
    PISTON = 3  # given the change in the gas's speed
    CHAPMAN_JOUGUET = 4
    WEAK_DEFLECTION = 5  # given the whole speed and tan(theta)
    STRONG_DEFLECTION = 6
    MOST_DEFLECTION = 7  # given the whole speed
    SONIC = 8

ctypedef struct Wave:
    Condition condition
    const State* upstream
    double v1, speed, turn
    double rise  # P - P1
    double shrink  # 1 - v / v1
    double shrink_slope  # by the rise, along the curve
    bint acoustic

ctypedef struct Trial:
    double miss  # rises through the root
    double slope  # NaN on the far side of a peak
    bint exact  # else the slope is a perfect gas's, and a secant is better
    double error  # must vanish where the search ends, or there is no such wave

cdef Status compress(Gas* gas, Wave* wave, double rise) noexcept nogil
cdef double normal_speed(const Wave* wave, const State* state) noexcept nogil
cdef Trial judge(const Wave* wave, const State* state) noexcept nogil
cdef double perfect_rise(const Wave* wave) noexcept nogil
