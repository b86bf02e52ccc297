PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test bench lint format docs picture setup clean

demo: setup  ## Write the sample schedules' packages to outputs/
	$(BIN)/wallcalc run inputs -o outputs

test: setup poppler chromium  ## Run every test
	$(BIN)/pytest -n auto

bench: setup  ## Measure the speed against its targets. ONLY="check night" picks lines
	$(BIN)/python -m benchmarks $(ONLY)

lint: $(INSTALLED)  ## Check style, formatting, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

format: $(INSTALLED)  ## Reformat the code
	$(BIN)/ruff check --select I --fix .
	$(BIN)/ruff format .

docs: $(INSTALLED)  ## Rewrite docs/reference/, and docs/walls.md with its drawings
	$(BIN)/python -m scripts.input_reference
	$(BIN)/python -m scripts.wall_drawings
	$(BIN)/python -m tests.validation.examples

picture: demo poppler  ## Redraw the pictures of the README and the tutorial
	pdftoppm -png -r 90 -f 1 -l 1 -singlefile outputs/walls/RW-04.pdf docs/page
	$(BIN)/python -m scripts.tutorial

setup: pango $(INSTALLED)  ## Install the system libraries, and wallcalc into .venv

.PHONY: pango poppler chromium
pango poppler chromium:
	@PYTHON="$(PYTHON)" sh scripts/system-packages.sh $@

$(INSTALLED): pyproject.toml
	@PYTHON="$(PYTHON)" sh scripts/system-packages.sh venv
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@

clean:  ## Remove .venv and the caches. outputs/ is kept
	rm -rf .venv build dist *.egg-info .hypothesis .mypy_cache .pytest_cache .ruff_cache
