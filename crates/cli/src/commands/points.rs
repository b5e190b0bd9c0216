//! `points`: a chaos game as CSV.

use ifs_core::Visit;
use scene::SubjectKind;
use scene::frame::Element;

use super::figure::{self, Figure};
use crate::args::Moment;
use crate::messages::{after_warnings, printable};
use crate::stdout::print;
use crate::stop::{Outcome, Stop};

const USUAL_COUNT: u64 = 10_000;

pub(crate) fn points(
    name: &str,
    moment: &Moment,
    count: Option<u64>,
    seed: Option<u64>,
) -> Outcome {
    let play = |system: &ifs_core::System| {
        write(system.chaos_game(seed.unwrap_or(0)), count.unwrap_or(USUAL_COUNT))
    };
    let play_in_space = |system: &ifs3d_core::System| {
        write_in_space(system.chaos_game(seed.unwrap_or(0)), count.unwrap_or(USUAL_COUNT))
    };
    let refuse = |what: &str, command: &str| {
        let name = printable(name);
        Err(Stop::failed(
            format!("`points` is for systems of affine maps, and this is {what}"),
            format!("see `fernfall {command}`").replace("NAME", &name),
        ))
    };
    match figure::find(name, moment, seed)? {
        Figure::Named(subject) => match subject.kind() {
            SubjectKind::Flame => refuse("a flame", "info NAME"),
            SubjectKind::Lsystem => refuse("an L-system", "vertices NAME"),
            SubjectKind::System3d => play_in_space(&after_warnings(subject.system3d()?)),
            _ => play(&after_warnings(subject.system()?)),
        },
        Figure::OfScene(Element::Figure(figure)) => match figure.dots() {
            Some(dots) => write(dots, count.unwrap_or(u64::MAX)),
            None => play(&figure.system),
        },
        Figure::OfScene(Element::Figure3d(own)) => play_in_space(&own.figure.system),
        Figure::OfScene(Element::Flame(_)) => refuse("a flame", "info NAME"),
        Figure::OfScene(_) => refuse("a curve", "vertices --help"),
    }
}

fn write(visits: impl Iterator<Item = Visit>, most: u64) -> Outcome {
    print(|out| {
        writeln!(out, "x,y,map")?;
        visits.zip(0..most).try_for_each(|(visit, _)| {
            writeln!(out, "{},{},{}", visit.point.x, visit.point.y, visit.map + 1)
        })
    })
}

fn write_in_space(visits: impl Iterator<Item = ifs3d_core::Visit>, most: u64) -> Outcome {
    print(|out| {
        writeln!(out, "x,y,z,map")?;
        visits.zip(0..most).try_for_each(|(ifs3d_core::Visit { point, map, .. }, _)| {
            writeln!(out, "{},{},{},{}", point.x, point.y, point.z, map + 1)
        })
    })
}
