//! What `info` says of a system of affine maps, in the plane or in space.

use std::io::{self, Write};

use serde_json::{Value as Json, json};

use crate::cli::messages::{plural, printable};
use crate::cli::stdout::print;
use crate::cli::stop::Outcome;

const IN_A_PLANE: &[&str] = &["a", "b", "c", "d", "e", "f"];

/// The matrix by rows, and then the shift.
const IN_SPACE: &[&str] = &["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz", "x", "y", "z"];

pub(super) struct Facts {
    /// Of the coefficients.
    headings: &'static [&'static str],
    maps: Vec<MapFacts>,
    contraction: f64,
    /// The least of each coordinate, and the greatest.
    bounds: [Vec<f64>; 2],
    mean: Option<Vec<f64>>,
    dimension: Option<f64>,
}

struct MapFacts {
    name: Option<String>,
    coefficients: Vec<f64>,
    weight: f64,
    contraction: f64,
}

impl Facts {
    pub(super) fn in_a_plane(system: &ifs_core::System) -> Self {
        let map = |(map, &weight): (&ifs_core::Map, &f64)| MapFacts {
            name: map.name().map(String::from),
            coefficients: map.coefficients().into(),
            weight,
            contraction: map.contraction(),
        };
        let bounds = system.bounds();
        Self {
            headings: IN_A_PLANE,
            maps: system.maps().iter().zip(system.probabilities()).map(map).collect(),
            contraction: system.contraction(),
            bounds: [vec![bounds.x0, bounds.y0], vec![bounds.x1, bounds.y1]],
            mean: system.mean().map(|mean| vec![mean.x, mean.y]),
            dimension: system.similarity_dimension(),
        }
    }

    pub(super) fn in_space(system: &ifs3d_core::System) -> Self {
        let map = |(map, &weight): (&ifs3d_core::Map, &f64)| MapFacts {
            name: map.name().map(String::from),
            coefficients: map.coefficients().into(),
            weight,
            contraction: map.contraction(),
        };
        let bounds = system.bounds();
        Self {
            headings: IN_SPACE,
            maps: system.maps().iter().zip(system.probabilities()).map(map).collect(),
            contraction: system.contraction(),
            bounds: [bounds.min, bounds.max].map(|corner| corner.to_array().into()),
            mean: system.mean().map(|mean| mean.to_array().into()),
            dimension: system.similarity_dimension(),
        }
    }

    pub(super) fn print(&self, name: &str, as_json: bool) -> Outcome {
        print(|out| if as_json { self.write_json(name, out) } else { self.write_table(name, out) })
    }

    /// Each map has the keys that a scene would give it.
    fn write_json(&self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let map = |MapFacts { name, coefficients, weight, contraction }: &MapFacts| {
            let shape =
                edit::keys_of_row(&coefficients.iter().map(|&own| json!(own)).collect::<Vec<_>>());
            let shape = shape.as_object().cloned().into_iter().flatten();
            let others =
                [("weight".into(), json!(weight)), ("contraction".into(), json!(contraction))];
            Json::from_iter([("name".into(), json!(name))].into_iter().chain(shape).chain(others))
        };
        let info = json!({
            "name": name,
            "maps": self.maps.iter().map(map).collect::<Vec<_>>(),
            "contraction": self.contraction,
            "bounds": self.bounds.concat(),
            "mean": self.mean,
            "dimension": self.dimension,
        });
        writeln!(out, "{info:#}")
    }

    fn write_table(&self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let names: Vec<_> = self
            .maps
            .iter()
            .map(|map| printable(map.name.as_deref().unwrap_or_default()))
            .collect();
        let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let column = if self.headings == IN_SPACE { 8 } else { 11 };
        let headings: String =
            self.headings.iter().map(|heading| format!("{heading:>column$}")).collect();
        writeln!(out, "{name}: {}\n", plural(names.len(), "map"))?;
        writeln!(out, "    {:width$}{headings}{:>11}{:>11}", "", "weight", "shrinks to")?;
        for (index, MapFacts { coefficients, weight, contraction, .. }) in
            self.maps.iter().enumerate()
        {
            let cells: String =
                coefficients.iter().map(|number| format!("{number:column$.4}")).collect();
            writeln!(
                out,
                "{:3} {:width$}{cells}{weight:11.4}{contraction:11.4}",
                index + 1,
                names[index]
            )?;
        }
        let (how, what) = if self.contraction < 1.0 {
            ("every map contracts", "")
        } else {
            ("it contracts only on average", " (the bulk)")
        };
        writeln!(out, "\ncontraction  {:.4} ({how})", self.contraction)?;
        let spans = ["x", "y", "z"].iter().zip(&self.bounds[0]).zip(&self.bounds[1]);
        let spans: Vec<_> =
            spans.map(|((axis, least), most)| format!("{axis} {least:.4} to {most:.4}")).collect();
        writeln!(out, "bounds       {}{what}", spans.join(", "))?;
        if let Some(mean) = &self.mean {
            let mean: Vec<_> = mean.iter().map(|own| format!("{own:.4}")).collect();
            writeln!(out, "mean point   {}", mean.join(", "))?;
        }
        match self.dimension {
            Some(dimension) => {
                writeln!(out, "dimension    {dimension:.4} (if the copies do not overlap)")
            }
            None => writeln!(out, "dimension    not known"),
        }
    }
}
