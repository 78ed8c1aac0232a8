//! The `pinlay` command.

fn main() -> std::process::ExitCode {
    #[cfg(not(target_arch = "wasm32"))]
    return pinlay::run_command();
    #[cfg(target_arch = "wasm32")]
    std::process::ExitCode::FAILURE
}
