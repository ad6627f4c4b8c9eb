// Natural gas: its phase envelope, and the liquid that drops out after a valve
//
// A pipeline gas is let down to a lower pressure. It cools as it expands, and
// may cross its dew line. How cold does it get, and how much condenses?

let T = param("T", 20 °C, -20 °C, 80 °C);
let inlet = param("inlet", 100 bar, 40 bar, 200 bar);
let outlet = param("outlet", 30 bar, 2 bar, 40 bar);
let hexane = param("hexane", 0.003, 0.0, 0.02);

// ## The gas
//
// Mole fractions, with methane as the rest. Peng and Robinson's equation needs
// only each component's critical point and acentric factor.

let names = ["methane", "ethane", "propane", "butane", "hexane", "nitrogen"];
let others = [0.06, 0.03, 0.012, hexane, 0.015];
let z = [1 - others.sum()] + others;
let gas = mixture(names, "pr");

// The gas has two phases inside its envelope. Above the highest temperature on
// it, the cricondentherm, no pressure makes a liquid. A trace of hexane moves
// that point far more than all the ethane does.

let envelope = gas.envelope(z);
show("Cricondentherm", envelope["T"].max() to °C);
show("Cricondenbar", envelope["P"].max());

// ## Through a valve, or a turbine
//
// A valve keeps the enthalpy. An ideal turbine keeps the entropy: the gas does
// work, and so it ends up colder and wetter.

let before = gas.flash(T, inlet, z);
let valve = gas.flash(outlet, before.h, z);
let turbine = gas.flash(outlet, before.s, z);

show("After the valve", valve.T to °C);
show("Mol % condensed", 100 * (1 - valve.vapor_fraction));
show("After a turbine", turbine.T to °C);
show("Work of the turbine", before.h - turbine.h);

// The condensate takes most of the heavy ends with it.

if valve.phases.len == 2 {
    show("Mole fractions after the valve", table("component", names)
        .col("feed", z).col("gas", valve.y).col("condensate", valve.x));
}

// The path through the valve, over the envelope:

let path = table("P", linspace(inlet, outlet, 15))
    .col("T", |P| gas.flash(P, before.h, z).T)
    .derive("valve", |row| row.P);
show("Envelope and expansion", plot(envelope).points(path, "T", "valve"));
