# The engine is compiled once, into libengine.a. With its names hidden, position-independent code
# is as fast as a program's own, so the program, both libraries and the tests all link those objects.

AM_CPPFLAGS = -I$(srcdir) $(ENGINE_CFLAGS) $(EDIT_CFLAGS) $(CHECK_CFLAGS)
AM_CFLAGS = -std=gnu11 -pthread -fno-strict-aliasing $(SCALAR_CFLAGS) $(PIC_CFLAGS) $(WARNING_CFLAGS)
engine = libengine.a $(ENGINE_LIBS)

# Sources.

engine_sources = \
	api/build_terms.c api/engine.c api/engine.h api/handles.c api/inspect_terms.c api/luge.h \
	api/predicates.c api/queries.c api/streams.c \
	builtins/args.c builtins/args.h builtins/c_text.c builtins/c_text.h \
	builtins/control/control.c builtins/control/database.c builtins/control/tables.h \
	builtins/foreign/call.c builtins/foreign/callbacks.c builtins/foreign/direct.h \
	builtins/foreign/foreign.h builtins/foreign/libraries.c builtins/foreign/memory.c \
	builtins/foreign/types.c builtins/foreign/values.c \
	builtins/io/characters.c builtins/io/device.c builtins/io/encoding.c \
	builtins/io/encoding.h builtins/io/format.c builtins/io/input.c builtins/io/internal.h \
	builtins/io/lines.c builtins/io/open.c builtins/io/options.c builtins/io/output.c \
	builtins/io/properties.c builtins/io/sink.c builtins/io/stream.h builtins/io/table.c \
	builtins/io/terminal.c builtins/io/toplevel.c \
	builtins/loader/consult.c builtins/loader/dcg.c builtins/loader/dcg.h \
	builtins/loader/declarations.c builtins/loader/embedded.h builtins/loader/flags.c \
	builtins/loader/inspection.c builtins/loader/libraries.c builtins/loader/loader.c \
	builtins/loader/loader.h builtins/loader/messages.c builtins/loader/modules.c \
	builtins/loader/scripts.c builtins/loader/sources.c \
	builtins/memory/memory.c \
	builtins/numbers/numbers.c \
	builtins/os/files.c builtins/os/os.h builtins/os/paths.c builtins/os/process.c \
	builtins/os/time.c \
	builtins/parts.h \
	builtins/store/store.c \
	builtins/syntax/reading.c builtins/syntax/syntax.c builtins/syntax/syntax.h \
	builtins/syntax/tables.c builtins/syntax/writing.c \
	builtins/terms/attributes.c builtins/terms/comparison.c builtins/terms/globals.c \
	builtins/terms/init.c builtins/terms/lists.c builtins/terms/sort.c builtins/terms/state.h \
	builtins/terms/structure.c builtins/terms/terms.h builtins/terms/types.c \
	builtins/terms/variables.c builtins/terms/whole.c \
	builtins/text.c builtins/text.h \
	builtins/text/atoms.h builtins/text/characters.c builtins/text/concat.c \
	builtins/text/conversion.c builtins/text/substring.c \
	compiler/assemble.c compiler/calls.c compiler/clause.h compiler/compiler.c \
	compiler/compiler.h compiler/emit.h compiler/flatten.c compiler/generate.c \
	compiler/goals.c compiler/goals.h compiler/inline.c compiler/linear.c compiler/print.c \
	compiler/program.h compiler/registers.c compiler/registers.h compiler/selection.c \
	compiler/summary.c compiler/summary.h compiler/terms.c compiler/variables.c \
	gc/bitmap.c gc/bitmap.h gc/collection.c gc/collection.h gc/collector.c gc/collector.h \
	gc/gather.c gc/history.c gc/history.h gc/llgc.c gc/mark.c gc/morris.c gc/options.c \
	gc/outside/outside.c gc/outside/outside.h \
	gc/policy.c gc/policy.h gc/reversal.c gc/reversal.h gc/root_walk.h gc/roots.c gc/roots.h \
	gc/shunt.c gc/slide.c gc/slide.h gc/sort.c gc/stacking.c gc/state.h gc/statistics.c \
	gc/statistics.h gc/tables.c gc/trace.h gc/trail.c gc/trail.h gc/verify.c gc/verify.h \
	syntax/cell_map.c syntax/cell_map.h syntax/chars.c syntax/chars.h syntax/naming.c \
	syntax/naming.h syntax/operators.c syntax/operators.h syntax/parse.c syntax/parse.h \
	syntax/prefetch.c syntax/prefetch.h syntax/read.c syntax/read.h syntax/source.h \
	syntax/spell.c syntax/spell.h syntax/state.c syntax/state.h syntax/token.c syntax/token.h \
	syntax/token_number.c syntax/token_quoted.c syntax/write.c syntax/write.h \
	wam/arith.h wam/arith_big.c wam/arith_eval.c wam/arith_float.c wam/arith_integer.c \
	wam/arith_mixed.c wam/arith_private.h wam/arith_text.c wam/arith_varying.c wam/atom.c \
	wam/atom.h wam/atom_names.h wam/bag.c wam/bag.h wam/bind.c wam/body.c wam/body.h \
	wam/builtin.h wam/call.c wam/call.h wam/catch.c wam/cell.h wam/choice.c wam/choice.h \
	wam/classes.c wam/classes.h wam/code.h wam/compare.c wam/cursor.c wam/cursor.h \
	wam/database.c wam/database.h wam/emulator.h wam/error.c wam/error.h wam/heap.c \
	wam/heap.h wam/index.c wam/index.h wam/inline_arith.c wam/inline_arith.h \
	wam/instructions.c wam/instructions.h wam/iso.c wam/key.c wam/key.h wam/machine.c \
	wam/machine.h wam/memory.c wam/memory.h wam/merged.h wam/merged_runs.h wam/module.c \
	wam/object.c wam/object.h wam/occurs.c wam/occurs.h wam/ops.h wam/ops_arith.h \
	wam/ops_call.h wam/ops_choice.h wam/ops_put.h wam/ops_test.h wam/ops_unify.h wam/pages.c \
	wam/pages.h wam/pin.c wam/pool.c wam/pool.h wam/predicate.c wam/predicate.h wam/query.c \
	wam/query.h wam/reclaim.c wam/record.c wam/record.h wam/routines.c wam/routines.h \
	wam/safe_point.c wam/scratch.h wam/select.c wam/stacks.c wam/stacks.h wam/unify.c \
	wam/unify.h wam/utf8.h wam/walk.c wam/walk.h

toplevel_sources = \
	toplevel/line_editor.c toplevel/line_editor.h toplevel/main.c toplevel/options.c \
	toplevel/options.h

prolog_sources = \
	library/aggregate.pl library/ansi_term.pl library/apply.pl library/arithmetic.pl \
	library/assoc.pl library/backcomp.pl library/codesio.pl library/csv.pl library/ctypes.pl \
	library/date.pl \
	library/dcg/basics.pl library/dcg/high_order.pl \
	library/debug.pl library/depth_limit.pl library/dialect.pl library/dif.pl \
	library/edinburgh.pl library/error.pl library/ffi.pl library/filesex.pl library/gensym.pl \
	library/heaps.pl library/listing.pl library/lists.pl library/nb_set.pl library/occurs.pl \
	library/option.pl library/ordsets.pl library/pairs.pl library/pio.pl library/plunit.pl \
	library/portray_clause.pl library/prolog_code.pl library/pure_input.pl library/quintus.pl \
	library/random.pl library/rbtrees.pl library/readln.pl library/readutil.pl \
	library/record.pl library/solution_sequences.pl library/streams.pl library/strings.pl \
	library/system/answers.pl library/system/attributes.pl library/system/cleanup.pl \
	library/system/completion.pl library/system/conditional.pl library/system/consult.pl \
	library/system/control.pl library/system/determinism.pl library/system/expand.pl \
	library/system/gc_report.pl library/system/halt.pl library/system/help.pl \
	library/system/imports.pl library/system/messages.pl library/system/modules.pl \
	library/system/output.pl library/system/properties.pl library/system/records.pl \
	library/system/scripts.pl library/system/solutions.pl library/system/sources.pl \
	library/system/statistics.pl library/system/suggestions.pl library/system/term_io.pl \
	library/system/terms.pl library/system/toplevel.pl library/system/tracer.pl \
	library/system/wam.pl library/system/wildcards.pl library/system/wording.pl \
	library/terms.pl library/ugraphs.pl library/varnumbers.pl library/when.pl \
	library/writef.pl library/yall.pl

unit_tests = \
	tests/unit/allocation_test tests/unit/api_test tests/unit/arith_test tests/unit/atom_test \
	tests/unit/database_test tests/unit/gc_compact_test tests/unit/gc_mark_test \
	tests/unit/loader_test tests/unit/object_test tests/unit/pool_test tests/unit/threads_test \
	tests/unit/walk_test

# The engine. The emulator is apart only because it has flags of its own.

noinst_LIBRARIES = libengine.a
libengine_a_SOURCES = $(engine_sources)
nodist_libengine_a_SOURCES = library_data.c
libengine_a_LIBADD = $(libemulator_a_OBJECTS)

EXTRA_LIBRARIES = libemulator.a
libemulator_a_SOURCES = wam/emulator.c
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
