# Each target makes the environment that it needs, in .venv.
PYTHON ?= python3
DECK ?= cea_inputs/lox_lh2.inp
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
MAKEFLAGS += --jobs=2
INSTALL := $(BIN)/python -m pip install --quiet --no-compile
# The packages that pyproject.toml lists under a key.
listed = $(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]$(1), sep="\n")'

.PHONY: run test lint bench validation docs clean

run: .venv/package .venv/dependencies
	$(BIN)/pycea $(DECK)

test: .venv/package .venv/tools
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/package .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint ext/*.pyx ext/*.pxi ext/*/*.pxi
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/package .venv/tools
	mkdir -p build
	$(BIN)/pytest tests/benchmarks -q --benchmark-quiet --benchmark-json=build/benchmarks.json $(ARGS)
	$(BIN)/python tests/benchmarks/ratios.py build/benchmarks.json build/speed.png

validation: .venv/package .venv/tools
	$(BIN)/python tests/validation.py docs

docs: .venv/package .venv/tools
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --jobs auto --doctree-dir build/doctrees docs site

clean:
	rm -rf .venv build dist site pycea.egg-info pycea/_ext/*.so

.venv/pip:
	$(PYTHON) -m venv .venv
	$(INSTALL) "pip>=25.1"
	touch $@

# The package builds while its dependencies install.
.venv/package: .venv/pip pyproject.toml setup.py $(wildcard ext/*.p* ext/*/*)
	$(INSTALL) --no-deps --editable .
	touch $@

.venv/dependencies: .venv/pip pyproject.toml
	$(call listed,["dependencies"]) > $@.txt
	$(INSTALL) --requirement $@.txt
	touch $@

.venv/tools: .venv/dependencies
	$(call listed,["optional-dependencies"]["all"]) > $@.txt
	$(INSTALL) --requirement $@.txt --group test --group lint --group docs
	touch $@
