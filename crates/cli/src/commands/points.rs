//! `points`: a chaos game.

use ifs_core::Visit;
use scene::SubjectKind;
use scene::frame::Element;

use super::figure::{self, Figure};
use crate::cli::args::Moment;
use crate::cli::host::Host;
use crate::cli::messages::printable;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::table::Table;

const USUAL_COUNT: u64 = 10_000;

pub(crate) fn points(
    name: &str,
    moment: &Moment,
    count: Option<u64>,
    seed: Option<u64>,
    host: &dyn Host,
    table: &mut dyn Table,
) -> Outcome {
    let (game_seed, most) = (seed.unwrap_or(0), count.unwrap_or(USUAL_COUNT));
    let refuse = |what: &str, command: &str| {
        let name = printable(name);
        Err(Stop::failed(
            format!("`points` is for systems of affine maps, and this is {what}"),
            format!("see `fernfall {command}`").replace("NAME", &name),
        ))
    };
    match figure::find(name, moment, seed, host)? {
        Figure::Named(subject) => match subject.kind() {
            SubjectKind::Flame => refuse("a flame", "info NAME"),
            SubjectKind::Lsystem => refuse("an L-system", "vertices NAME"),
            SubjectKind::System3d => add_in_space(
                host.after_warnings(subject.system3d()?).chaos_game(game_seed),
                most,
                table,
            ),
            _ => add(host.after_warnings(subject.system()?).chaos_game(game_seed), most, table),
        },
        Figure::OfScene(Element::Figure(figure)) => match figure.dots() {
            Some(dots) => add(dots, count.unwrap_or(u64::MAX), table),
            None => add(figure.system.chaos_game(game_seed), most, table),
        },
        Figure::OfScene(Element::Figure3d(own)) => {
            add_in_space(own.figure.system.chaos_game(game_seed), most, table)
        }
        Figure::OfScene(Element::Flame(_)) => refuse("a flame", "info NAME"),
        Figure::OfScene(_) => refuse("a curve", "vertices --help"),
    }
}

fn add(visits: impl Iterator<Item = Visit>, most: u64, table: &mut dyn Table) -> Outcome {
    table.begin(&["x", "y", "map"])?;
    visits.zip(0..most).try_for_each(|(Visit { point, map, .. }, _)| {
        table.add(&[point.x, point.y, (map + 1) as f64])
    })
}

fn add_in_space(
    visits: impl Iterator<Item = ifs3d_core::Visit>,
    most: u64,
    table: &mut dyn Table,
) -> Outcome {
    table.begin(&["x", "y", "z", "map"])?;
    visits.zip(0..most).try_for_each(|(ifs3d_core::Visit { point, map, .. }, _)| {
        table.add(&[point.x, point.y, point.z, (map + 1) as f64])
    })
}
