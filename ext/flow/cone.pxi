# Supersonic flow along a cone, by Taylor and Maccoll's equation.
#
# Behind the conical shock the gas is on one isentrope. On each ray at the angle theta to the axis, it has the radial
# speed u and the speed v = du/dtheta across the ray:
#     dv/dtheta = (v^2 u - a^2 (2 u + v cot(theta))) / (a^2 - v^2).
# v rises from the shock to the cone's surface, where it is 0, so it is the variable of the integration.

cdef enum:
    CONE_NODES = 6

# Polynomials in Newton's form, of the loss of u^2 + v^2 since the shock.
ctypedef struct ShockLayer:
    double speed2  # behind the shock
    double loss[CONE_NODES]
    double sound2[CONE_NODES]
    double ln_P[CONE_NODES]  # over that behind the shock

ctypedef struct Ray:
    double theta, u

ctypedef struct Cone:
    Status status
    double delta_P  # of the shock
    double half_angle  # 0 where the shock leaves no such flow
    double ln_P  # on the surface
    bint too_strong  # then the shock needs a faster flow


cdef inline double in_layer(const ShockLayer* layer, const double* coefficients, double loss) noexcept nogil:
    cdef double value = coefficients[CONE_NODES - 1]
    cdef int i
    for i in range(CONE_NODES - 2, -1, -1):
        value = value * (loss - layer.loss[i]) + coefficients[i]
    return value


cdef Status fit_layer(Gas* gas, double v, ShockLayer* layer) noexcept nogil:
    """From the gas behind the shock, to where it has lost all of v^2. It cannot lose more, since u rises."""
    cdef Isentrope flow = isentrope_through(gas.state, v * v)
    cdef double span = perfect_ln_pressure_ratio(flow.gamma, v * v / (flow.gamma * flow.P * flow.v)), width
    cdef Station station
    cdef Status status
    cdef int i, order
    layer.loss[0], layer.sound2[0], layer.ln_P[0] = 0.0, flow.gamma * flow.P * flow.v, 0.0
    for i in range(1, CONE_NODES):
        layer.ln_P[i] = 0.5 * span * (1 - cos(M_PI * i / (CONE_NODES - 1)))
        status = expand(gas, &flow, -layer.ln_P[i], &station)
        if status != SOLVED:
            return status
        layer.loss[i], layer.sound2[i] = v * v - station.speed2, gas.state.gamma_s * gas.state.P * gas.state.v
    for order in range(1, CONE_NODES):
        for i in range(CONE_NODES - 1, order - 1, -1):
            width = layer.loss[i] - layer.loss[i - order]
            layer.sound2[i] = (layer.sound2[i] - layer.sound2[i - 1]) / width
            layer.ln_P[i] = (layer.ln_P[i] - layer.ln_P[i - 1]) / width
    return SOLVED


cdef inline Ray ray_slope(const ShockLayer* layer, double v, double theta, double u) noexcept nogil:
    cdef double sound2 = in_layer(layer, layer.sound2, layer.speed2 - u * u - v * v)
    cdef double slope = (sound2 - v * v) / (v * v * u - sound2 * (2 * u + v / tan(theta)))
    return Ray(slope, v * slope)


cdef Ray next_ray(const ShockLayer* layer, double v, Ray ray, double step) noexcept nogil:
    """One step of Runge and Kutta's method."""
    cdef Ray a = ray_slope(layer, v, ray.theta, ray.u)
    cdef Ray b = ray_slope(layer, v + 0.5 * step, ray.theta + 0.5 * step * a.theta, ray.u + 0.5 * step * a.u)
    cdef Ray c = ray_slope(layer, v + 0.5 * step, ray.theta + 0.5 * step * b.theta, ray.u + 0.5 * step * b.u)
    cdef Ray d = ray_slope(layer, v + step, ray.theta + step * c.theta, ray.u + step * c.u)
    return Ray(
        ray.theta + step / 6 * (a.theta + 2 * (b.theta + c.theta) + d.theta),
        ray.u + step / 6 * (a.u + 2 * (b.u + c.u) + d.u),
    )


cdef Ray surface_ray(const ShockLayer* layer, double v, Ray ray) noexcept nogil:
    """Each step is checked against its two halves. NaN if the flow reaches no surface."""
    cdef double step = -0.05 * v, error
    cdef Ray whole, halves
    cdef int _step
    for _step in range(1000):
        step = min(step, -v)
        whole = next_ray(layer, v, ray, step)
        halves = next_ray(layer, v + 0.5 * step, next_ray(layer, v, ray, 0.5 * step), 0.5 * step)
        error = fabs(halves.theta - whole.theta) / (CONE_STEP * ray.theta)
        if error < 1 and 0 < halves.theta:
            ray = Ray(halves.theta + (halves.theta - whole.theta) / 15, halves.u + (halves.u - whole.u) / 15)
            v += step
            if v == 0:
                return ray
        step *= min(0.9 * exp(-0.2 * log(error)), 4.0) if error < 1e3 and 0 < halves.theta else 0.2
    return Ray(NAN, NAN)


cdef Cone cone_behind(Gas* gas, Wave* wave, double delta_P) noexcept nogil:
    """The cone whose shock has this rise in pressure."""
    cdef Cone cone = Cone(compress(gas, wave, delta_P), delta_P, 0.0, 0.0, False)
    cdef ShockLayer layer
    if cone.status != SOLVED:
        cone.too_strong = cone.status == TOO_HOT
        return cone
    cdef double normal = normal_speed(wave, gas.state), v = -normal * (1 - wave.compression)
    if not v * v < gas.state.gamma_s * gas.state.P * gas.state.v:  # no wave, or an under-driven detonation
        return cone
    cone.too_strong = normal >= wave.speed
    if cone.too_strong:
        return cone
    cdef Ray ray = Ray(asin(normal / wave.speed), sqrt(wave.speed * wave.speed - normal * normal))
    layer.speed2, cone.status = ray.u * ray.u + v * v, fit_layer(gas, v, &layer)
    if cone.status == SOLVED:
        ray = surface_ray(&layer, v, ray)
        if ray.theta > 0:
            cone.half_angle, cone.ln_P = ray.theta, in_layer(&layer, layer.ln_P, layer.speed2 - ray.u * ray.u)
    return cone


cdef inline double cone_height(const Cone* cone, double highest) noexcept nogil:
    """The half angle, continued so that it has one peak over all rises in pressure."""
    if cone.half_angle > 0:
        return cone.half_angle
    return -cone.delta_P / highest if cone.too_strong else cone.delta_P / highest - 2


cdef Cone wide_enough(Gas* gas, Wave* wave, double half_angle) noexcept nogil:
    """Any cone with this half angle or more, or else the widest, by a golden-section search."""
    cdef const State* ahead = wave.upstream
    cdef double highest = wave.speed * wave.speed / wave.v1, golden = 0.5 * (sqrt(5.0) - 1)
    cdef double newton = highest * half_angle * half_angle, low = 0.0, high = highest
    cdef double guess = min(1.2 * newton * newton / (newton + 0.2 * ahead.P), 0.5 * (highest - ahead.gamma_s * ahead.P))
    cdef Cone a = cone_behind(gas, wave, max(guess, ACOUSTIC_RISE * ahead.P)), b
    if a.half_angle >= half_angle:
        return a
    a, b = cone_behind(gas, wave, (1 - golden) * highest), cone_behind(gas, wave, golden * highest)
    while max(a.half_angle, b.half_angle) < half_angle and high - low > CONE_PEAK * highest:
        if cone_height(&a, highest) > cone_height(&b, highest):
            high, b = b.delta_P, a
            a = cone_behind(gas, wave, high - golden * (high - low))
        else:
            low, a = a.delta_P, b
            b = cone_behind(gas, wave, low + golden * (high - low))
    return a if a.half_angle >= min(half_angle, b.half_angle) else b


cdef Cone find_cone(Gas* gas, Wave* wave, double half_angle) noexcept nogil:
    """That with the weaker of its two shocks. If it is DETACHED, the widest cone."""
    cdef Cone wider = wide_enough(gas, wave, max(half_angle, SLENDEREST_CONE)), cone = wider
    if wider.half_angle < max(half_angle, SLENDEREST_CONE):
        if wider.status == SOLVED:
            wider.status = DETACHED if wider.half_angle > 0 else TOO_SLOW
        return wider
    cdef double P1 = wave.upstream.P, x = log(cone.delta_P / P1), residual, step
    cdef Bracket search = bracket(log(0.1 * MIN_RISE), x, 3.0)
    cdef int _trial
    for _trial in range(MAX_TRIALS):
        residual = log(cone.half_angle / max(half_angle, SLENDEREST_CONE))
        if fabs(residual) < CONE_RESIDUAL:
            return cone
        step = next_step(&search, x, residual, secant_slope(&search, x, residual, 0.35))
        if fabs(step) < CONE_RESIDUAL:
            break
        x += step
        cone = cone_behind(gas, wave, P1 * exp(x))
        if cone.status != SOLVED:
            return cone
        if cone.half_angle > half_angle:
            wider = cone
    # The search has ended on a jump. In a wave that is nearly sound, that is rounding.
    if wider.half_angle > half_angle * (1 + CONE_AT_JUMP) and wider.delta_P > ACOUSTIC_RISE * P1:
        wider.status = UNDER_DRIVEN
    return wider
