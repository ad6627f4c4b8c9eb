//! Names that a mistyped one may have meant.

const MAX_SUGGESTIONS: usize = 3;
const LONGEST_NAME: usize = 64;

/// The closest candidates, when they are close enough to be likely.
fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let (lower, length) = (name.to_lowercase(), name.chars().count());
    if length > LONGEST_NAME {
        return Vec::new();
    }
    let allowed = if length < 3 { 0 } else { length.div_ceil(4) };
    let mut scored: Vec<_> = (candidates.into_iter().filter(|candidate| *candidate != name))
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    scored.sort_unstable();
    scored.dedup();
    let best = scored.first().map(|(distance, _)| *distance);
    let closest = scored.into_iter().take_while(|(distance, _)| Some(*distance) == best);
    closest.take(MAX_SUGGESTIONS).map(|(_, candidate)| candidate).collect()
}

pub fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let near = nearest(name, candidates);
    (!near.is_empty()).then(|| format!("did you mean {}?", near.join(" or ")))
}
