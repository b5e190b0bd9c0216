//! The layers that go by another's name: they follow its `plane`, `stand_on` it, or show its `map`.

use kurbo::{Rect, Vec2};
use serde_json::{Value as Json, json};
use splice::Step;
use syntax::normalize;

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, key_of};
use crate::numbers::{plus_pair, tidy};
use crate::owner::Owner;

/// The types of layer whose plane another can follow.
const WITH_A_PLANE: [&str; 4] = ["ifs", "koch", "lsystem", "shape"];

/// The key of a formula that names a figure and then its map: `fern.frond`.
const MAP: &str = "map";

/// What a ground is called until it has a name.
const GROUND: &str = "ground";

impl Draft {
    fn text_at(&self, path: &[Step], key: &str) -> Option<String> {
        let value = self.get(&key_of(path, key)).filter(|value| !value.is_null())?;
        Some(value.as_str().map_or_else(|| value.to_string(), String::from))
    }

    pub(super) fn name_of(&self, layer: &[Step]) -> Option<String> {
        self.text_at(layer, "name").filter(|name| !name.is_empty())
    }

    pub(super) fn layers_named(&self, name: &str) -> Vec<Id> {
        let has_it = |path: &[Step]| {
            self.name_of(path).is_some_and(|own| normalize(&own) == normalize(name))
        };
        self.ids
            .owners()
            .into_iter()
            .filter(|(path, _)| has_it(path))
            .map(|(_, ids)| ids.id)
            .collect()
    }

    /// The key by which others can follow a layer, and the name that they have to give.
    fn offer_of(&self, layer: &[Step]) -> Option<(&'static str, String)> {
        let (kind, name) = (normalize(&self.text_at(layer, "type")?), self.name_of(layer));
        if kind == GROUND {
            return Some(("stand_on", normalize(name.as_deref().unwrap_or(GROUND))));
        }
        let follows_another =
            self.text_at(layer, "plane").is_some_and(|plane| normalize(&plane) != "none");
        (WITH_A_PLANE.contains(&kind.as_str()) && !follows_another)
            .then_some(("plane", normalize(&name?)))
    }

    /// Those of a layer's keys that take up an offer. Whatever has a plane may have maps too.
    fn keys_that_name(
        &self,
        layer: &[Step],
        (key, name): &(&'static str, String),
    ) -> Vec<&'static str> {
        let is_it = |own: &str| normalize(own) == *name;
        let by_name = self.text_at(layer, key).is_some_and(|own| is_it(&own));
        let map = self.text_at(layer, MAP).filter(|_| *key == "plane");
        let by_map =
            map.is_some_and(|own| own.rsplit_once('.').is_some_and(|(figure, _)| is_it(figure)));
        by_name.then_some(*key).into_iter().chain(by_map.then_some(MAP)).collect()
    }

    /// The layers that name one at or inside `path`, and that no layer outside it would do for.
    /// Each comes with its key.
    fn followers_of(&self, path: &[Step], includes_inside: bool) -> Vec<(Id, &'static str)> {
        let owners = self.ids.owners();
        let is_affected = |own: &[Step]| own == path || (includes_inside && own.starts_with(path));
        let offers = |affected: bool| {
            let owners = owners.iter().filter(move |(own, _)| is_affected(own) == affected);
            owners.filter_map(|(own, _)| self.offer_of(own)).collect::<Vec<_>>()
        };
        let (lost, left) = (offers(true), offers(false));
        let mut followers = Vec::new();
        for (own, ids) in owners.iter().filter(|(own, _)| !is_affected(own)) {
            let gone = lost.iter().filter(|offer| !left.contains(offer));
            followers.extend(
                gone.flat_map(|offer| self.keys_that_name(own, offer)).map(|key| (ids.id, key)),
            );
        }
        followers
    }

    /// An empty name is none.
    pub(crate) fn rename_layer(&mut self, layer: Id, name: &str) -> Outcome {
        let (path, _) = self.ids.owner(layer).ok_or(Error::Gone)?;
        let (followers, name_path) = (self.followers_of(&path, false), key_of(&path, "name"));
        match (name, self.get(&name_path)) {
            ("", None) => {}
            ("", Some(_)) => self.remove(&name_path)?,
            _ => self.set(&name_path, json!(name))?,
        }
        let offer = self.offer_of(&path).filter(|(_, name)| name != "none");
        let owners = self.ids.owners();
        let is_shared = owners
            .iter()
            .any(|(other, _)| *other != path && offer.is_some() && self.offer_of(other) == offer);
        let is_followed =
            |offer| owners.iter().any(|(own, _)| !self.keys_that_name(own, offer).is_empty());
        if is_shared && (!followers.is_empty() || offer.as_ref().is_some_and(is_followed)) {
            return impossible(format!(
                "another layer is called `{name}`, and their followers could not tell them apart"
            ));
        } else if offer.is_none() && !followers.is_empty() {
            return impossible("another layer follows this one by its name, so it needs one");
        }
        let name = if name.is_empty() { GROUND } else { name };
        followers.into_iter().try_for_each(|(follower, key)| {
            let path = self.path_of(follower)?;
            let old = self.text_at(&path, key).filter(|_| key == MAP).unwrap_or_default();
            let map = old.rfind('.').map_or("", |dot| &old[dot..]);
            self.set(&key_of(&path, key), json!(format!("{name}{map}")))
        })
    }

    /// Has the followers of a layer that is about to go stay where they are without it.
    pub(super) fn release_followers(&mut self, layer: Id) -> Outcome {
        for (follower, key) in self.followers_of(&self.path_of(layer)?, true) {
            let before = self.owner(follower)?;
            self.remove(&key_of(&before.path, key))?;
            if key == "plane" {
                self.leave_plane(&before)?;
            }
            let after = self.owner(follower)?;
            let Some((old, new)) = before.place().zip(after.place()) else { continue };
            let (position, shift) = (after.key("position"), old.center() - new.center());
            let moved = |written: &Json| plus_pair(written, [shift.x, shift.y]);
            self.write(
                &after,
                &position,
                follower,
                moved(&after.last_written(&position, 0.0).1.unwrap_or_default()),
            )?;
            for mention in
                after.mentions(&position).into_iter().filter(|mention| !mention.is_waypoint)
            {
                self.write(&after, &position, mention.keyframe.id, moved(mention.value))?;
            }
        }
        Ok(())
    }

    /// Positions in a plane mean nothing on the canvas, and a shape there had a size of its own.
    fn leave_plane(&mut self, before: &Owner) -> Outcome {
        let position = before.key("position");
        for mention in before.mentions(&position) {
            let key = if mention.is_waypoint { position.as_waypoint() } else { position.clone() };
            key.take_out(self, &self.path_of(mention.keyframe.id)?)?;
        }
        self.write(before, &position, before.id, json!([0.5, 0.5]))?;
        let extent = before.key("box");
        match before
            .place()
            .filter(|_| extent.resolved.is_some() && before.mentions(&extent).is_empty())
        {
            Some(place) => self.write(
                before,
                &extent,
                before.id,
                tidy(json!([place.width(), place.height()]), 4),
            ),
            None => Ok(()),
        }
    }
}

impl Owner {
    /// The box around it at the start, as fractions of the canvas that it is laid out on.
    fn place(&self) -> Option<Rect> {
        let ((bounds, to_pixels), [width, height]) =
            (self.handles(0.0)?.frame?, self.loaded.scene.as_ref().ok()?.size());
        let scale = Vec2::new(f64::from(width).recip(), f64::from(height).recip());
        Some(to_pixels.then_scale_non_uniform(scale.x, scale.y).transform_rect_bbox(bounds))
    }
}
