//! Mutations of a figure: `mutate` proposes, and `judge` keeps
//! those that converge, fill their frame, and look like none before.

mod genome;
mod judge;
mod mutate;

use ifs_core::Random;
use rayon::prelude::*;

use scene::Fractal;
use serde_json::{Map as Keys, Value as Json, json};

use crate::error::{Outcome, impossible};
use crate::owner::Owner;
use crate::spelling::type_and_key;
use genome::Genome;
use judge::Likeness;

/// So many are proposed for each that is wanted, at most.
const MOST_TRIES: u64 = 60;
/// And so many at a time.
const BATCH: u64 = 8;

/// A system in space cannot be, nor an L-system with Fractint's second heading.
pub(crate) fn can_vary(fractal: &Fractal) -> bool {
    matches!(fractal, Fractal::System(_) | Fractal::Flame(_)) || Genome::of(fractal).is_some()
}

/// Up to `count` mutations of a layer's figure, each as the keys that give it to that layer.
pub(crate) fn mutations(
    layer: &Owner,
    time: f64,
    count: usize,
    seed: u64,
) -> Outcome<Vec<Keys<String, Json>>> {
    let (_, fractal) = layer.fractal(time)?;
    let Some(genome) = Genome::of(fractal) else {
        return impossible("an L-system with `D` or `M` cannot be varied");
    };
    let keys_for = |mutant: Genome| {
        let mut keys = Keys::from_iter([(type_and_key(fractal).1.to_owned(), mutant.written())]);
        // A preset or a file brings more than its shape.
        match fractal {
            Fractal::Flame(design) => keys["flame"]["palette"] = design.palette(),
            Fractal::Lsystem(system) if !layer.has(&layer.key("heading")) => {
                keys.insert("heading".into(), json!(system.heading()));
            }
            _ => {}
        }
        keys
    };
    Ok(survivors(&genome, count, seed).into_iter().map(keys_for).collect())
}

/// The same seed gives the same ones.
fn survivors(figure: &Genome, count: usize, seed: u64) -> Vec<Genome> {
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
