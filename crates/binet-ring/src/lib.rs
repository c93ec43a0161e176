//! Exact arithmetic in the golden ring Z[φ] and the field Q(√5), over any integer type.
#![no_std]
