//! Which phases a mixture forms, under any model: flashes, bubble and dew points, and the envelope.
//!
//! No answer is returned unless its phases have equal fugacities and pass the tangent-plane test.

mod amounts;
mod boundary;
mod envelope;
mod error;
mod held;
mod isothermal;
mod landscape;
mod line;
mod linear;
mod onset;
mod raoult;
mod saturation;
mod scan;
mod settle;
mod split;
mod stability;

pub use envelope::{Envelope, EnvelopePoint};
pub use error::FlashError;
pub use held::flash_holding;
pub use isothermal::{flash, would_split};
pub use line::bubble_line;
pub use raoult::{boiling_temperature, one_liquid_bubble};
pub use saturation::{Effort, partly_boiled, saturation};
pub use split::{Condition, Edge, PhaseShare, Split};
