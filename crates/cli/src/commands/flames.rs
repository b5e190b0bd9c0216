//! What `list` and `info` say of flames.

use std::io::{self, Write};

use edit::flame_map;
use flame_core::file::Saved;
use flame_core::{Flame, Variation, Viewpoint};
use serde_json::{Value as Json, json};

use crate::cli::messages::{plural, printable};
use crate::cli::stdout::print;
use crate::cli::stop::Outcome;

pub(crate) fn list_variations() -> Outcome {
    print(|out| {
        for (family, names) in Variation::families() {
            writeln!(out, "{family}:")?;
            for variation in names.into_iter().filter_map(Variation::named) {
                writeln!(
                    out,
                    "{}",
                    format!("  {:18}{}", variation.name(), parameters(&variation)).trim_end()
                )?;
            }
        }
        writeln!(
            out,
            "\nWith `pre_` before its name a variation acts before the others; with `post_`, after."
        )
    })
}

pub(super) fn summary(saved: &Saved) -> String {
    let [width, height] = saved.size;
    let facts = format!("{}, {width} × {height}", plural(saved.flame.maps.len(), "map"));
    match saved.warnings.as_slice() {
        [] => facts,
        [only] => format!("{facts}; but {only}"),
        [first, rest @ ..] => format!("{facts}; but {first} (and {} more)", rest.len()),
    }
}

pub(super) fn info_of_preset(name: &str, flame: &Flame, as_json: bool) -> Outcome {
    print(|out| {
        if as_json {
            writeln!(out, "{:#}", describe(name, flame))
        } else {
            write_table(name, flame, out)
        }
    })
}

pub(super) fn info_of_file(name: &str, saved: &Saved, as_json: bool) -> Outcome {
    let (window, [width, height]) = (saved.flame.camera.window, saved.size);
    print(|out| {
        if as_json {
            let mut info = describe(name, &saved.flame);
            info["size"] = json!(saved.size);
            info["view"] = json!([window.x0, window.y0, window.x1, window.y1]);
            info["rotation"] = json!(saved.flame.camera.rotate);
            info["quality"] = json!(saved.quality);
            return writeln!(out, "{info:#}");
        }
        write_table(name, &saved.flame, out)?;
        writeln!(out, "size         {width} × {height}")?;
        writeln!(
            out,
            "view         x {:.4} to {:.4}, y {:.4} to {:.4}",
            window.x0, window.x1, window.y0, window.y1
        )?;
        saved
            .quality
            .iter()
            .try_for_each(|quality| writeln!(out, "quality      {quality} samples a pixel"))
    })
}

/// `maps`, `final` and any `more_finals` are as a scene takes them.
fn describe(name: &str, flame: &Flame) -> Json {
    let mut info = json!({
        "name": name,
        "maps": flame.maps.iter().map(flame_map).collect::<Vec<_>>(),
        "final": flame.final_map.as_ref().map(flame_map),
        "symmetry": flame.symmetry,
        "brightness": flame.tone.brightness,
        "gamma": flame.tone.gamma,
        "vibrancy": flame.tone.vibrancy,
    });
    if !flame.viewpoint.is_from_above() {
        let Viewpoint { yaw, pitch, perspective, depth_blur, .. } = flame.viewpoint;
        let keys = [
            ("yaw", yaw),
            ("pitch", pitch),
            ("perspective", perspective),
            ("depth_blur", depth_blur),
        ];
        keys.into_iter().for_each(|(key, value)| info[key] = json!(value));
    }
    if !flame.more_final_maps.is_empty() {
        info["more_finals"] = flame.more_final_maps.iter().map(flame_map).collect();
    }
    info
}

fn write_table(name: &str, flame: &Flame, out: &mut dyn Write) -> io::Result<()> {
    let headings =
        ["a", "b", "c", "d", "e", "f", "weight", "color"].map(|heading| format!("{heading:>9}"));
    writeln!(
        out,
        "{}: {}\n\n     {}  variations",
        printable(name),
        plural(flame.maps.len(), "map"),
        headings.concat()
    )?;
    let numbered =
        (1..).zip(&flame.maps).map(|(number, map): (usize, _)| (number.to_string(), map));
    for (label, map) in numbered.chain(flame.final_maps().map(|map| ("final".to_owned(), map))) {
        let numbers = map.affine.coefficients().into_iter().chain([map.weight, map.color]);
        let cells: String = numbers.map(|number| format!(" {:8.4}", number + 0.0)).collect();
        let variations: Vec<_> = map.variations.iter().map(with_weight).collect();
        writeln!(out, "{label:>5}{cells}  {}", variations.join(" + "))?;
    }
    let tone = flame.tone;
    writeln!(
        out,
        "\ntone         brightness {}, gamma {}, vibrancy {}",
        tone.brightness, tone.gamma, tone.vibrancy
    )?;
    if !flame.viewpoint.is_from_above() {
        let Viewpoint { yaw, pitch, perspective, depth_blur, .. } = flame.viewpoint;
        let [yaw, pitch, perspective, blur] = [yaw, pitch, perspective, depth_blur].map(short);
        writeln!(
            out,
            "viewpoint    yaw {yaw}, pitch {pitch}, perspective {perspective}, depth blur {blur}"
        )?;
    }
    if flame.copies() > 1 {
        writeln!(out, "symmetry     {}", flame.symmetry)?;
    }
    Ok(())
}

fn with_weight(variation: &Variation) -> String {
    let (term, parameters) =
        (format!("{} {}", short(variation.weight), variation.name()), parameters(variation));
    let parameters =
        variation.formulas().map_or(parameters, |[x, y]| printable(&format!("x: {x}, y: {y}")));
    if parameters.is_empty() { term } else { format!("{term} ({parameters})") }
}

fn parameters(variation: &Variation) -> String {
    let each = variation
        .parameters()
        .map(|(name, value)| format!("{}: {}", variation.key_of(name), short(value)));
    each.collect::<Vec<_>>().join(", ")
}

/// To at most four decimals.
fn short(number: f64) -> f64 {
    (number * 1e4).round() / 1e4
}
