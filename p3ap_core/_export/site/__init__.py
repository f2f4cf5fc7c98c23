"""`p3ap site`: the notebooks as web pages.

Start with `build.py`. It converts each notebook (`chapters.py`, steered by `metadata.py`), runs the
code to record the explorers (`running.py`), and fills the templates in `pages/`.
"""
