//! Species from users' files.

use crate::script::native::{Binder, Call, Result};
use crate::thermo::species::{Library, Species};
use crate::thermo::species_files::read_species;

pub fn bind(b: &mut Binder) {
    b.def(
        "load_species(path: path) -> [Species]",
        "Reads CHEMKIN, NASA-9, Cantera YAML or JANAF data. From then on they win over built-in species of the same name.",
        r#"load_species("therm.dat").len"#,
        load,
    );
}

fn load(call: &Call) -> Result<Vec<Species>> {
    let species = read_species(&call.path("path")?, call.context())?;
    let mut library = Library::clone(&call.library());
    let loaded = library.load(species);
    call.store(library);
    Ok(loaded)
}
