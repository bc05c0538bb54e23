//! The commands that the manual shows give the output that it shows, and every example is proved.

use sigcert_tests::programs::{Scratch, console_steps, root, without_warning};

/// Runs each `$ ` line of a page's `console` blocks, and gives their number. A line of output that
/// is `...` stands for any lines.
fn follow(page: &str) -> usize {
    let (steps, scratch) = (console_steps(page), Scratch::default());
    for (command, shown) in &steps {
        let printed = without_warning(&scratch.run(&format!("({command}) 2>&1")).out);
        let mut rest = printed.as_str();
        for (index, part) in
            format!("{}\n", shown.trim_end()).trim_start_matches('\n').split("...\n").enumerate()
        {
            let at = rest.find(part).filter(|&at| index > 0 || at == 0);
            rest =
                &rest[at.unwrap_or_else(|| panic!("{command} printed:\n{printed}")) + part.len()..];
        }
        assert!(
            rest.is_empty() || shown.trim_end().ends_with("..."),
            "{command} printed:\n{printed}"
        );
    }
    steps.len()
}

#[test]
fn the_readme() {
    assert!(follow("README.md") >= 1);
}

#[test]
fn the_commands() {
    assert!(follow("docs/commands.md") >= 1);
}

#[test]
fn the_page_on_deciding() {
    assert!(follow("docs/deciding.md") >= 4);
}

#[test]
fn the_page_on_characteristics() {
    assert!(follow("docs/characteristics.md") >= 4);
}

#[test]
fn the_page_on_lean() {
    assert!(follow("docs/lean.md") >= 6);
}

#[test]
fn the_page_on_derivations() {
    assert!(follow("docs/derivations.md") >= 3);
}

#[test]
fn the_gallery() {
    assert!(follow("docs/gallery.md") >= 16);
}

#[test]
fn the_tutorial() {
    assert!(follow("docs/tutorial.md") >= 8);
}

#[test]
fn every_example_is_proved_and_checked_against_its_problem() {
    let scratch = Scratch::default();
    let files = std::fs::read_dir(root().join("examples")).unwrap();
    let names: Vec<_> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    assert!(names.len() >= 19);
    for name in names {
        let bound = if crate::INFINITE_BASES.contains(&&*name) { "--degree 5" } else { "" };
        scratch.run(&format!("sigcert prove examples/{name} {bound} -o a.cert")).expect(0, &[]);
        let check = format!("sigcert plain examples/{name} | sigcert-check a.cert --problem -");
        scratch.run(&check).expect(0, &["a.cert: verified exactly"]);
    }
}
