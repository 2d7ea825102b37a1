AC_PREREQ([2.69])
AC_INIT([luge], m4_esyscmd_s([sed -n 's/^#define LUGE_VERSION "\(.*\)"/\1/p' api/luge.h]))
m4_syscmd([scripts/list-sources])
AC_CONFIG_SRCDIR([api/luge.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_LN_S
AC_PROG_RANLIB
AM_PROG_AR
AC_SUBST([ARFLAGS], [cr])
AC_CHECK_TOOL([OBJCOPY], [objcopy])
AC_CHECK_PROGS([PYTHON], [python3], [python3])
m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config is needed])])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AC_COMPILE_IFELSE([AC_LANG_SOURCE([[_Static_assert(sizeof(void *) == 8 && sizeof(long) == 8, "");]])],
    [], [AC_MSG_ERROR([luge needs a C11 compiler for a 64-bit system])])

# The installed libraries hide their inner names by means that only ELF has.
AC_CHECK_DECL([__ELF__], [build_libraries=${OBJCOPY:+yes}])
AM_CONDITIONAL([LIBRARIES], [test "$build_libraries" = yes])

AC_SEARCH_LIBS([cos], [m])
AC_SEARCH_LIBS([dlopen], [dl], [], [AC_MSG_ERROR([dlopen is missing])])
PKG_CHECK_MODULES([ENGINE], [gmp libffi libutf8proc])

# The toplevel opens libedit only on a terminal, since loading it would slow every start.
PKG_CHECK_MODULES([EDIT], [libedit])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes],
    [AC_MSG_WARN([Check is missing, so `make check' will not work])])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])

# LUGE_TRY_FLAGS(VARIABLE, FLAGS): appends those of the flags that the compiler takes.
AC_DEFUN([LUGE_TRY_FLAGS], [
    saved_CFLAGS=$CFLAGS
    for flag in $2; do
        AC_MSG_CHECKING([whether $CC takes $flag])
        CFLAGS="$saved_CFLAGS -Werror $flag"
        AC_COMPILE_IFELSE([AC_LANG_SOURCE([int probe;])],
            [AC_MSG_RESULT([yes]); $1="[$]$1 $flag"], [AC_MSG_RESULT([no])])
    done
    CFLAGS=$saved_CFLAGS
    AC_SUBST([$1])
])

# These keep one indirect jump, and nothing else, at the end of each instruction's handler.
LUGE_TRY_FLAGS([EMULATOR_CFLAGS],
    [-fno-crossjumping -fno-gcse -fcf-protection=none])
LUGE_TRY_FLAGS([PIC_CFLAGS], [-fPIC -fvisibility=hidden -fno-semantic-interposition])

# Otherwise the inner loops of the emulator and the collector keep pairs of pointers in vectors.
LUGE_TRY_FLAGS([SCALAR_CFLAGS], [-fno-tree-slp-vectorize])

# Packed relocations make the program smaller and quicker to start, if the C library reads them.
AC_MSG_CHECKING([for packed relocations])
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--fatal-warnings,-z,pack-relative-relocs"
AC_RUN_IFELSE([AC_LANG_PROGRAM([const char *volatile text = "a";], [return *text != 'a';])],
    [packed=yes PROGRAM_LDFLAGS=-Wl,-z,pack-relative-relocs], [packed=no], [packed=no])
AC_MSG_RESULT([$packed])
LDFLAGS=$saved_LDFLAGS
AC_SUBST([PROGRAM_LDFLAGS])

AC_ARG_ENABLE([native], [AS_HELP_STRING([--disable-native], [make no machine code at run time])])
AC_MSG_CHECKING([whether to make machine code])
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
    #if !defined __ELF__ || !(defined __x86_64__ || defined __AARCH64EL__)
    #error no back end
    #endif]])], [has_back_end=yes], [has_back_end=no])
AS_IF([test "$enable_native$has_back_end" = yesno],
    [AC_MSG_ERROR([native code needs x86-64 or AArch64, on a system that uses ELF])])
AC_MSG_RESULT([${enable_native:=$has_back_end}])
AM_CONDITIONAL([NATIVE], [test "$enable_native" = yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARNING_CFLAGS="-Wall -Wextra -Wno-unused-parameter"
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

# A program linked through luge.pc then finds the library under any prefix.
AS_IF([test "$prefix" != /usr], [PC_RPATH='-Wl,-rpath,${libdir}'])
AC_SUBST([PC_RPATH])

AC_CONFIG_FILES([Makefile luge.pc:api/luge.pc.in])
AC_OUTPUT
