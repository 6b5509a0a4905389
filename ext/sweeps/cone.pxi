# The sweep over cones.


cdef class ConeSweep(Sweep):
    cdef Column upstream, speeds, half_angles
    cdef double* cones

    def __init__(self, tuple reactants, Py_ssize_t points, upstream, speeds, half_angles, cones):
        """`cones` receives each one's status, its shock's rise in pressure, its half angle, and ln P on its surface."""
        self._set_up(reactants, points, points, 1)
        self.upstream = self._states(upstream, points)
        self.speeds, self.half_angles = self._numbers(speeds, points), self._numbers(half_angles, points)
        self.cones = self._results(cones, 4 * points)

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        cdef const State* ahead = <State*>row_at(self.upstream, point)
        cdef double half_angle = value_at(self.half_angles, point)
        cdef double* found = self.cones + 4 * point
        cdef Cone cone = Cone(SKIPPED, NAN, NAN, NAN, False)
        cdef Wave wave
        wave.condition, wave.upstream, wave.v1, wave.speed = PRESSURE_RISE, ahead, ahead.v, value_at(self.speeds, point)
        if wave.speed * wave.speed <= ahead.gamma_s * ahead.P * ahead.v:
            cone.status = SUBSONIC
        elif not isnan(ahead.v + wave.speed + half_angle) and self.load_reactants(worker, worker.gases, point, ahead):
            cone = find_cone(worker.gases, &wave, half_angle)
        found[0], found[1], found[2], found[3] = <int>cone.status, cone.delta_P, cone.half_angle, cone.ln_P
