//! `+` of streams, which is their method `plus`.

use rhai::{Dynamic, Engine, NativeCallContext};

use crate::thermo::equilibrium::{Equilibrium, Stream};

pub fn register(engine: &mut Engine) {
    engine.register_fn("+", |script: NativeCallContext, a: Stream, b: Dynamic| {
        script.call_native_fn::<Dynamic>("plus", (a, b))
    });
    engine.register_fn("+", |script: NativeCallContext, state: Equilibrium, b: Stream| {
        script.call_native_fn::<Dynamic>("plus", (Stream { state }, b))
    });
}
