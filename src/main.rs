fn main() -> std::process::ExitCode {
    gibbs::cli::main()
}
