//! Where a certificate goes, and what it may not replace.

use sigcert_tests::programs::{Scratch, root, without_warning};

const PROVE: &str = "sigcert prove examples/symmetric-group.ms";
/// Each command that writes a certificate.
const WRITERS: [&str; 3] =
    [PROVE, "sigcert query given.cert a", "sigcert convert given.cert --to none"];

fn with_a_certificate() -> Scratch {
    let scratch = Scratch::default();
    scratch.run(&format!("{PROVE} --degree 6 -o given.cert")).expect(0, &[]);
    scratch
}

#[test]
fn no_problem_file_is_replaced() {
    let scratch = with_a_certificate();
    let utf16: Vec<_> = "x\nx^2".encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (name, text) in [
        ("other.ms", &b"x,y\n0\nx*y - 1"[..]),
        ("titled.ms", b"The Weyl algebra.\nx,d\n[d,x] = 1"),
        ("mistaken.txt", b"# z is not declared\nx,y\nx*y - z"),
        ("misnamed.cert", b"x\nx^2"),
        ("wide", &utf16),
    ] {
        scratch.write(name, text);
        for writer in WRITERS {
            scratch.run(&format!("{writer} -o {name}")).expect(2, &["overwrite the problem file"]);
            assert_eq!(scratch.read(name), text);
        }
    }
    scratch.run(&format!("ln -s other.ms link; {PROVE} -o link")).expect(2, &["problem file"]);
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_a_new_one_obeys_the_umask() {
    let scratch = with_a_certificate();
    for writer in WRITERS {
        for (mode, listed) in [("600", "-rw-------"), ("664", "-rw-rw-r--")] {
            let line = format!("echo old > a; chmod {mode} a; {writer} -o a && ls -l a");
            scratch.run(&line).expect(0, &[listed]);
            scratch.run("sigcert-check a").expect(0, &[]);
        }
    }
    scratch.run(&format!("umask 027; {PROVE} -o b && ls -l b")).expect(0, &["-rw-r-----"]);
}

#[test]
fn a_link_is_followed_even_to_a_file_that_is_not_there_yet() {
    let scratch = Scratch::default();
    scratch.run(&format!("mkdir kept; ln -s kept/a.cert link; {PROVE} -o link")).expect(0, &[]);
    scratch.run("test -L link && sigcert-check kept/a.cert").expect(0, &["verified exactly"]);
}

#[test]
fn every_name_of_standard_output_is_a_dash() {
    let scratch = with_a_certificate();
    scratch.run("ln -s /dev/stdout link").expect(0, &[]);
    for writer in WRITERS {
        scratch.run(&format!("{writer} -o expected")).expect(0, &[]);
        for output in ["/dev/stdout | cat > out", "/dev/fd/1 > out", "link > out", "out > out"] {
            let run = scratch.run(&format!("{writer} -o {output}")).expect(0, &[]);
            assert!(run.err.contains("Status:"), "{output}");
            assert!(scratch.read("out") == scratch.read("expected"), "{output}");
        }
    }
    let discarded = scratch.run(&format!("{PROVE} -o /dev/null > /dev/null")).expect(0, &[]);
    assert_eq!(without_warning(&discarded.err), "");
}

#[test]
fn runs_at_once_take_different_names() {
    let scratch = Scratch::default();
    scratch.run(&format!("for run in 1 2 3 4 5 6 7 8; do {PROVE} & done; wait")).expect(0, &[]);
    assert_eq!(scratch.files().len(), 8);
    scratch.run("sigcert-check *.cert").expect(0, &[]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_that_is_killed_while_it_writes_leaves_no_file() {
    let scratch = Scratch::default();
    let line = "ulimit -c 0 -f 1; sigcert prove examples/weyl-e6.ms; kill -l $?";
    scratch.run(line).expect(0, &["XFSZ"]);
    assert_eq!(scratch.files(), [""; 0]);
}

#[test]
fn a_missing_folder_is_named() {
    let scratch = with_a_certificate();
    for writer in WRITERS {
        let line = format!("{writer} -o results/a.cert");
        scratch.run(&line).expect(2, &["the folder results does not exist"]);
    }
}

#[test]
fn the_check_command_works_for_odd_names() {
    for name in [
        r"'a b'",
        r#""it's""#,
        r"-a",
        r"'$a*~!'",
        r"'a\b%s'",
        r"é",
        r"$'a\tb\e'",
        r"$'a\nb'",
        r"$'a\n'",
        r"$'e\xcc\x81'",
    ] {
        assert_check_command_works_for(name);
    }
}

/// Other systems refuse such a name.
#[test]
#[cfg(target_os = "linux")]
fn the_check_command_works_for_a_name_that_is_not_unicode() {
    assert_check_command_works_for(r"$'\xff'");
}

#[track_caller]
fn assert_check_command_works_for(name: &str) {
    let scratch = Scratch::default();
    let copy = format!("cp examples/symmetric-group.ms ./{name}.ms");
    let run = scratch.run(&format!("{copy}; sigcert prove --output={name} -- {name}.ms"));
    let command = run.out.split_once("Check with:").unwrap().1.trim();
    assert!(command.contains("--problem") && !command.contains(char::is_control), "{command}");
    scratch.run(command).expect(0, &["verified"]);
}

#[test]
fn the_readme_checks_the_problem_as_it_is_after_an_edit() {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    let line = readme.lines().find_map(|line| line.strip_prefix("$ ")).unwrap();
    let scratch = Scratch::default();
    scratch.run("rm examples; mkdir examples").expect(0, &[]);
    for relation in ["a^2 - 1", "a^5 - 1"] {
        scratch.write("examples/symmetric-group.ms", format!("a\n0\n{relation}"));
        let printed = scratch.run(line).expect(0, &[]).out;
        let checked = printed.split_once(".cert: verified").unwrap().1;
        assert!(checked.contains(relation), "{printed}");
    }
}

#[test]
fn the_check_command_passes_where_the_default_limits_would_not() {
    for (problem, flags, widened) in [
        ("x,y\n0\nx*y^33000*x", "", "--max-word-length"),
        ("x,y\n0\nx*y^33000*x", "--check none", "--no-limits"),
        (&format!("x\n0\nx - {}", "7".repeat(320_000)), "--degree 0", "--max-coefficient-bits"),
    ] {
        let scratch = Scratch::default();
        let run = scratch.write("a.ms", problem).run(&format!("sigcert prove a.ms {flags}"));
        let command = run.out.split_once("Check with:").expect(&run.err).1;
        assert!(command.contains(widened), "{command}");
        scratch.run(command).expect(0, &["verified"]);
        scratch.run("sigcert-check a.cert").expect(3, &[]);
    }
}
