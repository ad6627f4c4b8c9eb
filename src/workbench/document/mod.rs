//! A sheet as a document to hand out.

mod blocks;
mod html;
mod markdown;
mod prose;

pub use html::html;
pub use markdown::markdown;
