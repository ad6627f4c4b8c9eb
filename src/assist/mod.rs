//! Completion, signatures, hover and diagnostics. Never runs user code.
