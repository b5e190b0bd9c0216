//! A system that is written out in Fractint's notation, which has colours and a second heading.

use lsystem_core::{System, fractint};

use super::rules::Rule;
use crate::input::yaml::Node;
use crate::input::{Checked, Place, Report};

/// Reads the keys as the entry of a `.l` file that they amount to. `node` is their mapping.
pub(super) fn read(
    axiom: &str,
    angle: f64,
    rules: &[Rule],
    node: &Node,
    report: &Report,
) -> Checked<System> {
    let place_of = |key: &str| &node.get(key).unwrap_or(node).place;
    let divisions = (360.0 / angle).round();
    if (360.0 / divisions - angle).abs() > 1e-3 || divisions < 1.0 {
        let message = "in Fractint's notation, the angle has to divide the circle";
        let hint = "use 360 over a whole number, or set `angle` on the layer itself";
        return Err(report.error(place_of("angle"), message, hint));
    }
    let mut lines: Vec<(String, &Place)> = vec![
        ("own {".into(), &node.place),
        (format!("Angle {divisions}"), place_of("angle")),
        (format!("Axiom = {}", axiom.replace('\n', " ")), place_of("axiom")),
    ];
    lines.extend(rules.iter().map(|rule| (rule.as_line(), rule.place())));
    if let Some((_, place)) = lines[1..].iter().find(|(line, _)| line.contains(['{', '}', ';'])) {
        let message = "Fractint's notation has no symbols `{`, `}` and `;`";
        return Err(report.error(place, message, "use a letter"));
    }
    let text: String = lines.iter().map(|(line, _)| format!("{line}\n")).collect::<String>() + "}";
    let place_at =
        |offset: usize| lines[text[..offset].matches('\n').count().min(lines.len() - 1)].1;
    let entry = fractint::entries(&text).next().expect("the text is one entry");
    let (system, warnings) = entry
        .read()
        .map_err(|problem| report.error(place_at(problem.offset), problem.message, problem.hint))?;
    for problem in warnings {
        report.warn(place_at(problem.offset), problem.message, problem.hint);
    }
    Ok(system)
}
