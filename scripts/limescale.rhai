// Limescale: why hard water furs a kettle, and how much acid cleans it

let p_soil = param("p_soil", 0.03 atm, 0.001 atm, 0.3 atm);
let T = param("T", 80 °C, 10 °C, 100 °C);

// Rain takes up CO₂ in the soil, and with it dissolves limestone:
// CaCO₃ + CO₂ + H₂O ⇌ Ca²⁺ + 2 HCO₃⁻. Hardness counts the calcium as CaCO₃.

let ground = solution("calcite:1", 10 °C, #{gases: #{CO2: p_soil}});
show(ground);

let M_scale = molar_mass("CaCO3");
show("Hardness of 1 kg", ground.total("Ca") * 1 kg * M_scale to mg);

// The tap gives that water without the rock.

let Ca = ground.total("Ca");
let tap = #{CaCO3: Ca, CO2: ground.total("C") - Ca};

// Calcite is less soluble when hot, so even a closed boiler gathers scale. An
// open kettle also loses its CO₂ to the air, and gathers far more.

let air = #{gases: #{CO2: 4.2e-4 atm}};
let scale = |s| s.n("calcite") * M_scale to mg;
let closed = |T| scale(solution(tap, T));
let open = |T| scale(solution(tap, T, air));
show("Scale, closed", closed(T));
show("Scale, open", open(T));

// The saturation index, log Q/K, tells the same before anything has settled.

show("Saturation index", solution(tap, T, #{solids: []}).saturation("calcite"));

// Vinegar has 50 g of acetic acid in a kilogram. It dissolves the scale, and
// the CO₂ bubbles off.

let fizzing = #{gases: #{CO2: 1 atm}};
let cleaned = solution(#{calcite: 100 g, "acetic acid": 50 g}, 25 °C, fizzing);
show("1 kg of vinegar takes", 100 g - cleaned.n("calcite") * M_scale to g);

let curves = #{"closed boiler": closed, "open kettle": open};
show("Scale from 1 kg", plot(curves, 10 °C, 100 °C).mark(T));
