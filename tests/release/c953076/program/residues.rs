use super::JOB;
use binet::{Error, LucasResidues, Recurrence, RecurrenceResiduesU64, lucas_sequence_mod};

#[test]
fn lucas_sequences() -> Result<(), Error> {
    let n = 1000u16.into();
    let LucasResidues { u, v, q_power, .. } =
        lucas_sequence_mod(3, 5u8, &n, &1001u16.into(), &JOB)?;
    assert_eq!([u, v, q_power], [399u16, 475, 716].map(Into::into));
    assert_eq!(
        lucas_sequence_mod(1, -1, &n, &Default::default(), &JOB),
        Err(Error::ZeroModulus)
    );
    Ok(())
}

#[test]
fn recurrences_modulo_a_word() -> Result<(), Error> {
    let tribonacci = Recurrence::try_new([1, 1, 1], [0, 0, 1])?;
    let n = "1000".parse().unwrap();
    assert_eq!(tribonacci.modulo_u64(n, 1000, &JOB), Ok(384));
    assert_eq!(tribonacci.modulo_u64(-2, 1000, &JOB), Ok(999));
    assert_eq!(tribonacci.modulo_u64(n, 0, &JOB), Err(Error::ZeroModulus));

    let residues: RecurrenceResiduesU64 = tribonacci.iter_modulo_u64_from(n, 1000, &JOB)?;
    assert!(residues.take(3).eq([384, 324, 601]));
    Ok(())
}

#[test]
fn terms_modulo_a_short_and_a_long_word() {
    let prime = u64::MAX - 58;
    assert_eq!(binet::fibonacci_mod_u64(-1000, 1_000_003), Ok(630_174));
    assert_eq!(
        binet::fibonacci_mod_u64(1000, prime),
        Ok(7_463_763_643_583_319_486)
    );
    assert_eq!(
        binet::lucas_mod_u64(1000, prime),
        Ok(12_400_071_192_506_261_427)
    );
}
