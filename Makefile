VENV ?= .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := $(VENV)/Scripts
PIP := $(BIN)/pip.exe
else
PYTHON ?= python3
BIN := $(VENV)/bin
PIP := $(BIN)/pip
endif
GET_PANGO := $(BIN)/python -m calcdoc.render.pdf.get_pango

.PHONY: reports test lint bench docs

reports: $(VENV)/.installed
	@$(GET_PANGO)
	$(BIN)/calcdoc build reports/*.toml

test: $(VENV)/.installed-dev
	@$(GET_PANGO)
	$(BIN)/pytest -q -n auto --dist loadfile

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: $(VENV)/.installed
	@$(GET_PANGO)
	$(BIN)/python tests/bench/run.py $(PARTS)

docs: $(VENV)/.installed
	$(BIN)/python -X utf8 -c 'from calcdoc.worksheets.reference import key_reference; print(key_reference(), end="")' > docs/keys.md

# Not python, which a failed attempt leaves behind.
$(PIP):
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(PIP)
	$(PIP) install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(PIP)
	$(PIP) install --quiet --no-compile --editable '.[dev]'
	touch $@
