//! `hermitian completions`.

use crate::run::{ok, run};

#[test]
fn scripts_register_the_command_and_know_its_flags() {
    for (shell, registration, flag) in [
        ("bash", "complete -F _hermitian", "--reach"),
        ("zsh", "#compdef hermitian", "--reach"),
        ("fish", "complete -c hermitian", "-l reach"),
    ] {
        let script = ok(&format!("completions {shell}"), "");
        for expected in [registration, flag, "decode", "simulate"] {
            assert!(script.contains(expected), "no `{expected}` in the script for {shell}");
        }
    }
}

#[test]
fn an_unknown_shell_is_refused_with_the_known_ones() {
    let run = run("completions csh", "");
    assert_eq!((run.status, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("csh") && run.stderr.contains("bash"), "{}", run.stderr);
}
