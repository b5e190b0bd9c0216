use scene::SubjectKind;
use scene::frame::Element;

use super::figure::{self, Figure};
use super::systems::Facts;
use super::{flames, lsystems};
use crate::cli::args::Moment;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::terminal::TERMINAL;

pub(crate) fn info(name: &str, moment: &Moment, as_json: bool) -> Outcome {
    match figure::find(name, moment, None, TERMINAL)? {
        Figure::Named(subject) => match (subject.kind(), subject.flame_preset()) {
            (SubjectKind::Lsystem, _) => {
                lsystems::info(name, &TERMINAL.after_warnings(subject.lsystem()?), None, as_json)
            }
            (SubjectKind::Flame, Some(flame)) => flames::info_of_preset(name, &flame, as_json),
            (SubjectKind::Flame, None) => flames::info_of_file(
                name,
                &TERMINAL.after_warnings(subject.saved_flame()?),
                as_json,
            ),
            (SubjectKind::System3d, _) => {
                Facts::in_space(&TERMINAL.after_warnings(subject.system3d()?)).print(name, as_json)
            }
            _ => {
                Facts::in_a_plane(&TERMINAL.after_warnings(subject.system()?)).print(name, as_json)
            }
        },
        Figure::OfScene(Element::Figure(figure)) => {
            Facts::in_a_plane(&figure.system).print(name, as_json)
        }
        Figure::OfScene(Element::Figure3d(own)) => {
            Facts::in_space(&own.figure.system).print(name, as_json)
        }
        Figure::OfScene(Element::Flame(flame)) => {
            flames::info_of_preset(name, &flame.instants[0].0, as_json)
        }
        Figure::OfScene(Element::Lsystem(line)) => {
            lsystems::info(name, &line.system, Some(line.growth), as_json)
        }
        Figure::OfScene(_) => Err(Stop::failed(
            "`info` has nothing to say of a Koch curve",
            "`fernfall vertices` prints one's corners",
        )),
    }
}
