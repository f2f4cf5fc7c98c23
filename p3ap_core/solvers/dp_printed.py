"""An import path that must keep working. The code is in `p3ap_core/dynamic_programme.py`."""

from ..dynamic_programme import fill_rows

__all__ = ["fill_rows"]
