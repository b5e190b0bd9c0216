//! Mutations of a figure, for `fernfall vary` and the studio: `mutate` proposes, and `judge` keeps
//! those that converge, fill their frame, and look like none before.

mod judge;
mod mutate;

use ifs_core::Random;
use rayon::prelude::*;

use crate::figure::Figure;
use judge::Likeness;

/// So many are proposed for each that is wanted, at most.
const MOST_TRIES: u64 = 60;
/// And so many at a time.
const BATCH: u64 = 8;

/// Up to `count` mutations. The same seed gives the same ones.
pub(crate) fn mutations(figure: &Figure, count: usize, seed: u64) -> Vec<Figure> {
    let original = Likeness::of(figure);
    let (mut kept, mut seen) = (Vec::new(), Vec::from_iter(original.clone()));
    for batch in 0..(MOST_TRIES * count as u64).div_ceil(BATCH) {
        let propose = |number: u64| {
            let mutant = mutate::mutated(
                figure,
                &mut Random::new(Random::derive_seed(seed, batch * BATCH + number)),
            )?;
            Some((
                Likeness::of(&mutant).filter(|likeness| !likeness.is_dull(original.as_ref()))?,
                mutant,
            ))
        };
        for (likeness, mutant) in (0..BATCH).into_par_iter().filter_map(propose).collect::<Vec<_>>()
        {
            if kept.len() < count && seen.iter().all(|other| likeness.differs_from(other)) {
                kept.push(mutant);
                seen.push(likeness);
            }
        }
        if kept.len() == count {
            break;
        }
    }
    kept
}
