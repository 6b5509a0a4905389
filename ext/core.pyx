"""The compiled core: arrays in, arrays out, no GIL. It is one module, so that small functions inline.

A folder uses only the folders above it in this list.
"""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBUF_STRIDES, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.exc cimport PyErr_CheckSignals
from cpython.object cimport PyObject_GenericSetAttr
from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer
from libc.math cimport (
    INFINITY, M_E, M_PI, NAN, asin, atan, cbrt, copysign, cos, exp, expm1, fabs, hypot, isnan, log, log1p, log10,
    sqrt, tan,
)
from libc.stdlib cimport calloc, free, malloc, qsort
from libc.string cimport memcpy, memmove, memset

include "tolerances.pxi"

# Numerical tools that know no chemistry.
include "kernels/kernels.pxi"
include "kernels/buffers.pxi"
include "kernels/roots.pxi"
include "kernels/trend.pxi"

# A state, and the species' data.
include "thermo/state.pxi"
include "thermo/polynomials.pxi"
include "thermo/system.pxi"
include "thermo/cubic.pxi"
include "thermo/stability.pxi"

# The state of a gas with two quantities held.
include "solver/workspace.pxi"
include "solver/basis.pxi"
include "solver/linear.pxi"
include "solver/phases.pxi"
include "solver/jacobian.pxi"
include "solver/conditions.pxi"
include "solver/derivatives.pxi"
include "solver/predictor.pxi"
include "solver/relaxation.pxi"
include "solver/simplex.pxi"
include "solver/newton.pxi"
include "solver/ascent.pxi"
include "solver/verify.pxi"
include "solver/temperature.pxi"
include "solver/lanes.pxi"
include "solver/real.pxi"
include "solver/frozen.pxi"
include "solver/gas.pxi"

# Nozzles and waves, as roots over solver/gas.pxi.
include "flow/isentrope.pxi"
include "flow/scan.pxi"
include "flow/throat.pxi"
include "flow/hugoniot.pxi"
include "flow/waves.pxi"
include "flow/cone.pxi"

# The marches along a real nozzle.
include "nozzle/supersonic.pxi"
include "nozzle/recombination.pxi"

# Each problem over many points: what Python calls.
include "sweeps/single.pxi"
include "sweeps/sweep.pxi"
include "sweeps/equilibrium.pxi"
include "sweeps/sensitivity.pxi"
include "sweeps/isentrope.pxi"
include "sweeps/rocket.pxi"
include "sweeps/jump.pxi"
include "sweeps/cone.pxi"
include "sweeps/transport.pxi"
