"""The notebooks as files: where they are installed, copying them out, and saving them."""

from .copying import NOTEBOOKS as NOTEBOOKS
from .copying import SAMPLE
from .saving import keep_pictures

__all__ = ["SAMPLE", "keep_pictures"]
