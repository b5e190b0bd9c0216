//! What `list`, `info` and `vertices` say of L-systems.

use ifs_core::Point;
use lsystem_core::{Figure, Growth, System, good_depth};
use scene::limits;
use serde_json::json;

use crate::cli::messages::{plural, printable};
use crate::cli::stdout::print;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::table::Table;

pub(super) fn summary(system: &System) -> String {
    format!("{}, {:.4}°", plural(system.rule_count(), "rule"), system.angle()).replace(".0000", "")
}

/// `shown` is how a scene has it, if one does.
pub(super) fn info(name: &str, system: &System, shown: Option<Growth>, as_json: bool) -> Outcome {
    let growth =
        shown.unwrap_or_else(|| Growth::of(system, good_depth(system, Growth::of(system, 0.0))));
    let (usual, mark) = (growth.depth, if shown.is_some() { " (shown)" } else { " (the default)" });
    let segments =
        |depth: u32| Some(Figure::new(system, growth.at_depth(depth.into())).ok()?.segment_count());
    let counts: Vec<_> = (0..=usual as u32 + 2).map_while(segments).collect();
    print(|out| {
        if as_json {
            let info = json!({"name": name, "angle": growth.angle, "rules": system.rule_count(), "depth": usual, "segments": counts});
            return writeln!(out, "{info:#}");
        }
        writeln!(
            out,
            "{}: {}, turning by {}°\n\ndepth  segments",
            printable(name),
            plural(system.rule_count(), "rule"),
            growth.angle
        )?;
        (0..).zip(&counts).try_for_each(|(depth, count): (u32, _)| {
            writeln!(
                out,
                "{depth:5}  {count}{}",
                if f64::from(depth) == usual.ceil() { mark } else { "" }
            )
        })
    })
}

fn segments(system: &System, depth: f64) -> Option<f64> {
    Some(Figure::new(system, Growth::of(system, depth)).ok()?.segment_count())
}

pub(super) fn vertices(system: &System, depth: f64, table: &mut dyn Table) -> Outcome {
    let fits = |depth: f64| {
        segments(system, depth).is_some_and(|count| count <= limits::EXPORTED_VERTICES as f64)
    };
    let mut growth = Growth::of(system, depth);
    growth.heading = 0.0;
    let Some(figure) = Figure::new(system, growth).ok().filter(|_| fits(depth)) else {
        let depths: Vec<_> = (1..=depth.min(Growth::MOST_DEPTH) as u32).map(f64::from).collect();
        let message = format!(
            "depth {depth} has more than the limit of {} vertices",
            limits::EXPORTED_VERTICES
        );
        return Err(Stop::failed(
            message,
            format!(
                "this system can be exported to depth {}",
                depths.partition_point(|&depth| fits(depth))
            ),
        ));
    };
    let figure = figure.in_steps();
    let (mut outcome, mut pen, mut path) = (table.begin(&["x", "y", "path"]), None::<Point>, 0);
    figure.for_each_segment(|segment| {
        let [start, end] = segment.ends.map(|mark| mark.point);
        let rounding = 1e-9 * start.distance(end) + 1e-12 * start.to_vec2().length();
        let is_new = pen.replace(end).is_none_or(|pen| pen.distance(start) > rounding);
        path += usize::from(is_new);
        for Point { x, y } in [start, end].into_iter().skip(usize::from(!is_new)) {
            if outcome.is_ok() {
                outcome = table.add(&[x + 0.0, y + 0.0, path as f64]);
            }
        }
    });
    outcome
}
