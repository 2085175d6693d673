VERSION := 0.1.0
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
# The system's Python, since that is the one that sees packaged pytest.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

LIBRARIES := ncursesw yaml-0.1 libcjson expat libutf8proc libzip xlsxwriter
# Optional: found by linking, since pkg-config does not know it. GLPK=no leaves it out.
links = $(shell printf '\043include <$(1)>\nint main(void) { return !$(2)(); }\n' | \
	$(CC) $(CPPFLAGS) $(LDFLAGS) -x c -o /dev/null - $(3) 2>/dev/null && echo yes)
GLPK_LIBS := -lglpk
ifndef GLPK
GLPK := $(call links,glpk.h,glp_create_prob,$(GLPK_LIBS))
endif
FOUND := $(foreach name,GLPK,$(if $(filter yes,$($(name))),$(name)))
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wcast-qual -Wformat=2 -Wvla -Wundef
# Feature macros are set here alone; the ones in ncurses' own flags would clash with them.
PROJECT_CPPFLAGS := -Isrc -I. -I$(BUILD) -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -DCREWPLAN_VERSION='"$(VERSION)"' \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(LIBRARIES) 2>/dev/null))
PROJECT_CFLAGS := -std=c11 -pthread $(WARNINGS) $(STRICT) $(SANITIZE)
PROJECT_LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lcsv $(foreach name,$(FOUND),$($(name)_LIBS)) -lm
LINK = $(CC) $(PROJECT_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(PROJECT_LIBS) $(LDLIBS)

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
sources = $(sort $(shell find $(1) -name '*.c'))
CORE := $(call objects,$(filter-out src/cli/%,$(call sources,src)))
UI := $(call objects,$(call sources,ui))
FRONT := $(call objects,$(call sources,src/cli)) $(UI)
TEST_HELPERS := $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))
EXAMPLES := $(patsubst %.yaml,$(BUILD)/%.inc,$(wildcard data/*.yaml))

.PHONY: install uninstall dist deb fuzz
.PHONY: all run test bench speed pictures unit-tests program-tests libraries-present compile-flags clean
.PHONY: learner-results import-speed check-readers
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/crewplan

# These two install first, then start make afresh so that it sees what was installed.
run:
	@sh .tools/packages install build
	-@sh .tools/packages install solvers
	@$(MAKE) --no-print-directory -s -j$$(getconf _NPROCESSORS_ONLN) all
	@if [ -t 0 ] && [ -t 1 ]; then $(BUILD)/crewplan example:refit; \
	else $(BUILD)/crewplan solve example:refit; fi

test:
	@sh .tools/packages install build test
	-@sh .tools/packages install solvers
	@$(MAKE) --no-print-directory -s -j$$(getconf _NPROCESSORS_ONLN) all $(TESTS)
	@$(MAKE) --no-print-directory -j$$(getconf _NPROCESSORS_ONLN) --output-sync unit-tests
	@$(MAKE) --no-print-directory program-tests

unit-tests: $(TESTS:%=%.run)

%.run: %
	@$<

program-tests: $(BUILD)/crewplan
	CREWPLAN=$(abspath $<) $(PYTHON) -B -m pytest -q -p no:cacheprovider tests/program $(PYTEST_FLAGS)

# Benchmarks need two packages from PyPI, which get a folder of their own.
$(BUILD)/bench/ready:
	@sh .tools/packages install bench
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet ortools pyte
	@touch $@

BENCH_PYTHON ?= $(BUILD)/bench/bin/python
BENCH = CREWPLAN=$(abspath $(BUILD)/crewplan) $(BENCH_PYTHON) -B
BENCH_READY = all $(if $(filter $(BUILD)/%,$(BENCH_PYTHON)),$(BUILD)/bench/ready)

bench: $(BENCH_READY)
	$(if $(FOLDER),,$(error Name the instances, as in: make bench FOLDER=benchmarks))
	$(BENCH) tests/bench/race.py $(FOLDER) $(BENCH_FLAGS)

speed: $(BENCH_READY)
	$(BENCH) tests/bench/speed.py $(BENCH_FLAGS)

learner-results: all
	$(if $(FOLDER),,$(error Name the instances, as in: make learner-results FOLDER=benchmarks))
	CREWPLAN=$(abspath $(BUILD)/crewplan) $(PYTHON) -B tests/bench/qlinear.py $(FOLDER)

import-speed: all
	CREWPLAN=$(abspath $(BUILD)/crewplan) $(PYTHON) -B tests/bench/imports.py

# Other programs read the exports: MPXJ and icalendar from PyPI, LibreOffice and Chromium.
$(BUILD)/readers/ready:
	@sh .tools/packages install readers
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet pytest mpxj jpype1 icalendar
	@touch $@

check-readers: all $(BUILD)/readers/ready
	CREWPLAN=$(abspath $(BUILD)/crewplan) $(BUILD)/readers/bin/python -B -m pytest -q -p no:cacheprovider tests/readers

pictures: all
	@sh .tools/packages install test
	PYTHONPATH=tests/program $(PYTHON) -B tests/pictures.py $(abspath $(BUILD)/crewplan) man

SHARE = $(DESTDIR)$(PREFIX)/share
ZSH_FOLDER ?= site-functions
COMPLETIONS = bash:bash-completion/completions/crewplan zsh:zsh/$(ZSH_FOLDER)/_crewplan \
	fish:fish/vendor_completions.d/crewplan.fish

install: all
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(SHARE)/man/man1" "$(SHARE)/man/man5" "$(SHARE)/doc/crewplan/man"
	install -m 755 $(BUILD)/crewplan "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 man/*.1 "$(SHARE)/man/man1"
	install -m 644 man/*.5 "$(SHARE)/man/man5"
	install -m 644 README.md "$(SHARE)/doc/crewplan"
	install -m 644 man/*.md man/*.svg "$(SHARE)/doc/crewplan/man"
	for entry in $(COMPLETIONS); do file="$(SHARE)/$${entry#*:}"; install -d "$${file%/*}" && \
		$(BUILD)/crewplan completion $${entry%:*} >"$$file" && chmod 644 "$$file" || exit 1; done

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/crewplan" "$(SHARE)/man/man1/crewplan.1" "$(SHARE)/man/man5/crewplan-plan.5"
	rm -rf "$(SHARE)/doc/crewplan"
	for entry in $(COMPLETIONS); do rm -f "$(SHARE)/$${entry#*:}"; done

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=crewplan-$(VERSION)/ -o $(BUILD)/crewplan-$(VERSION).tar.gz HEAD

deb:
	@sh .tools/packages install build solvers deb
	rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory -s install PREFIX=/usr ZSH_FOLDER=vendor-completions DESTDIR=$(abspath $(BUILD))/deb
	sh .tools/deb $(abspath $(BUILD))/deb $(VERSION)

# Each reader for FUZZ_SECONDS; with -j, several at once. A finding is left as $(BUILD)/fuzz/FORMAT-crash-*.
FUZZ_FORMATS ?= yaml json fjs sm mm csv tsv xlsx xml gan xer mmd lab
FUZZ_SECONDS ?= 300

fuzz: $(FUZZ_FORMATS:%=fuzz-%)

fuzz-%: fuzzer
	@sh tests/fuzz/seed $(BUILD)/crewplan $* $(BUILD)/fuzz/$*
	CREWPLAN_FORMAT=$* $(BUILD)/fuzz/$(if $(filter lab,$*),lab-reader,reader) \
		-max_total_time=$(FUZZ_SECONDS) -timeout=10 -max_len=8192 \
		-verbosity=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/$*- $(BUILD)/fuzz/$*

.PHONY: fuzzer
fuzzer: all
	@sh .tools/packages install fuzz
	@$(MAKE) --no-print-directory -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' GLPK=no \
		SANITIZE='-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all' \
		$(BUILD)/fuzz/reader $(BUILD)/fuzz/lab-reader

$(BUILD)/reader: $(BUILD)/tests/fuzz/reader.o $(CORE)
	$(LINK) -fsanitize=fuzzer

$(BUILD)/lab-reader: $(BUILD)/tests/fuzz/lab.o $(CORE)
	$(LINK) -fsanitize=fuzzer

libraries-present:
	@CC="$(CC)" PKG_CONFIG="$(PKG_CONFIG)" sh .tools/packages check build

compile-flags: $(EXAMPLES) $(BUILD)/found.h
	@echo $(PROJECT_CPPFLAGS) -std=c11

$(BUILD)/crewplan: $(FRONT) $(CORE)
	$(LINK)

$(BUILD)/tests/unit/test_random_keys: $(UI)
$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(TEST_HELPERS) $(CORE)
	$(LINK) $(shell $(PKG_CONFIG) --libs cmocka)

# Changes only when an optional library comes or goes.
FOUND_LINES := printf '/* The optional libraries that were found. */\n$(FOUND:%=\043define HAVE_%\n)'
$(BUILD)/found.h: libraries-present
	@mkdir -p $(@D)
	@$(FOUND_LINES) | cmp -s - $@ || { $(FOUND_LINES) >$@; \
	$(foreach name,$(filter-out $(FOUND),GLPK),echo 'Building without $(name): fewer solvers and proofs.';) }

$(BUILD)/%.o: %.c | $(BUILD)/found.h
	@mkdir -p $(@D)
	$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/src/io/plan/examples.o: $(EXAMPLES)

$(BUILD)/data/%.inc: data/%.yaml
	@mkdir -p $(@D)
	{ od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo 0; } >$@

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(CORE) $(FRONT) $(TEST_HELPERS)) $(TESTS:%=%.d)
