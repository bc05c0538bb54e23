//! Many threads in little address space, and deep recursion on ordinary stacks.

use sigcert_tests::programs::Scratch;

#[test]
#[cfg(target_os = "linux")]
fn every_command_works_with_32_threads_in_4_gb_of_address_space() {
    let scratch = Scratch::default();
    for (command, result) in [
        ("prove examples/weyl-e6.ms -o a.cert", "51840"),
        ("show a.cert", "51840"),
        ("query a.cert 0", "51840"),
        ("prove examples/bmw-a3.ms --degree 6 -o b.cert", "verified"),
        ("convert b.cert --to none -o c.cert", "verified"),
        ("prove --resume b.cert -o d.cert", "105"),
    ] {
        // glibc's default on a machine with 32 cores: an arena for each thread.
        let line =
            format!("ulimit -v 4000000; MALLOC_ARENA_MAX=256 sigcert {command} --threads 32");
        scratch.run(&line).expect(0, &[result]);
    }
}

#[test]
fn lemmas_nest_deeper_than_a_stack_holds() {
    let scratch = Scratch::default();
    // The long reduction of the second relation turns lemmas on, and the third takes one for each z.
    scratch.write("a.ms", "x,y,z\ny*x - x*y, y^40*x^40 - x^40*y^40, z^600*y*x");
    let line = "RUST_MIN_STACK=131072 sigcert prove a.ms --degree 602";
    scratch.run(line).expect(0, &["verified"]);
}
