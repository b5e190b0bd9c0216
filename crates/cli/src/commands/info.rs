use std::io::{self, Write};

use ifs_core::System;
use scene::SubjectKind;
use scene::frame::Element;
use serde_json::json;

use super::figure::{self, Figure};
use super::{flames, lsystems};
use crate::args::Moment;
use crate::messages::{after_warnings, plural, printable};
use crate::stdout::print;
use crate::stop::{Outcome, Stop};

pub(crate) fn info(name: &str, moment: &Moment, as_json: bool) -> Outcome {
    match figure::find(name, moment, None)? {
        Figure::Named(subject) => match (subject.kind(), subject.flame_preset()) {
            (SubjectKind::Lsystem, _) => {
                lsystems::info(name, &after_warnings(subject.lsystem()?), None, as_json)
            }
            (SubjectKind::Flame, Some(flame)) => flames::info_of_preset(name, &flame, as_json),
            (SubjectKind::Flame, None) => {
                flames::info_of_file(name, &after_warnings(subject.saved_flame()?), as_json)
            }
            _ => of_system(name, &after_warnings(subject.system()?), as_json),
        },
        Figure::OfScene(Element::Figure(figure)) => of_system(name, &figure.system, as_json),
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

fn of_system(name: &str, system: &System, as_json: bool) -> Outcome {
    print(
        |out| if as_json { write_json(name, system, out) } else { write_table(name, system, out) },
    )
}

fn write_json(name: &str, system: &System, out: &mut dyn Write) -> io::Result<()> {
    let maps = system.maps().iter().zip(system.probabilities()).map(|(map, weight)| {
        let [a, b, c, d, e, f] = map.coefficients();
        json!({
            "name": map.name(),
            "a": a,
            "b": b,
            "c": c,
            "d": d,
            "e": e,
            "f": f,
            "weight": weight,
            "contraction": map.contraction(),
        })
    });
    let bounds = system.bounds();
    let info = json!({
        "name": name,
        "maps": maps.collect::<Vec<_>>(),
        "contraction": system.contraction(),
        "bounds": [bounds.x0, bounds.y0, bounds.x1, bounds.y1],
        "mean": system.mean().map(|mean| [mean.x, mean.y]),
        "dimension": system.similarity_dimension(),
    });
    writeln!(out, "{info:#}")
}

fn write_table(name: &str, system: &System, out: &mut dyn Write) -> io::Result<()> {
    let names: Vec<_> =
        system.maps().iter().map(|map| printable(map.name().unwrap_or_default())).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let headings = ["a", "b", "c", "d", "e", "f", "weight", "shrinks to"]
        .map(|heading| format!("{heading:>11}"));
    writeln!(
        out,
        "{name}: {}\n\n    {:width$}{}",
        plural(names.len(), "map"),
        "",
        headings.concat()
    )?;
    for (index, (map, weight)) in system.maps().iter().zip(system.probabilities()).enumerate() {
        let numbers = map.coefficients().into_iter().chain([*weight, map.contraction()]);
        let cells: String = numbers.map(|number| format!("{number:11.4}")).collect();
        writeln!(out, "{:3} {:width$}{cells}", index + 1, names[index])?;
    }
    let (bounds, contraction) = (system.bounds(), system.contraction());
    let (how, what) = if contraction < 1.0 {
        ("every map contracts", "")
    } else {
        ("it contracts only on average", " (the bulk)")
    };
    writeln!(out, "\ncontraction  {contraction:.4} ({how})")?;
    writeln!(
        out,
        "bounds       x {:.4} to {:.4}, y {:.4} to {:.4}{what}",
        bounds.x0, bounds.x1, bounds.y0, bounds.y1
    )?;
    if let Some(mean) = system.mean() {
        writeln!(out, "mean point   {:.4}, {:.4}", mean.x, mean.y)?;
    }
    match system.similarity_dimension() {
        Some(dimension) => {
            writeln!(out, "dimension    {dimension:.4} (if the copies do not overlap)")
        }
        None => writeln!(out, "dimension    not known"),
    }
}
