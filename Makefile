# `make run` opens the app, `make test` runs every check, and `make quick` those that need no
# browser. `make site` publishes our course into site/. Each sets up .venv first.

PYTHON ?= python3
# The tested versions. `make run CONSTRAINTS=` takes the newest that requirements.txt allows.
CONSTRAINTS ?= constraints.txt
BIN := .venv/bin
SYSTEM :=

# The tests start many processes, which must not each compile what they import.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test suite quick lint browser runtime site packages clean

run: .venv/.run-ready
	$(BIN)/arrival app $(ARGS)

site: .venv/.run-ready
	$(BIN)/arrival publish site --ours --title 'ARRIVAL: where does the train end?' $(ARGS)

test: lint suite

suite: browser runtime
	$(BIN)/pytest -n 2 $(ARGS)

quick: lint runtime
	$(BIN)/pytest -n 2 --ignore tests/browser $(ARGS)

lint: .venv/.test-ready
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/biome ci --error-on-warnings

# CI sets SYSTEM=packages. Other machines keep the programs that they have.
browser: .venv/.test-ready $(SYSTEM)
	@sh .ci/find-browser $(BIN)/python

# The Python of a site. npm gets it once.
runtime: .venv/.test-ready $(SYSTEM)
	$(BIN)/python -m arrival.export.publishing.python_zip

packages:
	sh .ci/install-packages

clean:
	rm -rf .venv dist site .hypothesis .mypy_cache .pytest_cache .ruff_cache

# pip is the last thing that venv writes, so a venv that failed halfway is made again.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "ARRIVAL Lab needs Python 3.11 or later. Name one: make PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.run-ready: pyproject.toml requirements.txt $(CONSTRAINTS) | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check $(CONSTRAINTS:%=--constraint %) --editable .
	touch $@

# Compiling every installed module takes longer than compiling, on import, the few that are used.
.venv/.test-ready: pyproject.toml requirements.txt $(CONSTRAINTS) | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check $(CONSTRAINTS:%=--constraint %) --no-compile \
		--editable '.[dev]'
	touch $@ .venv/.run-ready
