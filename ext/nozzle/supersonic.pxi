# Steady irrotational flow about an axis, marched from the throat to the exit. Lengths are in throat radii.
#
# Finite volumes, in rings of equal width, conserve the mass and the circulation:
#     d(rho u r)/dx + d(rho v r)/dr = 0,    dv/dx - du/dr = 0.
# The scheme is van Leer's MUSCL-Hancock. Its slopes and the states at its faces follow the characteristics: with the
# angles of the flow, of Prandtl and Meyer, and of Mach, and the source S = sin(mu) sin(theta) / r,
#     d(nu + theta) = S ds along a right-running line, whose direction is theta - mu,
#     d(nu - theta) = S ds along a left-running line, whose direction is theta + mu.
# A weak shock is spread over a few rings, and no step has a switch in it. So the result is smooth in the wall's shape.

cdef enum:
    RINGS = 40

cdef const double COURANT = 0.85

# A row of the gas's table. The rows start at the speed of sound, at even steps in the root of the rise of ln_P_ratio.
ctypedef struct TableRow:
    double ln_P_ratio, Pv, speed2, gamma

ctypedef struct GasTable:
    const TableRow* rows
    int count

ctypedef struct FlowPoint:
    double ln_P_ratio, tan_theta

ctypedef struct Ring:
    double mass, circulation  # the integrals of rho u r dr, and of v dr
    FlowPoint mean, inner, outer  # the last two at its faces, half a step on
    double change  # of the mean ln_P_ratio in that half step
    double nu_slope  # d nu / d ln_P_ratio
    double tan_mu
    double right, left  # dr/dx of the characteristics

ctypedef struct WallSegment:
    double x, r  # at its start
    double bend  # d2r/dx2

ctypedef struct WallPoint:
    double x, r, tan_theta, ln_P_ratio
    double impulse  # the vacuum thrust over the mass flow, of a nozzle that ends here


cdef inline TableRow row_at_pressure(const GasTable* table, double ln_P_ratio) noexcept nogil:
    cdef const TableRow* a = table.rows
    cdef const TableRow* last = table.rows + table.count - 1
    cdef double place = (min(ln_P_ratio, last.ln_P_ratio) - a.ln_P_ratio) / (last.ln_P_ratio - a.ln_P_ratio)
    a += min(<int>(sqrt(place if place > 0 else 0.0) * (table.count - 1)), table.count - 2)
    cdef double share = min((ln_P_ratio - a.ln_P_ratio) / (a[1].ln_P_ratio - a.ln_P_ratio), 1.0)
    return TableRow(
        ln_P_ratio, a.Pv + share * (a[1].Pv - a.Pv), a.speed2 + share * (a[1].speed2 - a.speed2),
        a.gamma + share * (a[1].gamma - a.gamma),
    )


cdef double find_ring_state(const GasTable* table, Ring* ring, double mass_flux, double v) noexcept nogil:
    """Returns the flux of momentum, or NaN if the flow along the axis is no longer supersonic."""
    cdef double ln_P_ratio = ring.mean.ln_P_ratio + 2 * ring.change, u, P, slope, step
    cdef TableRow gas
    cdef int _trial
    for _trial in range(MAX_TRIALS):
        gas, P = row_at_pressure(table, ln_P_ratio), exp(-ln_P_ratio)
        u = sqrt(gas.speed2 - v * v)
        slope = gas.Pv / (u * u) - 1 / gas.gamma  # d ln(rho u) / d ln_P_ratio
        step = 2 * (mass_flux * gas.Pv - P * u) / (mass_flux * gas.Pv + P * u) / slope if slope < 0 else 0.2
        if fabs(step) < RING_STEP:
            ring.mean = FlowPoint(ln_P_ratio + step, v / u)
            ring.tan_mu = 1 / sqrt(gas.speed2 / (gas.gamma * gas.Pv) - 1)
            ring.nu_slope = gas.Pv / (gas.speed2 * ring.tan_mu)
            ring.right = (v - u * ring.tan_mu) / (u + v * ring.tan_mu)
            ring.left = (v + u * ring.tan_mu) / (u - v * ring.tan_mu)
            return mass_flux * u + P
        ln_P_ratio += max(-0.5, min(step, 0.5))
    return NAN


cdef inline double van_albada(double a, double b) noexcept nogil:
    """Van Albada's mean of two slopes."""
    return (a * (b * b + SMOOTH_ANGLE_2) + b * (a * a + SMOOTH_ANGLE_2)) / (a * a + b * b + 2 * SMOOTH_ANGLE_2)


cdef void predict_faces(Ring* rings, double radius, double wall_slope, double dx) noexcept nogil:
    cdef FlowPoint below, above
    cdef Ring* ring
    cdef double share, t, cos2, nu_in, nu_out, theta_in, theta_out, plus, minus, source, plus_gain, minus_gain
    cdef double half = 0.5 * dx * RINGS / radius
    cdef int j, centre
    for j in range(RINGS):
        ring, centre = rings + j, min(j, RINGS - 2)  # the ring at the wall takes the slopes of its neighbour
        below = rings[centre - 1].mean if j else FlowPoint(ring.mean.ln_P_ratio, -ring.mean.tan_theta)
        above, t, share = rings[centre + 1].mean, ring.mean.tan_theta, (j + 0.5) / RINGS
        cos2 = 1 / (1 + t * t)
        nu_in = ring.nu_slope * (rings[centre].mean.ln_P_ratio - below.ln_P_ratio)
        nu_out = ring.nu_slope * (above.ln_P_ratio - rings[centre].mean.ln_P_ratio)
        theta_in = cos2 * (rings[centre].mean.tan_theta - below.tan_theta)
        theta_out = cos2 * (above.tan_theta - rings[centre].mean.tan_theta)
        plus = van_albada(nu_in + theta_in, nu_out + theta_out)
        minus = van_albada(nu_in - theta_in, nu_out - theta_out)
        source = ring.tan_mu * t / (j + 0.5)
        plus_gain = half * (source / (1 + ring.tan_mu * t) - (ring.right - share * wall_slope) * plus)
        minus_gain = half * (source / (1 - ring.tan_mu * t) - (ring.left - share * wall_slope) * minus)
        ring.change = 0.5 * (plus_gain + minus_gain) / ring.nu_slope
        ring.inner = shifted(ring, plus_gain - 0.5 * plus, minus_gain - 0.5 * minus)
        ring.outer = shifted(ring, plus_gain + 0.5 * plus, minus_gain + 0.5 * minus)


cdef inline FlowPoint shifted(const Ring* ring, double plus, double minus) noexcept nogil:
    """Its mean state, with these changes of nu + theta and of nu - theta."""
    cdef double t = ring.mean.tan_theta
    return FlowPoint(
        ring.mean.ln_P_ratio + 0.5 * (plus + minus) / ring.nu_slope, t + 0.5 * (plus - minus) * (1 + t * t)
    )


cdef FlowPoint between_rings(const Ring* a, const Ring* b, double face_slope) noexcept nogil:
    """Each of nu + theta and nu - theta comes from the side that its characteristic comes from."""
    cdef double t = 0.5 * (a.outer.tan_theta + b.inner.tan_theta), nu_slope = 0.5 * (a.nu_slope + b.nu_slope)
    cdef double nu = nu_slope * (b.inner.ln_P_ratio - a.outer.ln_P_ratio)
    cdef double theta = (b.inner.tan_theta - a.outer.tan_theta) / (1 + t * t)
    cdef double right = 0.5 * (a.right + b.right) - face_slope, left = 0.5 * (a.left + b.left) - face_slope
    cdef double rounding = 0.1 * (left - right)  # of the signs
    cdef double plus = (nu + theta) * right / sqrt(right * right + rounding * rounding)
    cdef double minus = (nu - theta) * left / sqrt(left * left + rounding * rounding)
    return FlowPoint(
        0.5 * (a.outer.ln_P_ratio + b.inner.ln_P_ratio) - 0.25 * (plus + minus) / nu_slope,
        t - 0.25 * (plus - minus) * (1 + t * t),
    )


cdef double at_boundary(const GasTable* table, FlowPoint inside, double turn) noexcept nogil:
    """ln_P_ratio after a Prandtl-Meyer expansion through this angle, by the midpoint rule."""
    cdef double change = 0.0, cot2_mu
    cdef TableRow gas
    cdef int _pass
    for _pass in range(2):
        gas = row_at_pressure(table, inside.ln_P_ratio + 0.5 * change)
        cot2_mu = max(gas.speed2 / (gas.gamma * gas.Pv) - 1, 0.0) + 0.5 * fabs(turn)  # finite at Mach 1
        change = turn * gas.speed2 / (gas.Pv * sqrt(cot2_mu))
    return inside.ln_P_ratio + change


cdef double advance_rings(const GasTable* table, Ring* rings, double radius, double slope, double dx) noexcept nogil:
    """Returns ln_P_ratio at the wall, half a step on."""
    cdef FlowPoint face
    cdef TableRow gas
    cdef double mean_radius = radius + 0.5 * slope * dx, share, u, mass, circulation
    cdef int j
    predict_faces(rings, radius, slope, dx)
    for j in range(RINGS + 1):
        share = j / <double>RINGS
        if j == 0:
            face = FlowPoint(at_boundary(table, rings.inner, rings.inner.tan_theta), 0.0)
        elif j == RINGS:
            face = rings[j - 1].outer
            face = FlowPoint(at_boundary(table, face, atan(slope) - atan(face.tan_theta)), slope)
        else:
            face = between_rings(rings + j - 1, rings + j, share * slope)
        gas = row_at_pressure(table, face.ln_P_ratio)
        u = sqrt(gas.speed2 / (1 + face.tan_theta * face.tan_theta))
        mass = exp(-face.ln_P_ratio) / gas.Pv * u * (face.tan_theta - share * slope) * share * mean_radius
        circulation = u * (1 + face.tan_theta * share * slope)
        if j > 0:
            rings[j - 1].mass -= dx * mass
            rings[j - 1].circulation += dx * circulation
        if j < RINGS:
            rings[j].mass += dx * mass
            rings[j].circulation -= dx * circulation
    return face.ln_P_ratio


cdef double finish_section(const GasTable* table, Ring* rings, double radius) noexcept nogil:
    """Returns the thrust over the mass flow."""
    cdef double width = radius / RINGS, area, thrust = 0.0, flow = 0.0
    cdef int j
    for j in range(RINGS):
        area = (j + 0.5) * width * width
        thrust += area * find_ring_state(table, rings + j, rings[j].mass / area, rings[j].circulation / width)
        flow += rings[j].mass
    return thrust / flow


cdef double stable_step(const Ring* rings, double radius, double wall_slope) noexcept nogil:
    cdef double fastest = 0.0, face_slope
    cdef int j
    for j in range(RINGS):
        face_slope = (j + 0.5) / RINGS * wall_slope
        fastest = max(fastest, rings[j].left - face_slope, face_slope - rings[j].right)
    return COURANT * radius / (RINGS * fastest)


cdef double radius_at(const WallSegment* segment, const WallSegment* end, double x) noexcept nogil:
    while segment + 1 < end and segment[1].x < x:
        segment += 1
    cdef double slope = (segment[1].r - segment.r) / (segment[1].x - segment.x)
    return segment.r + (x - segment.x) * (slope + 0.5 * segment.bend * (x - segment[1].x))


cdef int follow_wall(
    const GasTable* table, double start, const WallSegment* segment, const WallSegment* end, WallPoint* wall, int room
) noexcept nogil:
    cdef Ring[RINGS] rings
    cdef TableRow gas = row_at_pressure(table, start)
    cdef WallPoint* last
    cdef double dx, slope, halfway
    cdef int j, step, _pass
    for j in range(RINGS):
        rings[j].mass = exp(-start) / gas.Pv * sqrt(gas.speed2) * (j + 0.5) / (RINGS * RINGS)
        rings[j].mean.ln_P_ratio, rings[j].circulation, rings[j].change = start, 0.0, 0.0
    wall[0] = WallPoint(0.0, 1.0, 0.0, start, finish_section(table, rings, 1.0))
    for step in range(1, room):
        last, dx = wall + step - 1, end.x - wall[step - 1].x
        while segment + 1 < end and segment[1].x < last.x:
            segment += 1
        slope = last.tan_theta
        for _pass in range(2):
            dx = min(dx, stable_step(rings, last.r, slope))
            slope = (radius_at(segment, end, last.x + dx) - last.r) / dx
        halfway = advance_rings(table, rings, last.r, slope, dx)
        wall[step] = WallPoint(
            last.x + dx, last.r + slope * dx, slope, halfway, finish_section(table, rings, last.r + slope * dx)
        )
        if not wall[step].impulse > 0:
            return 0
        if dx == end.x - last.x:
            return step + 1
    return 0


def march_nozzle(rows, double start, segments, wall):
    """From an even flow at the throat, with ln_P_ratio `start`. The last of the `segments` is the lip.

    Fills rows of `wall`, and returns how many; 0 if the flow does not stay supersonic. The angle and the pressure of
    a row are those of the step that ends there.
    """
    cdef GasTable table = GasTable(<TableRow*>address(rows, len(rows) * sizeof(TableRow)), len(rows))
    cdef int points = len(segments), room = len(wall), count
    cdef const WallSegment* first = <WallSegment*>address(segments, points * sizeof(WallSegment))
    cdef WallPoint* output = <WallPoint*>address(wall, room * sizeof(WallPoint))
    with nogil:
        count = follow_wall(&table, start, first, first + points - 1, output, room)
    return count
