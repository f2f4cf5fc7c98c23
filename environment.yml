# The dependencies of pyproject.toml, from conda-forge; a test keeps the two in step.
name: p3ap
channels:
  - conda-forge
dependencies:
  - python=3.11
  - anywidget>=0.9.18
  - highspy>=1.11
  - ipython>=8.18
  - ipywidgets>=8.1.5
  - jinja2>=3.1
  - jupyter_client>=8.0
  - jupyter_core>=5.4
  - jupyter_server>=2.4
  - jupyterlab>=4.2
  - markupsafe>=2.1.2
  - matplotlib>=3.9
  - mistune>=3.0
  - nbconvert>=7.16.5
  - nbformat>=5.9
  - nbval>=0.11
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=11.0
  - pygments>=2.17
  - scipy>=1.15
  - threadpoolctl>=3.5
  - traitlets>=5.13
  - pip
  # The project itself. It brings ziamath, which conda-forge lacks.
  - pip:
      - -e .
