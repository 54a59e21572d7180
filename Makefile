PYTHON ?= python3
BIN := .venv/bin

.PHONY: run quick test sanitize lint wheel pictures measure measure-reading measure-peers measure-degrees measure-describing measure-gpu

run: .venv/.run
	@$(BIN)/graphstep

# A subset that takes under a minute: the algorithms on their plain Python back end, then cheap tests of each package.
STEPPER_TESTS := $(addprefix tests/algorithms/,barabasi bfs cliques rmat spanning)
CHEAP_TESTS := tests/algorithms/graph tests/algorithms/stepping tests/algorithms/test_algebra.py \
	tests/lessons/test_conditions.py tests/lessons/test_lesson_files.py tests/lessons/test_narration.py \
	tests/tui/session/test_trace.py tests/tui/views tests/test_layout.py

quick: .venv/.test
	$(BIN)/python -m pytest -q $(STEPPER_TESTS) -k python
	$(BIN)/python -m pytest -q $(CHEAP_TESTS)

test: .venv/.test
	$(BIN)/python -m pytest -n 3 --dist worksteal -m 'not sanitized'

sanitize: .venv/.test
	$(BIN)/python -m pytest -m sanitized

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --platform linux
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/lint-imports

wheel: .venv/.lint
	bash scripts/wheel.sh $(BIN)/python

pictures: .venv/.run
	$(BIN)/python scripts/pictures.py

measure: .venv/.run
	$(BIN)/python scripts/responsiveness.py

measure-reading: .venv/.peers
	$(BIN)/python scripts/reading.py

measure-peers: .venv/.peers
	$(BIN)/python scripts/peers.py $(GRAPHS)

measure-degrees: .venv/.run
	$(BIN)/python scripts/degree_test.py

measure-describing: .venv/.peers
	$(BIN)/python scripts/describing.py

# It installs nothing, since a GPU node often has no network. It uses .venv if there is one.
measure-gpu:
	PYTHONPATH=. $(or $(wildcard $(BIN)/python),$(PYTHON)) scripts/gpu.py $(GRAPHS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "graphstep needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

# Each stamp records that one set of dependencies is installed.
.venv/.run: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing graphstep into .venv (only this once)"
	@$(BIN)/python scripts/install.py
	@$(BIN)/python -m compileall -q algorithms lessons tui
	@touch $@

.venv/.test .venv/.lint .venv/.peers .venv/.nvrtc: .venv/.%: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/python scripts/install.py --extra $*
	@$(BIN)/python -m compileall -q algorithms lessons tui
	@touch $@ .venv/.run
