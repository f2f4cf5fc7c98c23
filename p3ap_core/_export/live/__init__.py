"""Python in the page, for `p3ap site --python`.

When the site is built, `downloads.py` fetches Pyodide and the wheels, `bytecode.py` compiles them,
and `bundles.py` wraps them and this package in scripts. In the browser, `python.js` loads those and
starts `worker.js`, which passes each request to `serve.py`. That runs an exercise or an explorer,
with the names of its `lesson.py`. The requests come from `exercises.js` and `replay/replay.js`.
"""
