use std::f64::consts::TAU;
use std::sync::Arc;

use ifs_core::Random;
use kurbo::Point;

use super::content::Content;
use super::plane::Planes;
use super::stage::Stage;
use crate::frame::{Element, Ground};
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{ColorKind, Number};

/// Points along a crest: enough that the straight pieces between them do not show.
const CREST_POINTS: usize = 257;

/// From back to front: each drift's share of the height, and how far it swells and dips.
const DRIFTS: [(f64, f64); 3] = [(1.0, 0.17), (0.7, 0.19), (0.36, 0.15)];

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let height = p.keyed(
        "height",
        Number::fraction(),
        "0.14",
        "As a fraction of the canvas. Key it and the snow piles up.",
    );
    let color = p.keyed(
        "color",
        ColorKind,
        "#eef4ff",
        "The colour of the crests; the hollows are shaded from it.",
    );

    let drifts = p.fixed(
        "drifts",
        Number::count(DRIFTS.len()).at_least(1.0),
        "3",
        "How many, one behind another.",
    );

    let mut random = Random::new(stage.seed);
    let breadth = stage.canvas.aspect_ratio_width().clamp(0.7, 3.0);
    let first_phase = random.fraction();
    let profiles = [0.0, 0.42, 0.8].map(|lag| {
        // Neighbouring drifts swell in turn, so that they cross and do not run in stripes.
        let long = (0.75, breadth * (0.85 + 0.2 * random.fraction()), first_phase + lag);
        let short = (0.25, breadth * (1.9 + 0.7 * random.fraction()), random.fraction());
        let at = |x: f64| {
            [long, short]
                .iter()
                .map(|(size, cycles, phase)| size * libm::sin(TAU * (cycles * x + phase)))
                .sum()
        };
        (0..CREST_POINTS)
            .map(|index| at(index as f64 / (CREST_POINTS - 1) as f64))
            .collect::<Vec<f64>>()
    });
    let crests = Arc::new(move |time| -> Vec<Vec<f32>> {
        let height = height.at(time);
        // Deep snow is no more hilly than shallow snow, and at full height it covers everything.
        let relief = height.min(0.2).min(1.0 - height);
        let crest = |(&(share, swell), profile): (&(f64, f64), &Vec<f64>)| {
            let y =
                |wave: &f64| (1.0 - height * share - relief * swell * wave) * stage.canvas.height;
            profile.iter().map(|wave| y(wave) as f32).collect()
        };
        DRIFTS.iter().zip(&profiles).take(drifts as usize).map(crest).collect()
    });
    let planes = Planes::offering_ground(Arc::new({
        let (crests, spacing) =
            (Arc::clone(&crests), stage.canvas.width / (CREST_POINTS - 1) as f64);
        move |time| {
            let nearest = crests(time).pop().unwrap_or_default();
            (0..)
                .zip(nearest)
                .map(|(index, y)| Point::new(f64::from(index) * spacing, y.into()))
                .collect()
        }
    }));
    let ground =
        move |time| Ground { crests: crests(time), color: color.at(time), canvas: stage.canvas };
    Ok(Content::new(move |time| vec![Element::Ground(ground(time))]).with_planes(planes))
}
