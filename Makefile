PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
WORKERS ?= 2
NEW_ENOUGH := -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null

.PHONY: lab lint check test figures site notebooks benchmark

lab: $(READY)
	$(BIN)/p3ap lab notebooks $(FLAGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy

# The linters and the quick tests. conftest.py lists the slow ones.
check: lint
	$(BIN)/pytest -n $(WORKERS) -m "not slow"

test: lint
	$(BIN)/pytest -n $(WORKERS)

figures: $(READY)
	$(BIN)/p3ap figures figures

site: $(READY)
	$(BIN)/p3ap site site $(if $(shell command -v npm),--python)

# Runs the notebooks and stores their outputs, without widget state or timestamps.
notebooks: $(READY)
	$(BIN)/jupyter nbconvert --execute --inplace notebooks/*.ipynb \
		--ExecutePreprocessor.store_widget_state=False \
		--ExecutePreprocessor.record_timing=False \
		--Exporter.preprocessors=nbconvert.preprocessors.CoalesceStreamsPreprocessor

benchmark: $(READY)
	$(BIN)/python -m benchmarks $(PARTS)

# A .venv that cannot run the course is replaced. A new one is kept only if it gets finished.
$(READY): pyproject.toml
	@set -e; \
	if ! $(BIN)/python $(NEW_ENOUGH); then \
		if ! $(PYTHON) $(NEW_ENOUGH); then \
			found=$$($(PYTHON) --version 2>/dev/null) || found="missing"; \
			echo "p3ap needs Python 3.11 or later, but $(PYTHON) is $${found:-older}." >&2; \
			echo "Install one (python.org, or brew install python), and name it if need be:" >&2; \
			echo "    make $(or $(MAKECMDGOALS),lab) PYTHON=python3.13" >&2; \
			exit 1; \
		fi; \
		trap 'test -f $@ || { rm -rf .venv; echo "Removed the unfinished .venv." >&2; }' EXIT; \
		trap 'exit 1' HUP INT TERM; \
		echo "Making a new .venv with $(PYTHON)."; \
		rm -rf .venv; \
		$(PYTHON) -m venv .venv; \
	fi; \
	test -x $(BIN)/pip || $(BIN)/python -m ensurepip --default-pip; \
	$(BIN)/python -m pip install -e '.[dev]'; \
	touch $@
