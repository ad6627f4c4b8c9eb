// Steam: saturation tables and a Rankine power cycle from IAPWS-95
//
// How much of a boiler's heat can a turbine turn into work?

let boiler = param("boiler", 80 bar, 10 bar, 300 bar);
let superheat = param("superheat", 500 °C, 400 °C, 650 °C);
let condenser = param("condenser", 0.1 bar, 0.02 bar, 1 bar);
let turbine = param("turbine", 0.88, 0.5, 1.0);

// ## Water and steam
//
// The suffix f marks the boiling liquid, and g its vapour.

let water = fluid("water");

show("Saturation", table("T", [0.01, 50, 100, 200, 300, 370] °C)
    .col("P", |T| water.psat(T))
    .col("hf", |T| water.saturated(T, 0).h_mass)
    .col("hg", |T| water.saturated(T, 1).h_mass)
    .col("sg", |T| water.saturated(T, 1).s_mass));

// Boiling is the step in each isobar. It ends at the critical point.

let isobars = table("T", steps(20 °C, 600 °C, 5 K));
for P in [1, 80, 250] bar {
    isobars = isobars.col(`${P}`, |T| water.state(T, P).h_mass);
}
show("Isobars of water", plot(isobars).labels("T", "h"));

// ## The cycle
//
// A power station pumps water into a boiler, lets the steam expand through a
// turbine, and condenses it again. An ideal pump or turbine keeps the entropy.
// A real turbine yields only a share of the ideal drop in enthalpy.

let condensate = water.saturated(condenser, 0);
let feed = water.state(boiler, condensate.s);
let steam = water.state(superheat, boiler);
let ideal = water.state(condenser, steam.s);
let exhaust = water.state(condenser, steam.h - turbine * (steam.h - ideal.h));

let cycle = [condensate, feed, steam, exhaust];
show("The cycle", table("state", ["condensate", "feed", "steam", "exhaust"])
    .col("T", cycle.map(|x| x.T to °C))
    .col("P", cycle.map(|x| x.P))
    .col("h", cycle.map(|x| x.h_mass))
    .col("phase", cycle.map(|x| x.phase)));

// The efficiency stays below Carnot's, since most of the heat goes in well
// below the highest temperature. Too wet an exhaust wears the blades.

let heat = steam.h_mass - feed.h_mass;
let work = steam.h_mass - exhaust.h_mass - (feed.h_mass - condensate.h_mass);
show("Net work", work);
show("Efficiency", work / heat);
show("Carnot's limit", 1 - condensate.T / steam.T);
show("Vapour in the exhaust", exhaust.vapor_fraction);
