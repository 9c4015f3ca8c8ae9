# Each target works alone on a fresh Debian or Ubuntu machine, and says what it installs.

JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=
VENV := build/venv
PIP := $(VENV)/bin/pip install --quiet --disable-pip-version-check --no-compile
# Quicker than pip's own step: on all cores, and without the packages' tests.
COMPILE := $(VENV)/bin/python -m compileall -qq -j $(JOBS) -x /tests/ $(VENV)/lib
CONFIGURE := cmake --preset release --log-level=WARNING $(CMAKE_FLAGS)
BUILD := cmake --build build --parallel $(JOBS)

.PHONY: all python run test test-builds lint bench clean packages
.NOTPARALLEL:

all: packages
	$(CONFIGURE)
	$(BUILD)

packages:
	@scripts/install-packages build

$(VENV)/ready: python/requirements.txt | packages
	@scripts/install-packages python
	@echo "Installing the packages of $< into $(VENV)"
	python3 -m venv $(VENV)
	$(PIP) -r $<
	-$(COMPILE)
	echo "$(CURDIR)/build/python" > "$$(echo $(VENV)/lib/python*/site-packages)/susygen.pth"
	touch $@

$(VENV)/ready-for-tests: tests/requirements.txt $(VENV)/ready
	@scripts/install-packages test
	@echo "Installing the packages of $< into $(VENV)"
	$(PIP) -r $<
	-$(COMPILE)
	command -v chromium || $(VENV)/bin/playwright install --with-deps --only-shell chromium
	touch $@

python: $(VENV)/ready
	$(CONFIGURE) -DSUSYGEN_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/$(VENV)/bin/python"
	$(BUILD)

run: python
	build/susygen run examples/pmssm.cards -o susygen-run --force
	@build/susygen plot susygen-run

test: python $(VENV)/ready-for-tests
	$(BUILD) --target susygen_tests
	ctest --preset release --parallel $(JOBS) --no-tests=error
	$(VENV)/bin/pytest -v --numprocesses $(JOBS) --dist worksteal

# Without optimisation, and with clang at -O3.
test-builds: python $(VENV)/ready-for-tests
	@scripts/install-packages clang
	for preset in unoptimised clang; do \
	  cmake --preset $$preset --log-level=WARNING $(CMAKE_FLAGS) && \
	  cmake --build --preset $$preset --parallel $(JOBS) || exit; \
	done
	ctest --preset unoptimised --parallel $(JOBS) --no-tests=error
	$(VENV)/bin/pytest -v tests/builds

lint: python $(VENV)/ready-for-tests
	@scripts/install-packages lint
	scripts/lint

bench: all
	$(BUILD) --target susygen_bench
	build/bench/susygen_bench

clean:
	rm -rf build $(addprefix build-,unoptimised clang asan tsan fuzz)
