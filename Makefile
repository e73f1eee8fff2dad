PYTHON ?= python3
BIN := .venv/bin
BENCHMARK ?=

.PHONY: example test benchmark docs clean

example: .venv/installed
	$(BIN)/prelingc build examples/fr_sv/master.preling

test: .venv/bin/tox
	$(BIN)/tox

benchmark: .venv/installed
	$(BIN)/python -m benchmarks $(BENCHMARK)

docs: .venv/installed
	$(BIN)/prelingc explain --markdown > docs/rules.md

clean:
	rm -rf .venv .tox build examples/fr_sv/build examples/fr_sv/.prelingc_cache

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/bin/tox: | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet "tox>=4.20"
