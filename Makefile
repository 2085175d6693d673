VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
# The system's Python, since that is the one that sees packaged pytest.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

LIBRARIES := ncursesw yaml-0.1 libcjson
# Optional: found by linking, since pkg-config knows neither. GLPK=no or CADICAL=no leaves one out.
links = $(shell printf '\043include <$(1)>\nint main(void) { return !$(2)(); }\n' | \
	$(CC) $(CPPFLAGS) $(LDFLAGS) -x c -o /dev/null - $(3) 2>/dev/null && echo yes)
GLPK_LIBS := -lglpk
CADICAL_LIBS := -lcadical -lstdc++ -lm
ifndef GLPK
GLPK := $(call links,glpk.h,glp_create_prob,$(GLPK_LIBS))
endif
ifndef CADICAL
CADICAL := $(call links,ccadical.h,ccadical_init,$(CADICAL_LIBS))
endif
FOUND := $(foreach name,GLPK CADICAL,$(if $(filter yes,$($(name))),$(name)))
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wcast-qual -Wformat=2 -Wvla -Wundef
# Feature macros are set here alone; the ones in ncurses' own flags would clash with them.
PROJECT_CPPFLAGS := -Isrc -I. -I$(BUILD) -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -DCREWPLAN_VERSION='"$(VERSION)"' \
	$(FOUND:%=-DHAVE_%) \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(LIBRARIES) 2>/dev/null))
PROJECT_CFLAGS := -std=c11 -pthread $(WARNINGS) $(STRICT) $(SANITIZE)
PROJECT_LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) $(foreach name,$(FOUND),$($(name)_LIBS)) -lm
LINK = $(CC) $(PROJECT_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(PROJECT_LIBS) $(LDLIBS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CORE := $(call objects,$(filter-out src/cli/%,$(wildcard src/*/*.c)))
FRONT := $(call objects,$(wildcard src/cli/*.c ui/*.c ui/*/*.c))
TEST_HELPERS := $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
EXAMPLES := $(patsubst %.yaml,$(BUILD)/%.inc,$(wildcard data/*.yaml))

.PHONY: all run test bench speed pictures unit-tests program-tests libraries-present compile-flags clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/crewplan

# These two install first, then start make afresh so that it sees what was installed.
run:
	@sh .tools/packages install build
	-@sh .tools/packages install solvers
	@$(MAKE) --no-print-directory -s -j$$(getconf _NPROCESSORS_ONLN) all
	@if [ -t 0 ] && [ -t 1 ]; then $(BUILD)/crewplan example:renovation; \
	else $(BUILD)/crewplan solve example:renovation; fi

test:
	@sh .tools/packages install build test
	-@sh .tools/packages install solvers
	@$(MAKE) --no-print-directory -s -j$$(getconf _NPROCESSORS_ONLN) all $(TESTS)
	@$(MAKE) --no-print-directory unit-tests program-tests

unit-tests: $(TESTS)
	@for test in $^; do $$test || exit 1; done

program-tests: $(BUILD)/crewplan
	CREWPLAN=$(abspath $<) $(PYTHON) -B -m pytest -q -p no:cacheprovider tests/program $(PYTEST_FLAGS)

# Benchmarks need two packages from PyPI, which get a folder of their own.
$(BUILD)/bench/ready:
	@sh .tools/packages install lint
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet ortools pyte
	@touch $@

BENCH_PYTHON ?= $(BUILD)/bench/bin/python
BENCH = CREWPLAN=$(abspath $(BUILD)/crewplan) $(BENCH_PYTHON) -B
BENCH_READY = all $(if $(filter $(BUILD)/%,$(BENCH_PYTHON)),$(BUILD)/bench/ready)

bench: $(BENCH_READY)
	$(if $(FOLDER),,$(error Name the instances, as in: make bench FOLDER=fjsplib))
	$(BENCH) tests/bench/race.py $(FOLDER) $(BENCH_FLAGS)

speed: $(BENCH_READY)
	$(BENCH) tests/bench/speed.py $(BENCH_FLAGS)

pictures: all
	@sh .tools/packages install test
	PYTHONPATH=tests/program $(PYTHON) -B tests/pictures.py $(abspath $(BUILD)/crewplan) man

libraries-present:
	@CC="$(CC)" PKG_CONFIG="$(PKG_CONFIG)" sh .tools/packages check build

compile-flags: $(EXAMPLES)
	@echo $(PROJECT_CPPFLAGS) -std=c11

$(BUILD)/crewplan: $(FRONT) $(CORE)
	$(LINK)

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(TEST_HELPERS) $(CORE)
	$(LINK) $(shell $(PKG_CONFIG) --libs cmocka)

# Changes when an optional library comes or goes, so that everything is then built again.
$(BUILD)/found: libraries-present
	@mkdir -p $(@D)
	@echo '$(FOUND)' | cmp -s - $@ || { echo '$(FOUND)' >$@; \
	$(foreach name,$(filter-out $(FOUND),GLPK CADICAL),echo 'Building without $(name): fewer solvers and proofs.';) }

$(BUILD)/%.o: %.c $(BUILD)/found
	@mkdir -p $(@D)
	$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/src/io/examples.o: $(EXAMPLES)

$(BUILD)/data/%.inc: data/%.yaml
	@mkdir -p $(@D)
	{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } >$@

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
