from .buffers cimport Column
from .state cimport Held
from .sweep cimport Output, Sweep
from .temperature cimport Method


cdef class StateSweep(Sweep):
    cdef Held held
    cdef Method method
    cdef Column mechanical, thermal, anchors
    cdef Output output
