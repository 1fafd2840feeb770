PYTHON ?= python3
CORES ?= all
SCALE ?= quick
BIN := .venv/bin

.PHONY: reproduce test lint benchmark environment

reproduce: environment
	$(BIN)/snakemake --cores $(CORES) --config scale=$(SCALE)

test: environment
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/lint-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules

benchmark: environment
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[benchmark]'
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/memetic.py
	$(BIN)/python benchmarks/neighbourhoods.py
	$(BIN)/python benchmarks/spheres.py
	$(BIN)/python benchmarks/constructions.py
	$(BIN)/python benchmarks/large.py
	$(BIN)/python benchmarks/harness.py

environment: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"colourbench needs Python 3.11 or later; name one with PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[test]'
	touch $@

.venv/lint-installed: .venv/installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[lint]'
	touch $@
