#!/bin/sh
# Wraps the C compiler for FLINT's build, and retries a failed compilation without AVX-512.
# For an AMD Zen 4 or Zen 5, gcc 12 cannot compile one of FLINT's files with AVX-512.
${PEERS_CC:-cc} "$@" || ${PEERS_CC:-cc} "$@" -mno-avx512f
