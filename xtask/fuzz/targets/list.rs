#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| binet_fuzz::list(input));
