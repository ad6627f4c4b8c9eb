//! The error of a bound function.

use std::any::Any;

use rhai::{EvalAltResult, Position};

/// Any error converts to it with `?`. The first line of its text is the cause, the rest are hints.
#[derive(Debug)]
pub struct Failure(pub Box<EvalAltResult>);

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// Returns a failure with a formatted text.
macro_rules! fail {
    ($($text:tt)+) => {
        return Err($crate::script::native::Failure::new(format!($($text)+)))
    };
}
pub(crate) use fail;

impl Failure {
    pub fn new(text: impl Into<String>) -> Self {
        Self(Box::new(EvalAltResult::ErrorRuntime(text.into().into(), Position::NONE)))
    }

    /// A refusal with one more hint.
    pub fn with_hint(mut self, hint: &str) -> Self {
        let mut inner = &mut *self.0;
        while let EvalAltResult::ErrorInFunctionCall(_, _, cause, _) = inner {
            inner = cause;
        }
        if let EvalAltResult::ErrorRuntime(text, _) = inner
            && text.is_string()
        {
            *text = format!("{text}\n{hint}").into();
        }
        self
    }

    /// The first line of a refusal's text.
    pub fn cause(&self) -> String {
        let EvalAltResult::ErrorRuntime(text, _) = self.0.unwrap_inner() else {
            return self.0.to_string();
        };
        text.to_string().lines().next().unwrap_or_default().to_owned()
    }

    /// Whether a function refused its values, as against a mistake in the script or a stop.
    pub fn is_refusal(&self) -> bool {
        matches!(self.0.unwrap_inner(), EvalAltResult::ErrorRuntime(..))
    }
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let text = error.to_string();
        let error: Box<dyn Any> = Box::new(error);
        error.downcast().map_or_else(|_| Self::new(text), |from_script| Self(*from_script))
    }
}

pub fn panic_message(payload: &(dyn Any + Send)) -> String {
    let owned = || payload.downcast_ref::<String>().map(String::as_str);
    let detail = payload.downcast_ref::<&str>().copied().or_else(owned).unwrap_or("no details");
    let detail = detail.replace('\n', " ");
    format!("internal error: {detail}\nthis is a fault in gibbs; please report it with the input")
}
