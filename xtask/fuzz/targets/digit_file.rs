#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| binet_fuzz::digit_file(input));
