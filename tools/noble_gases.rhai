// Fits the Sutherland and SAFT-VR Mie parameters of argon, krypton and xenon
// to their reference equations:
//
//     gibbs tools/noble_gases.rhai > data/fluids/noble_gases.txt
//
// Both models are fitted to Z from 1.1 Tc (at least 200 K) to 700 K and up to
// 100 MPa. SAFT-VR Mie describes the liquid too, so it is also fitted to the
// vapour pressure and the density of the boiling liquid.

let hottest = 700.0;
let highest = 1e8;
let spheres = sutherland(6);

// Each datum is a function that gives model/reference.
let supercritical = |real, coldest, rows, columns| {
    let data = [];
    for T in linspace(coldest, hottest, rows) {
        for P in linspace(1e6, highest, columns) {
            let at = #{T: T, P: P.Pa, z: real.state(T, P.Pa).z};
            data.push(|model| model(at.T).state(at.T, at.P).z / at.z);
        }
    }
    data
};

let boiling = |real, triple| {
    let data = [];
    for T in linspace(triple, 0.9 * real.critical.T.si, 6) {
        let at = real.saturated(T, 0);
        data.push(|model| model(at.T).psat(at.T) / at.P);
        data.push(|model| model(at.T).saturated(at.T, 0).rho / at.rho);
    }
    data
};

// `make` turns parameters into a function from T to a fluid. It is called
// once for each set, since a new fluid must first find its critical point.
let least_squares = |make, data, guesses| {
    let last = #{p: [], model: ()};
    let ratio = |i, p| {
        if p != last.p { last = #{p: p, model: make(p)}; }
        data[to_int(i)].call(last.model)
    };
    let indices = steps(0, data.len - 1, 1);
    let p = fit(ratio, indices, data.map(|x| 1), guesses).parameters;
    p.map(|x| round(x * 1e5) / 1e5)
};

let report = |words, make, p, data| {
    let model = make(p);
    let errors = data.map(|ratio| 100 * abs(ratio(model) - 1));
    let mean = errors.reduce(|sum, x| sum + x, 0) / data.len;
    let largest = errors.reduce(|most, x| max(most, x), 0);
    print(`# error in Z: mean ${fixed(mean, 2)} %, largest ${fixed(largest, 1)} %`);
    let line = "";
    for word in words { line += ` ${word}`; }
    print(line.sub_string(1));
};

print("# Written by tools/noble_gases.rhai. After the gas and the model:");
print("# lowest T, highest T, highest P (K, Pa), sigma (Å), epsilon/k (K), and");
print("#   sutherland: T0, a and b of sigma (T/T0)^a and epsilon (T/T0)^b");
print("#   mie: the repulsive exponent");

for gas in [["argon", 83.806, 3.4], ["krypton", 115.77, 3.6], ["xenon", 161.4, 4.0]] {
    let name = gas[0];
    let real = fluid(name);
    let tc = round(real.critical.T.si * 100) / 100;
    let coldest = max(200, floor(1.1 * tc));
    let data = supercritical(real, coldest, 8, 10);
    let trial = supercritical(real, coldest, 21, 25);

    let drifting = |p| |T| fluid(spheres, #{
        sigma: (p[0] * (T / tc)^p[2]).angstrom,
        epsilon: p[1] * (T / tc)^p[3],
    });
    let p = least_squares(drifting, data, [gas[2], 1.6 * tc, -0.04, 0.3]);
    let words = [name, "sutherland", coldest, hottest, highest, p[0], p[1], tc, p[2], p[3]];
    report(words, drifting, p, trial);

    let saft = |p| {
        let f = fluid(#{sigma: p[0].angstrom, epsilon: p[1], n: p[2]}, "mie");
        |T| f
    };
    let p = least_squares(saft, data + boiling(real, gas[1]), [gas[2], 0.78 * tc, 12]);
    report([name, "mie", gas[1], hottest, highest] + p, saft, p, trial);
}
