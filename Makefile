# SPDX-License-Identifier: GPL-2.0
# The targets that the README documents. The kernel's build system reads Kbuild instead.

# Yocto passes the kernel's source directory in KERNEL_SRC and its output directory in O. As in the
# kernel's Makefile, an O in the environment is ignored.
O :=
KDIR ?= $(or $(KERNEL_SRC),$(O),/lib/modules/$(shell uname -r)/build)
# The kernel's make inherits ARCH and the other variables, but resolves these paths against KDIR.
KERNEL_PATHS = $(foreach name,O INSTALL_MOD_PATH MODLIB, \
	$(if $(word 2,$($(name))),$(error The kernel's make cannot take the space in $(name))) \
	$(if $($(name)),$(name)='$(abspath $($(name)))'))
# The output directory of "make cli".
BUILD_DIR ?= build
# The system interpreter, which can import the packages that tools/deps.sh installs.
PYTHON ?= /usr/bin/python3
BUS ?= gpio4
FUZZ_SECONDS ?= 600

RUN_TOOL := PYTHONPATH=vm $(PYTHON)
# Without groups, loadgroup schedules one test at a time, so that no worker is idle.
PYTEST := $(PYTHON) -m pytest -n auto --dist loadgroup
OVERLAYS := build/textlcd.dtbo build/textlcd-i2c.dtbo

.PHONY: modules modules_install overlays install uninstall deb demo test test-all kunit lint \
	bench fuzz clean

modules modules_install:
	@test -d '$(KDIR)' || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' $(strip $(KERNEL_PATHS)) $@

include cli/build.mk cli/install.mk

overlays: $(OVERLAYS)

build/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p build
	dts/compile.sh $* $@

install uninstall:
	@install/$@.sh

deb:
	@tools/deps.sh deb
	@install/build-deb.sh build/deb

demo:
	@tools/deps.sh demo
	@$(RUN_TOOL) tools/demo.py $(if $(SIZE),--size '$(SIZE)') --bus '$(BUS)'

test:
	@tools/deps.sh test
	@vm/kernel/build.sh main >/dev/null
	@$(PYTEST) tests -m "not extended"

test-all:
	@tools/deps.sh test-all
	@for flavor in main debug pi-zero no-i2c; do \
		vm/kernel/build.sh $$flavor >/dev/null || exit; done
	@$(PYTEST) tests --kernel debug -m 'not main_only'
	@$(PYTEST) tests --kernel pi-zero -m smoke
	@$(PYTEST) tests --kernel no-i2c -m 'smoke and not i2c'
	@$(PYTEST) tests -m "extended and main_only"

kunit:
	@tools/deps.sh test
	@vm/kernel/build.sh main >/dev/null
	@$(PYTHON) -m pytest -s tests/driver/test_kunit.py

lint:
	@tools/deps.sh test
	@vm/kernel/build.sh main >/dev/null
	@$(PYTEST) tests/test_lint.py

bench:
	@tools/deps.sh bench
	@KDIR='$(KDIR)' $(RUN_TOOL) tools/bench.py

fuzz:
	@tools/deps.sh fuzz
	@tests/driver/fuzz/run.sh $(FUZZ_SECONDS)
	@tests/lib/fuzz/run.sh $(FUZZ_SECONDS)

clean:
	rm -rf build Module.symvers modules.order unit_*.c
	find . -name .git -prune -o \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' \) -type f -exec rm {} +
