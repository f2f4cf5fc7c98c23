"""What a learner needs to work through the notebooks in Jupyter.

`copying.py` lists the course's files and copies them into a learner's folder, and `sections.py`
finds a lesson's optional sections. The other modules run inside the Jupyter server, as
extensions that `p3ap.json` enables:

- `saving.py` stores each explorer as a picture when a notebook is saved;
- `opening.py` restores the explorers that are still running when it is opened again;
- `watching.py` knows which those are, and `outputs.py` finds them in the notebook;
- `sending.py` sends a kernel's messages to the browser without delay.

The notebooks themselves are in `notebooks/`, and `_export/` makes the site and the problem sheet.
"""

from .copying import NOTEBOOKS as NOTEBOOKS
from .copying import SAMPLE
from .saving import keep_pictures

__all__ = ["SAMPLE", "keep_pictures"]
