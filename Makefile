# Each target makes the environment that it needs, in .venv.
PYTHON ?= python3
DECK ?= cea_inputs/lox_lh2.inp
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: run test lint bench validation docs clean

run: .venv/package
	$(BIN)/pycea $(DECK)

test: .venv/tools
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint ext/*.pyx ext/*.pxd
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/tools
	mkdir -p build
	$(BIN)/pytest tests/benchmarks -q --benchmark-quiet --benchmark-json=build/benchmarks.json $(ARGS)
	$(BIN)/python tests/benchmarks/ratios.py build/benchmarks.json build/speed.png

validation: .venv/tools
	$(BIN)/python tests/validation.py docs

docs: .venv/tools
	$(BIN)/mkdocs build --strict

clean:
	rm -rf .venv build dist site pycea.egg-info pycea/_ext/*.so

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet "pip>=25.1"

.venv/package: .venv/pyvenv.cfg pyproject.toml setup.py $(wildcard ext/*)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/tools: .venv/package
	$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["optional-dependencies"]["all"], sep="\n")' > .venv/extras.txt
	$(BIN)/python -m pip install --quiet --no-compile --requirement .venv/extras.txt --group test --group lint --group docs
	touch $@
