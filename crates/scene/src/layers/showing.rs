//! The keys of every layer that say when it is shown, and how strongly.

use crate::frame::Blend;
use crate::keys::Properties;
use crate::kinds::{Choice, Env, Number, Or, SWITCH, Seconds};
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

/// When a layer is shown.
#[derive(Clone, Copy)]
pub(super) struct Span {
    from: Option<f64>,
    until: Option<f64>,
    fade: f64,
}

impl Span {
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
            p.report.error(&p.place_of("until"), "`until` is earlier than `from`", hint);
        }
        if from.or(until).is_none() && fade > 0.0 {
            let hint = "add `from: 0` to fade in, or `until: 100%` to fade out";
            p.report.warn(&p.place_of("fade"), "`fade` needs `from` or `until`", hint);
        }
        for (key, seconds) in [("from", from), ("until", until), ("fade", Some(fade))] {
            seconds.into_iter().for_each(|seconds| p.record.is(key, seconds));
        }
        let span = Self { from, until, fade };
        // However briefly it is shown, whoever samples the scene must see it.
        if let Some((from, until)) = span.within(p.env()) {
            let end = p.env().timeline.map_or(0.0, |timeline| timeline.end());
            let times = [from, (from + until.min(end)) / 2.0, until];
            p.reader
                .dependencies
                .sample_times
                .extend(times.into_iter().filter(|&t| 0.0 < t && t <= end));
        }
        span
    }

    /// For the layer's other keys. Formulas are only run, and so only checked, while it is shown.
    pub(super) fn narrowing<'a>(self, outer: &Env<'a>) -> Env<'a> {
        let span = self.within(outer).map(|(from, until)| (from, until.max(from)));
        Env { span: span.or(outer.span), ..outer.clone() }
    }

    /// As much of it as the layers around it leave, if it has a start or an end.
    fn within(self, outer: &Env<'_>) -> Option<(f64, f64)> {
        self.from.or(self.until)?;
        Some(self.within_times(outer.span.unwrap_or((0.0, f64::MAX))))
    }

    pub(super) fn within_times(self, (from, until): (f64, f64)) -> (f64, f64) {
        (self.from.unwrap_or(0.0).max(from), self.until.unwrap_or(f64::MAX).min(until))
    }
}

#[derive(Clone)]
pub(super) struct Showing {
    pub span: Span,
    opacity: Track<f64>,
    pub blend: Blend,
    pub is_hidden: bool,
}

impl Showing {
    pub(super) fn declare(p: &mut Properties<'_>, span: Span) -> Self {
        let opacity = p.keyed(
            "opacity",
            Number::fraction(),
            "1",
            "From 0 (invisible) to 1. It fades the layer as one picture.",
        );
        let is_idle = opacity.key_count() == 2 && opacity.extremes().all(|opacity| opacity == 1.0);
        if is_idle && p.given("opacity").is_none() {
            p.report.warn(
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
        let is_hidden = p.fixed(
            "hidden",
            SWITCH,
            "false",
            "Leaves it out of the picture. Others may still follow it, or stand on it.",
        );
        let is_locked = p.fixed(
            "locked",
            SWITCH,
            "false",
            "The studio does not pick it or drag it on the picture.",
        );
        p.record.is("hidden", is_hidden);
        p.record.is("locked", is_locked);
        Self { span, opacity, blend, is_hidden }
    }

    pub(super) fn opacity(&self, time: f64) -> f64 {
        let Span { from, until, fade } = self.span;
        let since = from.map_or(f64::MAX, |from| time - from);
        let left = until.map_or(f64::MAX, |until| until - time);
        if self.is_hidden || since < -ROUNDING || left < ROUNDING {
            return 0.0;
        }
        let nearer_end = since.min(left).max(0.0);
        let fade = if nearer_end + ROUNDING < fade { nearer_end / fade } else { 1.0 };
        fade * self.opacity.at(time)
    }
}
