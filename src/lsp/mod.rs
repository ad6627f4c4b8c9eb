//! The language server protocol.

pub fn serve() -> anyhow::Result<()> {
    anyhow::bail!("the language server is not built yet")
}
