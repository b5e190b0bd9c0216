//! The `fernfall` command. Its work is in the library, so that the Python package can run it too.

fn main() -> std::process::ExitCode {
    fernfall::cli::main(std::env::args_os()).into()
}
