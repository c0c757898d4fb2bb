//! The `unibranch` command.

fn main() -> std::process::ExitCode {
    unibranch::cli::main()
}
