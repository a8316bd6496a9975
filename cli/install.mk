# SPDX-License-Identifier: GPL-2.0
# Installs the outputs of cli/build.mk. The top-level Makefile includes this file.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
# The Python package's installation directory. If PYTHON_DIR is empty, the package is not installed,
# which is the default for a cross build and on a system without Python.
PYTHON_DIR ?= $(if $(CROSS_COMPILE),,$(if $(wildcard $(PYTHON)),$(PREFIX)/lib/textlcd))

PACKAGE_FILES = py.typed $(shell cd python/textlcd && find * -name '*.py')
PACKAGE_DIR = $(DESTDIR)$(PYTHON_DIR)/textlcd
# The path at which the textlcd executable locates the Python package.
PACKAGE_LINK = $(DESTDIR)$(PREFIX)/lib/textlcd/textlcd

.PHONY: cli_install python_install

cli_install: cli $(if $(PYTHON_DIR),python_install)
	install -D -m 755 $(EXECUTABLE) '$(DESTDIR)$(PREFIX)/bin/textlcd'
	install -D -m 644 python/textlcd.1 '$(DESTDIR)$(PREFIX)/share/man/man1/textlcd.1'
	install -d '$(DESTDIR)$(PREFIX)/include' '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 include/textlcd.h include/libtextlcd.h '$(DESTDIR)$(PREFIX)/include'
	install -m 644 $(STATIC_LIBRARY) $(SHARED_LIBRARY) '$(DESTDIR)$(LIBDIR)'
	$(if $(SHARED_LIBRARY),ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libtextlcd.so')
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR:$(PREFIX)/%=$${prefix}/%)|' \
		-e 's|@VERSION@|'$(TEXTLCD_VERSION)'|' lib/textlcd.pc.in \
		>'$(DESTDIR)$(LIBDIR)/pkgconfig/textlcd.pc'
	chmod 644 '$(DESTDIR)$(LIBDIR)/pkgconfig/textlcd.pc'

# The package has its own copies of the command and the library, so that it also works when only
# its directory is mounted into a container.
python_install: cli
	@for path in '$(PACKAGE_DIR)' '$(PACKAGE_LINK)'; do \
		test -e "$$path" || continue; \
		test -f "$$path/version.py" && ! test "$$path" -ef python/textlcd && continue; \
		echo "Cannot replace $$path: it is not an installed textlcd package." >&2; exit 1; \
	done
	rm -rf '$(PACKAGE_DIR)' '$(PACKAGE_LINK)'
	for file in $(PACKAGE_FILES); do \
		install -D -m 644 python/textlcd/$$file '$(PACKAGE_DIR)'/$$file || exit; done
	install -m 755 $(EXECUTABLE) '$(PACKAGE_DIR)'
	$(if $(SHARED_LIBRARY),install -m 644 $(SHARED_LIBRARY) '$(PACKAGE_DIR)')
	install -d '$(DESTDIR)$(PREFIX)/lib/textlcd'
	test -d '$(PACKAGE_LINK)' || ln -sr '$(PACKAGE_DIR)' '$(PACKAGE_LINK)'
