//! Any text: both readers end without a panic, and agree on the plain form of what was read.
#![no_main]

use sigcert::{format, parse_problem, parse_query, parse_signature, plain_problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let strict = format::parse_problem(&text);
    match parse_problem(bytes, &Default::default()) {
        Err(error) => assert!(error.to_string().chars().all(|c| c == '\n' || !c.is_control())),
        Ok(problem) => {
            problem.validate().unwrap();
            let _ = parse_signature(&problem, text.rsplit('#').next().unwrap());
            let _ = parse_query(&problem, Default::default(), text.rsplit('#').next().unwrap());
            // The plain reader has a limit on coefficients, which a power can pass.
            let plain = plain_problem(&problem);
            if plain.len() < 100_000 {
                assert_eq!(format::parse_problem(&plain).unwrap().problem, problem);
            }
            if let Ok(strict) = strict {
                assert_eq!(strict.problem, problem);
            }
        }
    }
});
