PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
FOLDERS := instances solvers workflow analysis
BENCHMARKS := speed memetic toolkit tuning neighbourhoods spheres constructions records hard \
	annealing cores reconstructions starting large harness
SIZE := $(if $(SCALE),scale=$(SCALE)) $(if $(CPU_HOURS),cpu_hours=$(CPU_HOURS))

.PHONY: reproduce tables reference regenerate test test-fast lint benchmark environment

reproduce: environment
	$(BIN)/snakemake --cores $(CORES) $(if $(strip $(SIZE)),--config $(SIZE))

tables: environment
	$(BIN)/colourbench report --reference results/reference --results results/rebuilt

reference: environment
	$(BIN)/python -m colourbench.job grow_reference results/reference results/campaign \
		$(or $(CPU_HOURS),20) $(CORES) $(PAPERS)
	$(MAKE) regenerate

# Each step reads what the one before it wrote.
regenerate: environment
	$(BIN)/python -m colourbench.job record_first_defaults
	$(BIN)/python benchmarks/costs.py $(if $(MEASURE),,--keep)
	$(BIN)/python -m colourbench.job refresh_tables results/reference
	$(BIN)/python -m colourbench.job refresh_figures results/reference results/rebuilt
	$(BIN)/python -m docs.quotes
	$(BIN)/python docs/photograph_report.py

test: environment
	$(BIN)/pytest --numprocesses 3 --maxschedchunk 1

test-fast: environment
	$(BIN)/pytest --fast --numprocesses 2 --quiet

lint: .venv/lint-installed .typing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow/rules

benchmark: environment
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[benchmark]'
	-$(BIN)/python benchmarks/weighting.py $(NETWORKS) > benchmarks/output/weighting.md
	-[ "$$(uname -m)" != x86_64 ] || $(BIN)/python benchmarks/speed.py --avx2 > benchmarks/output/avx2.md
	-for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py | tee benchmarks/output/$$name.md; done
	$(BIN)/python -m docs.quotes
	! grep MISSED benchmarks/output/*.md

environment: .venv/installed .typing

# Links through which mypy and editors see the top-level folders as parts of the package.
.typing: src/colourbench
	rm -rf $@ && mkdir -p $@/colourbench
	-cd $@/colourbench && ln -s ../../src/colourbench/* $(addprefix ../../,$(FOLDERS)) .

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) .ci/check_platform.py
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[test]'
	touch $@

.venv/lint-installed: .venv/installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[lint]'
	touch $@
