//! The `podium` command.

fn main() -> std::process::ExitCode {
    podium::run()
}
