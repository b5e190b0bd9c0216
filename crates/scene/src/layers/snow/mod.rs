//! Falling snow. A flake's place is the integral of the keyed speed and wind, so it never jumps.

mod stream;

use kurbo::{Size, Vec2};

use super::content::Content;
use super::stage::Stage;
use crate::frame::{Element, Snow, Spot};
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number, Pair};
use crate::limits;
use stream::{Sky, Travel};

/// A flake swings at up to about this many times its `sway` in a second.
const SWAYS_A_SECOND: f64 = 2.0;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let count =
        p.keyed("count", Number::count(limits::FLAKES), "220", "How many flakes are in view.");
    let size = p.keyed(
        "size",
        Pair::or_one(Number::pixels(4000.0)),
        "[2.5, 20]",
        "The diameters `[smallest, largest]` in pixels. Small flakes are further away: slower and \
         fainter.",
    );
    let speed = p.keyed(
        "speed",
        Number::pixels(1e5),
        "80",
        "Pixels a second downward, for the nearest flakes.",
    );
    let wind = p.keyed(
        "wind",
        Number::pixels(1e5).at_least(-1e5),
        "0",
        "Pixels a second to the right, for the nearest flakes.",
    );
    let sway = p.keyed(
        "sway",
        Number::pixels(4000.0),
        "14",
        "How many pixels the nearest flakes swing to either side.",
    );
    let spin = p.keyed(
        "spin",
        Number::degrees(-1e5, 1e5),
        "45",
        "Degrees a second, for the fastest flakes. Half turn each way.",
    );
    let color = p.keyed("color", ColorKind, "white", "The colour of the nearest flakes.");
    let depth = p.keyed(
        "depth",
        Number::between(0.0, f64::MAX),
        "3",
        "The depth of each flake's Koch outline.",
    );
    if let Some(time) = size.sample_times().find(|&time| size.at(time).x > size.at(time).y) {
        p.report.error(
            size.place_at(time),
            "the smallest size is larger than the largest",
            "write `[smallest, largest]`",
        );
    }
    stage.limit_total(&count, [limits::FLAKES, limits::ALL_FLAKES], "flakes", &mut p.reader);
    p.report.all_is_well()?;

    let fastest = {
        let (speed, wind, sway, spin, size) =
            (speed.clone(), wind.clone(), sway.clone(), spin.clone(), size.clone());
        move |time| {
            let across = wind.at(time).abs() + SWAYS_A_SECOND * sway.at(time);
            libm::hypot(across, speed.at(time))
                + spin.at(time).abs().to_radians() * size.at(time).y / 2.0
        }
    };
    let travel = move |time| Travel {
        time,
        fall: speed.integral(time),
        drift: wind.integral(time),
        turn: spin.integral(time),
    };
    // Flakes come and go beyond the edge, with room for an ease that overshoots.
    let largest = size.extremes().reduce(|a, b| if b.y > a.y { b } else { a }).unwrap_or_default();
    let margin = 0.7 * largest.y + 2.0;
    let sky = Sky {
        size: stage.own_canvas(),
        margin: Vec2::new(margin + 1.4 * sway.most(), margin),
        sizes: largest,
        cycle: stage.timeline.period().map(&travel),
    };
    let streams = sky.streams(count.most(), stage.seed);
    let diameters =
        streams.iter().map(|stream| largest.x + (largest.y - largest.x) * stream.nearness);
    stage.limit_cover(count.most(), diameters, "flakes", size.place_at(f64::MAX), p.report);
    let reach = Size::new(sky.size.width, sky.size.height).to_rect().inset(margin);

    Ok(Content::new(move |time| {
        let (travel, presence) = (travel(time), count.presence(time));
        let (size, sway, color) = (size.at(time), sway.at(time), color.at(time));
        let mut flakes = Vec::new();
        for stream in &streams {
            let opacity = presence(stream.rank) * stream.brightness();
            let radius = (size.x + (size.y - size.x) * stream.nearness) / 2.0 * stage.scale;
            let found =
                stream.flakes(&sky, travel, sway).filter(|flake| reach.contains(flake.center));
            flakes.extend(found.take_while(|_| opacity > 0.0).map(|flake| Spot {
                center: (flake.center.to_vec2() * stage.scale).to_point(),
                radius,
                angle: flake.angle,
                color: color.faded((opacity * flake.opacity) as f32),
            }));
        }
        vec![Element::Snow(Snow {
            flakes,
            depth: depth.at(time),
            speed: fastest(time) * stage.scale,
        })]
    }))
}
