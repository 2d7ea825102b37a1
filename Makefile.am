# The engine is compiled once, into libengine.a. With its names hidden, position-independent code
# is as fast as a program's own, so the program, both libraries and the tests all link those objects.

AM_CPPFLAGS = -I$(srcdir) $(ENGINE_CFLAGS) $(EDIT_CFLAGS) $(CHECK_CFLAGS)
AM_CFLAGS = -std=gnu11 -pthread -fno-strict-aliasing $(SCALAR_CFLAGS) $(PIC_CFLAGS) $(WARNING_CFLAGS)
engine = libengine.a $(ENGINE_LIBS)

# The lists of sources and of unit tests, which scripts/list-sources finds.

include $(srcdir)/sources.am

# The engine. The emulator is apart only because it has flags of its own.

noinst_LIBRARIES = libengine.a
libengine_a_SOURCES = $(engine_sources)
if NATIVE
libengine_a_SOURCES += $(native_sources)
else
libengine_a_SOURCES += native/absent.c
endif
nodist_libengine_a_SOURCES = library_data.c
libengine_a_LIBADD = $(libemulator_a_OBJECTS)

EXTRA_LIBRARIES = libemulator.a
libemulator_a_SOURCES = wam/emulator/emulator.c
libemulator_a_CFLAGS = $(AM_CFLAGS) $(EMULATOR_CFLAGS)

help_text = generated/library/system/help_text.pl

$(help_text): scripts/reference $(prolog_sources) $(engine_sources)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(srcdir)/scripts/reference --help-text > $@.tmp && mv $@.tmp $@

library_data.c: scripts/embed-library $(prolog_sources) $(help_text)
	$(AM_V_GEN)files=; for file in $(prolog_sources); do files="$$files $(srcdir)/$$file"; done; \
	$(srcdir)/scripts/embed-library $$files $(help_text) > $@.tmp && mv $@.tmp $@

CLEANFILES = library_data.c $(help_text)

# The program.

bin_PROGRAMS = luge
luge_SOURCES = $(toplevel_sources)
luge_LDADD = $(engine)
luge_LDFLAGS = $(PROGRAM_LDFLAGS)
dist_man_MANS = docs/luge.1

# The libraries. libluge.o is the whole engine with only the luge_ names left global.

if LIBRARIES
include_HEADERS = api/luge.h
pkgconfig_DATA = luge.pc
lib_LIBRARIES = libluge.a
libluge_a_SOURCES =
libluge_a_LIBADD = libluge.o
shared = libluge.so.0

libluge.o: libengine.a
	$(AM_V_GEN)$(CC) -r -nostdlib -o $@.tmp -Wl,--whole-archive libengine.a && \
	$(OBJCOPY) --localize-hidden $@.tmp && mv $@.tmp $@

$(shared): libluge.o
	$(AM_V_CCLD)$(CC) -shared -pthread $(CFLAGS) $(LDFLAGS) -Wl,-soname,$(shared) -o $@ \
	    libluge.o $(ENGINE_LIBS) $(LIBS)

all-local: $(shared)

install-exec-local: $(shared)
	$(MKDIR_P) "$(DESTDIR)$(libdir)"
	$(INSTALL_PROGRAM) $(shared) "$(DESTDIR)$(libdir)"
	cd "$(DESTDIR)$(libdir)" && rm -f libluge.so && $(LN_S) $(shared) libluge.so

uninstall-local:
	rm -f "$(DESTDIR)$(libdir)/$(shared)" "$(DESTDIR)$(libdir)/libluge.so"

installcheck-local:
	CC='$(CC)' $(srcdir)/tests/installed "$(bindir)" "$(libdir)" "$(pkgconfigdir)"

CLEANFILES += $(shared)
endif

# Tests. `make check TEST_FLAGS='...'` passes options and paths to tests/run.

check_PROGRAMS = samples/embed bench/engines tests/foreign/libprobe.so
LDADD = $(engine) $(CHECK_LIBS)
samples_embed_CPPFLAGS = -I$(srcdir)/api
samples_embed_LDADD = $(engine)
bench_engines_LDADD = $(engine)
tests_foreign_libprobe_so_SOURCES = tests/foreign/probe.c
tests_foreign_libprobe_so_CFLAGS = -pthread -fPIC $(WARNING_CFLAGS)
tests_foreign_libprobe_so_LDFLAGS = -shared
tests_foreign_libprobe_so_LDADD =

if HAVE_CHECK
check_PROGRAMS += $(unit_tests)
endif

check-programs: luge$(EXEEXT) $(check_PROGRAMS)

check-local: check-programs
	$(PYTHON) $(srcdir)/tests/run --build . $(TEST_FLAGS)

.PHONY: check-programs

# The tarball. Whole folders go in, less whatever a build has left in them.

EXTRA_DIST = $(prolog_sources) README.md bench docs samples scripts tests .clang-format .clang-tidy

dist-hook:
	chmod -R u+w $(distdir)
	cd $(distdir) && rm -f $(check_PROGRAMS) && find . \
	    \( -name '*.o' -o -name .deps -o -name .dirstamp -o -name __pycache__ \) -prune \
	    -exec rm -rf {} +
