"""How each station's output responds to its inputs, whether that is nonlinear or drifting, and how much is noise.

Every command is a function, which takes a pandas frame, a PySpark frame or paths:

    result = lagwise.irf(frame, y="flow", x=["rain"], lags="0..48")
    result["irf"]; result.stations; result.plot(); result.save("results")
"""

from . import commands
from ._errors import EventError, LagwiseError, LagwiseWarning, RunError, UsageError
from ._folder import load
from ._java import jar
from ._result import Result
from .commands import *  # noqa: F403

__version__: str = commands.VERSION
__all__ = ["EventError", "LagwiseError", "LagwiseWarning", "Result", "RunError", "UsageError", "jar", "load"]
__all__ += commands.__all__
