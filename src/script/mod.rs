//! The Rhai engine, the session and the function catalogue.
