//! Any text: both readers end without a panic, and agree on the plain form of what was read.
#![no_main]

use sigcert::format::{self, Limits};
use sigcert::{Algebra, Presentation, parse_problem};

fn assert_printable(text: &str) {
    assert!(text.chars().all(|c| c == '\n' || !c.is_control()), "{text:?}");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let read_strictly = |text: &str| {
        let file = format::parse_problem_within(text, &Limits::for_size(text.len()));
        file.map(|file| (file.problem, file.characteristic, file.extension.is_some()))
    };
    // Where the plain reader sees a second reading, the other may take that one.
    let plain_file = format::parse_problem_within(&text, &Limits::for_size(text.len()));
    let has_one_reading = plain_file.is_ok_and(|file| file.notes.is_empty());
    match Presentation::parse(bytes, &Default::default()) {
        Err(error) => assert_printable(&error.to_string()),
        Ok(presentation) => {
            // All that the reader accepts has a meaning.
            let read = Algebra::new(presentation).unwrap();
            let (problem, field) = (read.problem(), read.field());
            let _ = read.parse_signature(text.rsplit('#').next().unwrap());
            let asked = read.read_query(text.rsplit('#').next().unwrap());
            let listed = read.read_list(text.rsplit('#').next().unwrap(), &Default::default());
            read.notes().iter().for_each(|note| assert_printable(note));
            for said in [asked.map(|it| it.notes), listed.map(|it| it.notes)] {
                assert_printable(
                    &said.map_or_else(|error| error.to_string(), |notes| notes.concat()),
                );
            }
            // A caller that knows only Q is never given a problem over another field.
            let is_over_q = field.is_rational() && read.structure() == Default::default();
            assert_eq!(parse_problem(bytes, &Default::default()).is_ok(), is_over_q);
            // Each reader has its own numbers for the elements of an extension.
            let is_extension = !field.parameters().is_empty();
            let assert_same = |(other, characteristic, has_extension): (format::Problem, _, _)| {
                assert_eq!((characteristic, has_extension), (field.characteristic(), is_extension));
                assert_eq!(other.variables, problem.variables);
                assert!(is_extension || other == *problem);
            };
            // The plain reader has a limit on coefficients, which a power can pass.
            let plain = read.notation().plain();
            if plain.len() < 100_000 {
                assert_same(read_strictly(&plain).unwrap());
                assert_eq!(format::parse_problem(&plain).is_ok(), is_over_q);
            }
            if has_one_reading || read.notes().is_empty() {
                read_strictly(&text).into_iter().for_each(assert_same);
            }
        }
    }
});
