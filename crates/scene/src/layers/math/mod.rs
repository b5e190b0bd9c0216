//! The `math` layer.

mod equation;
mod setting;
mod tex;

use std::sync::{Arc, OnceLock};

use super::content::Content;
use super::inscription::{Inscription, Lettered};
use super::plane::{Link, Planes};
use super::stage::Stage;
use crate::input::Checked;
use crate::keys::Properties;
use crate::limits;
use setting::Setter;
use tex::{Tex, TexKind, Widest};

/// Besides its extremes, a live number is looked at so often to find how wide it gets.
const LOOKS: usize = 240;

/// Setting a character takes a few microseconds. It is charged more for the memory.
const SETTING_A_CHARACTER: f64 = 60.0;

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let tex = p.keyed(
        "tex",
        TexKind,
        "",
        "LaTeX mathematics. `\\val{formula}` or `\\val{formula:.2f}` is a live number. Keyed, it \
         changes at the keyframe.",
    );
    let map = Link::declare_map(p);
    let inscription = Arc::new(Inscription::declare(p, stage));
    let has_tex = tex.extremes().any(|own| !own.is_empty());
    if has_tex && map.is_some() {
        p.report.error(
            &p.place_of("map"),
            "this layer has both `tex` and `map`",
            "keep one of the two",
        );
    }
    p.report.all_is_well()?;
    let (lengths, place) = (tex.extremes().map(|own| own.source.len() as f64), p.place_of("tex"));
    let lengths: Vec<_> = lengths.collect();
    p.reader.charge_reading(
        SETTING_A_CHARACTER * lengths.iter().sum::<f64>(),
        "characters",
        &place,
    )?;
    p.reader.charge_drawing(
        lengths.into_iter().fold(0.0, f64::max),
        limits::ALL_CHARACTERS,
        "characters",
        &place,
    )?;
    // Setting even nothing would have the static site fetch the extras.
    if p.reader.workload.is_only_counting() || p.is_describing() {
        return Ok(Content::placeholder());
    }

    let mut setter = Setter::default();
    let looks: Vec<_> = stage.timeline.sample_times(LOOKS).collect();
    let Some(link) = map else {
        let times: Vec<_> = tex.sample_times().collect();
        let widest = Widest::of(
            times.iter().chain(looks.iter().filter(|_| tex.is_varying())).map(|&time| tex.at(time)),
        );
        let mut samples = Vec::new();
        for time in times {
            let own = tex.at(time);
            setter.check(&own, tex.place_at(time), &mut p.reader)?;
            samples.push((time, Arc::new(setter.set(&own, &widest))));
        }
        inscription.check(&samples, p);
        let usual = inscription.usual_size(samples.iter().map(|(_, own)| &**own));
        let place = p.place_of("color");
        let plain =
            samples.iter().flat_map(|(_, own)| &own.parts).filter(|(_, color)| color.is_none());
        let texts = plain.map(|(block, _)| (block.outline().clone(), place.clone())).collect();
        let known: Vec<_> = samples.into_iter().map(|(time, own)| (tex.at(time), own)).collect();
        let mut content = inscription.into_content(p, move |time| {
            let now = tex.at(time);
            let same =
                known.iter().find(|(own, _)| *own == now).map(|(_, lettered)| Arc::clone(lettered));
            (same.unwrap_or_else(|| Arc::new(setter.set(&now, &widest))), usual)
        });
        content.facts.texts = texts;
        return Ok(content);
    };

    setter.check(&equation::of(&link, 0.0), &p.place_of("map"), &mut p.reader)?;
    // The figure is found only when all the layers have been read.
    let (own, wanted, survey) = (Arc::clone(&inscription), link.clone(), OnceLock::new());
    let mut content = inscription.into_content(p, move |time| {
        let set = |tex: Tex, widest: &Widest| -> Lettered { setter.set(&tex, widest) };
        let (widest, usual) = survey.get_or_init(|| {
            let widest = Widest::of(looks.iter().map(|&time| equation::of(&link, time)));
            let usual = own.usual_size([&set(equation::of(&link, 0.0), &widest)].into_iter());
            (widest, usual)
        });
        (Arc::new(set(equation::of(&link, time), widest)), *usual)
    });
    content.facts.planes.add(Planes::wanting(Some(wanted)));
    Ok(content)
}
