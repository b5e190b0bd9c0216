//! The key `plane`, with which a layer follows another's figure.
//!
//! A figure *offers* its plane under its name, and a follower *wants* one. Either may come first,
//! and in any group, so both are passed up through the groups until they meet.

use std::sync::{Arc, OnceLock};

use kurbo::Affine;

use crate::input::{Checked, Place, spelling};
use crate::keys::Properties;
use crate::kinds::{Context, Or, Text};

/// A transform to pixels, at any time.
pub(super) type Motion = Arc<dyn Fn(f64) -> Affine + Send + Sync>;

/// A follower's hold on a figure's plane, which is filled in once the figure is found.
#[derive(Clone)]
pub(super) struct Link {
    /// Normalised.
    name: String,
    place: Place,
    plane: Arc<OnceLock<Motion>>,
}

impl Link {
    pub(super) fn declare(p: &mut Properties<'_>) -> Option<Self> {
        let doc = "Another layer's `name`. `position` and vertices are then in that figure's own \
                   plane, and follow it.";
        let name = spelling::normalize(&p.fixed("plane", Or("none", Text), "none", doc)?);
        Some(Self { name, place: p.place_of("plane"), plane: Arc::default() })
    }

    /// From the figure's plane to the follower's pixels.
    pub(super) fn at(&self, time: f64) -> Affine {
        self.plane.get().map_or(Affine::IDENTITY, |plane| plane(time))
    }
}

/// The planes that some layers offer, and those that they still want.
#[derive(Clone, Default)]
pub(super) struct Planes {
    /// Each with its layer's name, normalised. A layer that is being read has none yet.
    offered: Vec<(Option<String>, Motion)>,
    /// Each with the transforms of the groups that it has come up through, innermost first.
    wanted: Vec<(Link, Vec<Motion>)>,
}

impl Planes {
    pub(super) fn offering(to_pixels: impl Fn(f64) -> Affine + Send + Sync + 'static) -> Self {
        Self { offered: vec![(None, Arc::new(to_pixels))], wanted: Vec::new() }
    }

    pub(super) fn wanting(link: Option<Link>) -> Self {
        Self {
            offered: Vec::new(),
            wanted: link.into_iter().map(|link| (link, Vec::new())).collect(),
        }
    }

    /// Gives a layer's own plane its name. With none, nothing could ask for it.
    pub(super) fn name(&mut self, name: Option<&str>) {
        for (own, _) in self.offered.iter_mut().filter(|(own, _)| own.is_none()) {
            *own = name.map(spelling::normalize);
        }
        self.offered.retain(|(name, _)| name.is_some());
    }

    pub(super) fn add(&mut self, other: Self) {
        self.offered.extend(other.offered);
        self.wanted.extend(other.wanted);
    }

    /// For the later copies of a repeat, whose names are the first copy's.
    pub(super) fn withdraw_offers(&mut self) {
        self.offered.clear();
    }

    /// As they are seen from outside a group with this transform.
    pub(super) fn leave_group(&mut self, group: &Motion) {
        for (_, plane) in &mut self.offered {
            let (group, inner) = (Arc::clone(group), Arc::clone(plane));
            *plane = Arc::new(move |time| group(time) * inner(time));
        }
        self.wanted.iter_mut().for_each(|(_, groups)| groups.push(Arc::clone(group)));
    }

    /// Fills in each link whose figure is here.
    pub(super) fn join(&mut self) {
        self.wanted.retain(|(link, groups)| {
            let is_it = |(name, _): &&(Option<String>, Motion)| name.as_ref() == Some(&link.name);
            let Some((_, plane)) = self.offered.iter().find(is_it) else { return true };
            let (plane, groups) = (Arc::clone(plane), groups.clone());
            link.plane.get_or_init(|| {
                Arc::new(move |time| {
                    groups.iter().rfold(plane(time), |outer, group| group(time).inverse() * outer)
                })
            });
            false
        });
    }

    /// At the top of the scene, whatever is still wanted does not exist.
    pub(super) fn check_all_joined(&self, context: &Context) -> Checked<()> {
        for (Link { name, place, .. }, _) in &self.wanted {
            let names = self.offered.iter().filter_map(|(name, _)| name.as_deref());
            let hint = match spelling::nearest(name, names) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => {
                    "give that `name` to an `ifs` or `koch` layer, or to a `shape` that has no \
                         `plane` itself"
                        .into()
                }
            };
            context.error(place, format!("no figure is named `{}`", spelling::excerpt(name)), hint);
        }
        context.all_is_well()
    }
}
