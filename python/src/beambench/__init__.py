"""A benchmark for wideband hybrid beamforming.

A script's worker gets this file and the modules that it imports from the jar, so they may need nothing but NumPy.
"""

from ._problem import Problem, Validation
from ._score import score

__all__ = ["Problem", "Validation", "score"]
