//! The keys `plane`, `stand_on` and `map`, with which a layer follows another's figure or ground.
//!
//! A figure *offers* its plane under its name, and a follower *wants* one. Either may come first,
//! and in any group, so both are passed up through the groups until they meet. A ground
//! offers its plane too, with its surface.

use std::sync::{Arc, OnceLock};

use kurbo::{Affine, Point};

use crate::input::{Checked, Place, Report, spelling};
use crate::keys::Properties;
use crate::kinds::{Or, Text};

/// A transform to pixels, at any time.
pub(super) type Motion = Arc<dyn Fn(f64) -> Affine + Send + Sync>;

/// A ground's surface at any time: points from left to right, evenly spaced, in its own pixels.
pub(super) type Surface = Arc<dyn Fn(f64) -> Vec<Point> + Send + Sync>;

#[derive(Clone)]
struct Offer {
    /// Normalised. A layer that is being read has none yet.
    name: Option<String>,
    plane: Motion,
    /// Only a ground has one.
    surface: Option<Surface>,
    /// Only a system has any. It gives the one with a name or a number, if there is such a map.
    maps: Option<Maps>,
}

pub(super) type Maps = Arc<dyn Fn(&str) -> Option<Motion> + Send + Sync>;

/// A follower's hold on another layer's plane, which is filled in once that is found.
#[derive(Clone)]
pub(super) struct Link {
    /// Normalised.
    name: String,
    place: Place,
    is_to_ground: bool,
    /// The name or the number of a map, if that is what it follows. It is normalised.
    map: Option<String>,
    found: Arc<OnceLock<Offer>>,
}

impl Link {
    pub(super) fn declare(p: &mut Properties<'_>) -> Option<Self> {
        let doc = "Another layer's `name`. `position` and vertices are then in that figure's own \
                   plane, and follow it.";
        Self::read(p, "plane", doc)
    }

    pub(super) fn declare_stand_on(p: &mut Properties<'_>) -> Option<Self> {
        let doc = "The `name` of a `ground`. The figure moves up or down until its foot is in the \
                   nearest drift.";
        Some(Self { is_to_ground: true, ..Self::read(p, "stand_on", doc)? })
    }

    pub(super) fn declare_map(p: &mut Properties<'_>) -> Option<Self> {
        let doc = "Instead of `tex`: a map of an `ifs` layer as a matrix equation, such as \
                   `fern.frond` or `fern.2`.";
        let link = Self::read(p, "map", doc)?;
        let Some((name, map)) = link.name.rsplit_once('.') else {
            let hint = "give a layer's `name` and then a map's, or its number from 1: `fern.frond`";
            p.report.error(&link.place, "this names no map", hint);
            return None;
        };
        Some(Self { name: name.into(), map: Some(map.into()), ..link })
    }

    /// The map that it follows.
    pub(super) fn map(&self, time: f64) -> Affine {
        self.found
            .get()
            .and_then(|offer| self.map_in(offer))
            .map_or(Affine::IDENTITY, |map| map(time))
    }

    fn map_in(&self, offer: &Offer) -> Option<Motion> {
        offer.maps.as_ref()?(self.map.as_ref()?)
    }

    fn read(p: &mut Properties<'_>, key: &str, doc: &str) -> Option<Self> {
        let name = spelling::normalize(&p.fixed(key, Or("none", Text), "none", doc)?);
        Some(Self {
            name,
            place: p.place_of(key),
            is_to_ground: false,
            map: None,
            found: Arc::default(),
        })
    }

    /// From the other layer's plane to the follower's pixels.
    pub(super) fn at(&self, time: f64) -> Affine {
        self.found.get().map_or(Affine::IDENTITY, |offer| (offer.plane)(time))
    }

    /// The ground's surface, in that plane.
    pub(super) fn surface(&self, time: f64) -> Option<Vec<Point>> {
        Some(self.found.get()?.surface.as_ref()?(time))
    }

    fn could_take(&self, offer: &Offer) -> bool {
        self.is_to_ground == offer.surface.is_some()
            && (self.map.is_none() || self.map_in(offer).is_some())
    }
}

/// The planes that some layers offer, and those that they still want.
#[derive(Clone, Default)]
pub(super) struct Planes {
    offered: Vec<Offer>,
    /// Each with the transforms of the groups that it has come up through, innermost first.
    wanted: Vec<(Link, Vec<Motion>)>,
}

impl Planes {
    pub(super) fn offering(to_pixels: impl Fn(f64) -> Affine + Send + Sync + 'static) -> Self {
        let offer = Offer { name: None, plane: Arc::new(to_pixels), surface: None, maps: None };
        Self { offered: vec![offer], wanted: Vec::new() }
    }

    pub(super) fn offering_ground(surface: Surface) -> Self {
        let mut planes = Self::offering(|_| Affine::IDENTITY);
        planes.offered[0].surface = Some(surface);
        planes
    }

    pub(super) fn with_maps(mut self, maps: Maps) -> Self {
        self.offered[0].maps = Some(maps);
        self
    }

    pub(super) fn wanting(link: Option<Link>) -> Self {
        Self {
            offered: Vec::new(),
            wanted: link.into_iter().map(|link| (link, Vec::new())).collect(),
        }
    }

    /// Gives a layer's own plane its name. With none, nothing could ask for it; but a ground is
    /// then called `ground`.
    pub(super) fn name(&mut self, name: Option<&str>) {
        for offer in self.offered.iter_mut().filter(|offer| offer.name.is_none()) {
            offer.name = name.or(offer.surface.as_ref().map(|_| "ground")).map(spelling::normalize);
        }
        self.offered.retain(|offer| offer.name.is_some());
    }

    pub(super) fn add(&mut self, other: Self) {
        self.offered.extend(other.offered);
        self.wanted.extend(other.wanted);
    }

    pub(super) fn wants_ground(&self) -> bool {
        self.wanted.iter().any(|(link, _)| link.is_to_ground)
    }

    /// For the later copies of a repeat, whose names are the first copy's.
    pub(super) fn withdraw_offers(&mut self) {
        self.offered.clear();
    }

    /// As they are seen from outside a copy that `step` has moved.
    /// A figure's follower moves with its copy, but each copy finds the ground for itself.
    pub(super) fn leave_copy(&mut self, step: &Motion) {
        for (_, groups) in self.wanted.iter_mut().filter(|(link, _)| link.is_to_ground) {
            groups.push(Arc::clone(step));
        }
    }

    /// As they are seen from outside a group with this transform.
    pub(super) fn leave_group(&mut self, group: &Motion) {
        for Offer { plane, .. } in &mut self.offered {
            let (group, inner) = (Arc::clone(group), Arc::clone(plane));
            *plane = Arc::new(move |time| group(time) * inner(time));
        }
        self.wanted.iter_mut().for_each(|(_, groups)| groups.push(Arc::clone(group)));
    }

    /// Fills in each link whose layer is here.
    pub(super) fn join(&mut self) {
        self.wanted.retain(|(link, groups)| {
            let is_it =
                |offer: &&Offer| offer.name.as_ref() == Some(&link.name) && link.could_take(offer);
            let Some(offer) = self.offered.iter().find(is_it) else { return true };
            let (plane, groups) = (Arc::clone(&offer.plane), groups.clone());
            let plane = Arc::new(move |time| {
                groups.iter().rfold(plane(time), |outer, group| group(time).inverse() * outer)
            });
            link.found.get_or_init(|| Offer { plane, ..offer.clone() });
            false
        });
    }

    /// At the top of the scene, whatever is still wanted does not exist.
    pub(super) fn check_all_joined(&self, report: &Report) -> Checked<()> {
        for (link, _) in &self.wanted {
            let is_its_system =
                |offer: &Offer| offer.name.as_ref() == Some(&link.name) && offer.maps.is_some();
            if let Some(map) = link.map.as_ref().filter(|_| self.offered.iter().any(is_its_system))
            {
                let message = format!("that figure has no map `{}`", spelling::excerpt(map));
                report.error(
                    &link.place,
                    message,
                    "`fernfall info` lists a system's maps; their numbers start at 1",
                );
                continue;
            }
            let (noun, advice) = if link.is_to_ground {
                ("ground", "give that `name` to a `ground` layer")
            } else if link.map.is_some() {
                ("system", "give that `name` to an `ifs` layer")
            } else {
                (
                    "figure",
                    "give that `name` to an `ifs` or `koch` layer, or to a `shape` that has no \
                     `plane` itself",
                )
            };
            let offers = self.offered.iter().filter(|offer| link.could_take(offer));
            let meant =
                spelling::nearest(&link.name, offers.filter_map(|offer| offer.name.as_deref()));
            let hint = meant.map_or(advice.into(), |meant| format!("did you mean `{meant}`?"));
            let message = format!("no {noun} is named `{}`", spelling::excerpt(&link.name));
            report.error(&link.place, message, hint);
        }
        report.all_is_well()
    }
}
