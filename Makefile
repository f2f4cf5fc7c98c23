PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: lab test figures notebooks benchmark

lab: $(READY)
	$(BIN)/p3ap lab notebooks $(FLAGS)

# Each file stays on one worker, because the cells of a notebook share a kernel.
test: $(READY)
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/pytest -n 2 --dist loadfile

figures: $(READY)
	$(BIN)/p3ap figures figures

# Runs the notebooks and stores their outputs, without widget state or timestamps.
notebooks: $(READY)
	$(BIN)/jupyter nbconvert --execute --inplace notebooks/*.ipynb \
		--ExecutePreprocessor.store_widget_state=False \
		--ExecutePreprocessor.record_timing=False \
		--CoalesceStreamsPreprocessor.enabled=True

benchmark: $(READY)
	$(BIN)/python -m benchmarks $(PARTS)

$(READY): pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install -e '.[dev]'
	touch $@
