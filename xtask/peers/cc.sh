#!/bin/sh
# The C compiler for FLINT. For an AMD Zen 5, gcc 12 fails on one file unless AVX-512 is left out.
${PEERS_CC:-cc} "$@" || ${PEERS_CC:-cc} "$@" -mno-avx512f
