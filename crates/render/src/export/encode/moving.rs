//! Resuming a film that has changed: a frame whose picture is there already, under any number, is
//! moved and not drawn again.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::error::Error;
use crate::export::files::naming::Naming;
use crate::export::files::png_reader::Opened;
use crate::export::settings::Export;
use crate::image::Image;

struct Move {
    from: usize,
    to: usize,
    picture: u64,
}

/// `wanted` are frames' numbers with their pictures' hashes, and `existing` the numbers of the files
/// that are there. It returns the numbers of those that it has saved.
pub(super) fn move_frames(
    wanted: Vec<(usize, u64)>,
    existing: &[usize],
    naming: &Naming,
    export: &Export,
    save: &(dyn Fn(usize, Image) -> Result<(), Error> + Sync),
) -> Result<Vec<usize>, Error> {
    let open = |number: usize| Opened::new(&naming.path(number)).ok();
    let picture_of = |&number: &usize| Some((open(number)?.stamp?.picture?, number));
    let sources: HashMap<_, _> =
        existing.par_iter().filter(|_| !wanted.is_empty()).filter_map(picture_of).collect();
    let as_move = |(to, picture)| Some(Move { from: *sources.get(&picture)?, to, picture });
    let mut moves: Vec<_> = wanted.into_iter().filter_map(as_move).collect();

    // Another shard may have replaced it meanwhile, and then it is drawn after all.
    let read = |own: &Move| {
        open(own.from)
            .filter(|file| file.stamp.and_then(|stamp| stamp.picture) == Some(own.picture))?
            .decode()
            .ok()
    };
    let (mut saved, mut held) = (Vec::new(), HashMap::new());
    while !moves.is_empty() {
        // A file is replaced only when no other move has yet to read it.
        let unread = moves.iter().filter(|own| own.from != own.to && !held.contains_key(&own.to));
        let needed: std::collections::HashSet<_> = unread.map(|own| own.from).collect();
        let (ready, waiting): (Vec<_>, Vec<_>) =
            moves.into_iter().partition(|own| !needed.contains(&own.to));
        moves = waiting;
        if ready.is_empty() {
            // Shots have changed places, so the moves go in a circle. One picture waits in memory.
            let next = moves.iter().find(|own| own.from != own.to && !held.contains_key(&own.to));
            held.extend(next.map(|own| (own.to, read(own))));
        }
        let ready: Vec<_> = ready.into_iter().map(|own| (held.remove(&own.to), own)).collect();
        let carry_out = |(image, own): (Option<Option<Image>>, Move)| {
            export.check_cancelled()?;
            image
                .unwrap_or_else(|| read(&own))
                .map(|image| save(own.to, image).map(|()| own.to))
                .transpose()
        };
        saved.extend(
            ready
                .into_par_iter()
                .map(carry_out)
                .collect::<Result<Vec<_>, Error>>()?
                .into_iter()
                .flatten(),
        );
    }
    Ok(saved)
}
