// Fitting vapour-liquid equilibria: every activity model against one table
//
// For your own measurements, with columns T, P, x1 and perhaps y1:
//
//     gibbs example fit_vle --set file=data.csv \
//         --set first=ethanol --set second=water

let file = param("file", "");
let pair = [param("first", ""), param("second", "")];
if file == "" {
    pair = ["1-propanol", "benzene"];
} else if "" in pair {
    throw "name the components too: --set first=NAME --set second=NAME";
}

// Eleven of the points that were measured for 1-propanol + benzene at 40 °C
// in Fluid Phase Equilibria, doi:10.1016/j.fluid.2005.11.014.

fn quoted_points() {
    let x1 = [0.0513, 0.0975, 0.2002, 0.2997, 0.3999, 0.5003, 0.6001, 0.7013,
              0.8015, 0.9007, 0.9497];
    let P = [25.627, 25.899, 25.811, 25.462, 24.895, 24.119, 22.950, 21.099,
             18.211, 13.771, 10.778];
    table("x1", x1).col("P", P * 1 kPa).col("T", |x| 40 °C)
}

let data = if file == "" { quoted_points() } else { read_table(file) };

// No fit needs a starting guess.

let models = ["associated", "margules", "van-laar", "wilson", "nrtl"];
let fits = models.map(|name| mixture(pair, name).fit(data));
let best = fits[0];
for fitted in fits {
    show(fitted);
    if fitted.rms < best.rms { best = fitted; }
}

// The closest fit, and how far it lies above each point:

let points = best.residuals;
show("Closest", `${best}`);
show("Its rms error in P, %", 100 * best.rms);
show("Residuals", points);

// Points at one temperature make a Pxy diagram, and others a Txy diagram.

let T = points["T"][0];
let P = points["P"][0];
let isothermal = points["T"].all(|t| abs(t.si - T.si) < 0.5);
let diagram = if isothermal { best.pxy(T) } else { best.txy(P) };
let height = if isothermal { "P" } else { "T" };
let chart = plot(diagram).points(points, "x1", height);
if "y1" in points.columns { chart = chart.points(points, "y1", height); }
show(chart);
