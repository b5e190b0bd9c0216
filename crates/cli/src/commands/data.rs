//! Commands that print data for other programs.

use clap::CommandFactory;
use koch_core::{Curve, Direction, Generator};
use scene::{Disk, Subject, SubjectKind, limits};

use super::lsystems;
use crate::cli::args::Args;
use crate::cli::host::Host;
use crate::cli::stdout::print;
use crate::cli::stop::{Outcome, Stop};
use crate::cli::table::Table;

pub(crate) fn vertices(shape: &str, depth: f64, host: &dyn Host, table: &mut dyn Table) -> Outcome {
    let subject = Subject::new(shape, &Disk);
    if subject.kind() == SubjectKind::Lsystem {
        return lsystems::vertices(&host.after_warnings(subject.lsystem()?), depth, table);
    }
    let curve = Curve::new(scene::load_shape(shape)?, Generator::koch(), Direction::Outward);
    let fits = |depth: f64| curve.vertex_count(depth) <= limits::EXPORTED_VERTICES;
    if !fits(depth) {
        let deepest = (0..).take_while(|&depth| fits(f64::from(depth))).last().unwrap_or(0);
        let message = format!(
            "depth {depth} has more than the limit of {} vertices",
            limits::EXPORTED_VERTICES
        );
        return Err(Stop::failed(
            message,
            format!(
                "this shape can be exported to depth {deepest}; a scene can draw it at any depth"
            ),
        ));
    }
    table.begin(&["x", "y"])?;
    curve.vertices(depth).iter().try_for_each(|vertex| table.add(&[vertex.x, vertex.y]))
}

pub(crate) fn schema() -> Outcome {
    print(|out| writeln!(out, "{}", scene::schema()))
}

pub(crate) fn completions(shell: clap_complete::Shell) -> Outcome {
    // Into memory first, since `generate` panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "fernfall", &mut script);
    print(|out| out.write_all(&script))
}
