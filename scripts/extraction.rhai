// Extraction: washing acetone out of water with toluene, in one step or several
//
// Toluene hardly mixes with water, and acetone prefers it. Is it better to use
// all the solvent at once, or a part of it at a time?

let T = param("T", 25 °C, 10 °C, 50 °C);
let acetone = param("acetone", 0.05, 0.005, 0.2);
let solvent = param("solvent", 0.2, 0.05, 1.0);
let stages = param("stages", 3, 1, 8);

// ## One stage
//
// Amounts are in moles for each mole of the watery feed, of which `acetone` is
// the solute. A flash finds the two liquids; the one that is richer in water
// is the raffinate, and the other the extract.

let names = ["water", "acetone", "toluene"];
let liquid = mixture(names, "unifac");
let feed = [1 - acetone, acetone, 0];

// What stays with the water, after shaking `amounts` with `toluene`:

raffinate(amounts, toluene) = {
    let all = amounts.plus([0, 0, toluene]);
    let total = all.sum();
    let watery = liquid.flash(T, 1 atm, all / total).phases
        .reduce(|a, b| if a == () || b.x[0] > a.x[0] { b } else { a });
    watery.x * watery.fraction * total
};

let left = raffinate(feed, solvent);
let taken = feed.plus([0, 0, solvent]) - left;
show("Mole fractions", table("component", names)
    .col("raffinate", left / left.sum())
    .col("extract", taken / taken.sum()));

// The distribution ratio is acetone's mole fraction in the extract over that in
// the raffinate.

show("Distribution ratio", (taken[1] / taken.sum()) / (left[1] / left.sum()));
show("% removed at once", 100 * taken[1] / acetone);

// ## Several stages
//
// The same solvent, divided into equal parts. Each meets a leaner raffinate, so
// the gain from one more stage soon shrinks.

removed(count) = {
    let amounts = feed;
    for stage in 0..count {
        amounts = raffinate(amounts, solvent / count);
    }
    100 * (1 - amounts[1] / acetone)
};

show("% removed in stages", removed(stages));
show("% of the acetone removed",
    plot(table("stages", [1, 2, 3, 4, 6, 8]).col("removed", removed)));
