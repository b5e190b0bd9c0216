//! The keys of every layer that say when it is shown, and how strongly.

use crate::frame::Blend;
use crate::keys::Properties;
use crate::kinds::{Choice, Number, Or, Seconds};
use crate::time::Track;

/// A frame's time and a written one may differ by this much through rounding alone.
const ROUNDING: f64 = 1e-9;

const BLENDS: Choice<'_, Blend> = Choice(
    "blend",
    &[
        ("normal", Blend::Normal),
        ("add", Blend::Add),
        ("screen", Blend::Screen),
        ("multiply", Blend::Multiply),
    ],
);

#[derive(Clone)]
pub(super) struct Showing {
    from: Option<f64>,
    until: Option<f64>,
    fade: f64,
    opacity: Track<f64>,
    pub blend: Blend,
}

impl Showing {
    /// Also narrows the context's span to the layer's, for the keys that are read after these.
    pub(super) fn declare(p: &mut Properties<'_>) -> Self {
        let from = p.fixed("from", Or("start", Seconds), "start", "When it appears.");
        let until = p.fixed("until", Or("end", Seconds), "end", "When it is gone.");
        let fade = p.fixed(
            "fade",
            Seconds,
            "0",
            "The time it takes to fade in after `from`, and out before `until`, if they are given.",
        );
        if from.zip(until).is_some_and(|(from, until)| until < from) {
            let hint = "both count from the start of the scene";
            p.context.error(&p.place_of("until"), "`until` is earlier than `from`", hint);
        }
        if from.or(until).is_some() {
            narrow_span(from.unwrap_or(0.0), until.unwrap_or(f64::MAX), p);
        } else if fade > 0.0 {
            let hint = "add `from: 0` to fade in, or `until: 100%` to fade out";
            p.context.warn(&p.place_of("fade"), "`fade` needs `from` or `until`", hint);
        }
        let opacity = p.keyed(
            "opacity",
            Number::fraction(),
            "1",
            "From 0 (invisible) to 1. It fades the layer as one picture.",
        );
        let is_idle = opacity.key_count() == 2 && opacity.extremes().all(|opacity| opacity == 1.0);
        if is_idle && p.given("opacity").is_none() {
            p.context.warn(
                opacity.place_at(f64::MAX),
                "this keyframe changes nothing, since `opacity` starts at 1",
                "to fade in, give the layer itself `opacity: 0`",
            );
        }
        let blend = p.fixed(
            "blend",
            BLENDS,
            "normal",
            "How it combines with what is beneath: `normal`, `add`, `screen` or `multiply`.",
        );
        Self { from, until, fade, opacity, blend }
    }

    pub(super) fn opacity(&self, time: f64) -> f64 {
        let since = self.from.map_or(f64::MAX, |from| time - from);
        let left = self.until.map_or(f64::MAX, |until| until - time);
        if since < -ROUNDING || left < ROUNDING {
            return 0.0;
        }
        let nearer_end = since.min(left).max(0.0);
        let fade = if nearer_end + ROUNDING < self.fade { nearer_end / self.fade } else { 1.0 };
        fade * self.opacity.at(time)
    }
}

/// Formulas are only run, and so only checked, while their layer is shown.
fn narrow_span(from: f64, until: f64, p: &Properties<'_>) {
    let context = p.context;
    let (outer_from, outer_until) = context.span.get().unwrap_or((0.0, f64::MAX));
    let (from, until) = (from.max(outer_from), until.min(outer_until));
    context.span.set(Some((from, until.max(from))));
    // However briefly it is shown, whoever samples the scene must see it.
    let end = context.timeline.get().map_or(0.0, |timeline| timeline.end());
    let times = [from, (from + until.min(end)) / 2.0, until];
    context.sample_times.borrow_mut().extend(times.into_iter().filter(|&t| 0.0 < t && t <= end));
}
