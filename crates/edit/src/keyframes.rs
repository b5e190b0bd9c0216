//! Adding and removing keyframes.
//!
//! A new keyframe must leave its key as it is at every time. Where the key rests, it repeats the
//! last value. Within a change, the ease is cut in two, and the keyframe gets the value reached
//! there; or, where no value would do (in a morph, say), it becomes a *waypoint*, which says under
//! `between` how far the change has come.

use serde_json::{Value as Json, json};

use crate::draft::Draft;
use crate::error::{Error, Outcome, impossible};
use crate::id::{Id, KEYFRAMES, get, item_of, items, key_of};
use crate::key::Key;
use crate::numbers::{is_close, tidy};
use crate::owner::{Keyframe, Mention, Owner, is_same_time};

/// A steep ease magnifies the rounding of a share, and a deep zoom that of its progress.
const DIGITS_OF_A_SHARE: usize = 9;

/// A time, and how it is written.
struct Moment {
    seconds: f64,
    written: Json,
}

impl Owner {
    /// The time nearest to `time` that can be written briefly, in the manner of its keyframes.
    fn moment(&self, time: f64) -> Outcome<Moment> {
        let Some(duration) = self.duration() else {
            return impossible("a keyframe needs time to pass, but the scene is a still");
        };
        let keyframes = self.keyframes();
        if let Some(keyframe) = keyframes.iter().find(|keyframe| is_same_time(keyframe.time, time))
        {
            return Ok(keyframe.moment());
        }
        let is_share = |keyframe: &Keyframe<'_>| {
            get(keyframe.keys, "at").and_then(Json::as_str).is_some_and(|at| at.ends_with('%'))
        };
        let percent = (1e4 * time / duration).round().clamp(0.0, 1e4) / 100.0;
        if is_same_time(percent / 100.0 * duration, time.min(duration))
            && (percent == 100.0 || keyframes.iter().any(is_share))
        {
            return Ok(Moment {
                seconds: percent / 100.0 * duration,
                written: json!(format!("{percent}%")),
            });
        }
        // Down, so that the frame at this time has reached it.
        let seconds = (time.max(0.0) * 1e6 + 1e-3).floor() / 1e6;
        Ok(Moment { seconds, written: json!(format!("{seconds}s")) })
    }
}

impl Keyframe<'_> {
    fn moment(&self) -> Moment {
        Moment { seconds: self.time, written: get(self.keys, "at").cloned().unwrap_or_default() }
    }

    fn ease(&self) -> Ease {
        let ease = get(self.keys, "ease").cloned().unwrap_or(json!("linear"));
        let ends = items(&ease, "part").iter().filter_map(Json::as_f64).collect::<Vec<_>>();
        match (get(&ease, "curve"), &ends[..]) {
            (Some(curve), &[start, end]) => Ease { curve: curve.clone(), part: [start, end] },
            _ => Ease { curve: ease, part: [0.0, 1.0] },
        }
    }
}

/// A curve, and the shares of it at which the part in use begins and ends.
#[derive(Clone, PartialEq)]
struct Ease {
    curve: Json,
    part: [f64; 2],
}

impl Ease {
    fn is_called(&self, name: &str) -> bool {
        self.curve.as_str().is_some_and(|own| syntax::normalize(own) == name)
    }

    /// The parts before and after a share of it.
    fn cut(&self, share: f64) -> [Self; 2] {
        // Each part of these is like the whole.
        if self.is_called("linear") || self.is_called("step") {
            return [self.clone(), self.clone()];
        }
        let [start, end] = self.part;
        let middle =
            tidy(json!(start + (end - start) * share), DIGITS_OF_A_SHARE).as_f64().unwrap_or(start);
        [[start, middle], [middle, end]].map(|part| Self { curve: self.curve.clone(), part })
    }

    /// The whole of which this and the next are the two parts, if they are.
    fn joined(&self, next: &Self) -> Option<Self> {
        let meet = self.curve == next.curve && self.part[1] == next.part[0];
        meet.then(|| Self { curve: self.curve.clone(), part: [self.part[0], next.part[1]] })
    }

    /// `None` for what a keyframe has anyway.
    fn written(&self) -> Option<Json> {
        match self.part {
            _ if self.is_called("linear") => None,
            [0.0, 1.0] => Some(self.curve.clone()),
            part => Some(json!({"curve": self.curve, "part": part})),
        }
    }
}

impl Draft {
    /// Returns the keyframe that the last of the keys is in.
    pub(crate) fn add_keyframe(&mut self, id: Id, names: &[String], time: f64) -> Outcome<Id> {
        let owner = self.owner(id)?;
        let keyed =
            owner.all_keys().filter(|key| !owner.mentions(key).is_empty()).map(|key| key.name());
        let names = if names.is_empty() { keyed.collect() } else { names.to_vec() };
        let added =
            names.iter().map(|name| self.key_at(id, name, time)).collect::<Outcome<Vec<_>>>()?;
        added
            .last()
            .map_or_else(|| self.keyframe_for(&owner, &owner.moment(time)?, None), |&id| Ok(id))
    }

    /// Gives one key a keyframe, unless it has one, and returns that.
    pub(crate) fn key_at(&mut self, id: Id, name: &str, time: f64) -> Outcome<Id> {
        let owner = self.settled(id, name)?;
        let (key, moment) = (owner.key(name), owner.moment(time)?);
        if let Some(mention) = owner.mention_at(&key, moment.seconds) {
            return Ok(mention.keyframe.id);
        } else if !key.can_animate() {
            return impossible(format!("`{name}` cannot be animated"));
        }
        self.rewrite(&owner, None, |draft| draft.mention(&owner, &key, &moment))
    }

    /// The owner, once a key that is written nowhere has been given what it comes to. Merely to
    /// name a key may change other defaults, and those are pinned.
    pub(crate) fn settled(&mut self, id: Id, name: &str) -> Outcome<Owner> {
        let owner = self.owner(id)?;
        let key = owner.key(name);
        if key.resolved.is_none() && key.path[0] == "adjust" {
            self.write(&owner, &key, id, json!("auto"))?;
        } else if key.can_animate() && !owner.has(&key) && key.value(0.0).is_some() {
            let mut draft = self.clone();
            // An `auto` that changes over the clip stays as it is.
            if draft.write_out(id, name, 0.0).and_then(|()| draft.check_against(self)).is_ok() {
                *self = draft;
            }
        }
        self.owner(id)
    }

    fn mention(&mut self, owner: &Owner, key: &Key, moment: &Moment) -> Outcome<Id> {
        let (time, mentions) = (moment.seconds, owner.mentions(key));
        let (earlier, later) =
            mentions.split_at(mentions.partition_point(|mention| mention.keyframe.time < time));
        let last = owner.last_written(key, time).1.unwrap_or_default();
        let target = later.iter().find(|mention| !mention.is_waypoint);
        if is_same_time(time, 0.0) || target.is_none_or(|target| is_close(target.value, &last)) {
            let keyframe = self.keyframe_for(owner, moment, None)?;
            return self.write(owner, key, keyframe, last).map(|()| keyframe);
        }
        let (start, next) = (earlier.last().map_or(0.0, |mention| mention.keyframe.time), later[0]);
        let [first, second] =
            next.keyframe.ease().cut((time - start) / (next.keyframe.time - start));
        let change = key.resolved.as_ref().and_then(|key| key.change(time)).ok_or(Error::Gone)?;
        let has_waypoints =
            next.is_waypoint || earlier.last().is_some_and(|mention| mention.is_waypoint);

        let keyframe = self.keyframe_for(owner, moment, Some(&first))?;
        match key.value(time).filter(|_| change.is_straight && !has_waypoints) {
            Some(value) => self.write(owner, key, keyframe, key.tidied(value))?,
            None => self.write_waypoint(key, keyframe, change.progress)?,
        }
        self.change_ease(owner, key, next, &second).map(|()| keyframe)
    }

    fn write_waypoint(&mut self, key: &Key, keyframe: Id, progress: f64) -> Outcome {
        key.as_waypoint().write(
            self,
            &self.path_of(keyframe)?,
            tidy(json!(progress), DIGITS_OF_A_SHARE),
        )
    }

    /// A keyframe at this moment with this ease, or with any. One is made if there is none.
    fn keyframe_for(&mut self, owner: &Owner, moment: &Moment, ease: Option<&Ease>) -> Outcome<Id> {
        let keyframes = owner.keyframes();
        let fits = |keyframe: &&Keyframe<'_>| {
            is_same_time(keyframe.time, moment.seconds)
                && ease.is_none_or(|ease| keyframe.ease().written() == ease.written())
        };
        if let Some(keyframe) = keyframes.iter().find(fits) {
            return Ok(keyframe.id);
        }
        let mut keys = json!({"at": moment.written});
        if let Some(ease) = ease.and_then(Ease::written) {
            keys["ease"] = ease;
        }
        let path = match keyframes.iter().find(|keyframe| keyframe.time > moment.seconds) {
            Some(later) => self.path_of(later.id)?,
            None => {
                let path = self.path_of(owner.id)?;
                item_of(
                    &path,
                    KEYFRAMES,
                    self.get(&path).map_or(0, |keys| items(keys, KEYFRAMES).len()),
                )
            }
        };
        self.insert(&path, keys)
    }

    /// Gives one key of a keyframe another ease. The others keep theirs, so it may have to move out.
    fn change_ease(
        &mut self,
        owner: &Owner,
        key: &Key,
        mention: Mention<'_>,
        ease: &Ease,
    ) -> Outcome {
        let (old, moment) = (mention.keyframe, mention.keyframe.moment());
        if old.ease().written() == ease.written() {
            return Ok(());
        }
        let key = if mention.is_waypoint { key.as_waypoint() } else { key.clone() };
        let mut without = self.clone();
        key.take_out(&mut without, &self.path_of(old.id)?)?;
        let is_alone = without.is_idle(old.id);
        let fits_elsewhere = owner.keyframes().iter().any(|other| {
            is_same_time(other.time, old.time) && other.ease().written() == ease.written()
        });
        if is_alone && !fits_elsewhere {
            return self.set_ease(old.id, ease.written().unwrap_or_default());
        }
        *self = without;
        let new = self.keyframe_for(owner, &moment, Some(ease))?;
        self.write(owner, &key, new, mention.value.clone())?;
        if is_alone { self.take_away(old.id) } else { Ok(()) }
    }

    /// Whether a keyframe has nothing but its time and its ease.
    fn is_idle(&self, keyframe: Id) -> bool {
        let keys = self.path_of(keyframe).ok().and_then(|path| self.get(&path)?.as_object());
        keys.is_some_and(|keys| {
            keys.keys().all(|key| ["at", "ease"].contains(&syntax::normalize(key).as_str()))
        })
    }

    /// Null is no ease.
    pub(crate) fn set_ease(&mut self, keyframe: Id, ease: Json) -> Outcome {
        let path = key_of(&self.ids.keyframe(keyframe).ok_or(Error::Gone)?.1, "ease");
        match (ease, self.get(&path)) {
            (Json::Null, None) => Ok(()),
            (Json::Null, Some(_)) => self.remove(&path),
            (ease, _) => self.set(&path, ease),
        }
    }

    pub(crate) fn move_keyframe(&mut self, keyframe: Id, time: f64) -> Outcome {
        let (owner, path) = self.ids.keyframe(keyframe).ok_or(Error::Gone)?;
        self.set(&key_of(&path, "at"), self.owner(owner)?.moment(time)?.written)
    }

    pub(crate) fn remove_keyframe(&mut self, keyframe: Id) -> Outcome {
        let id = self.ids.keyframe(keyframe).ok_or(Error::Gone)?.0;
        let owner = self.owner(id)?;
        let is_in_it =
            |key: &Key| owner.mentions(key).iter().any(|mention| mention.keyframe.id == keyframe);
        owner
            .all_keys()
            .filter(is_in_it)
            .try_for_each(|key| self.remove_mention(id, &key.name(), keyframe))?;
        // It is gone already, unless it had nothing in it that could be read.
        if self.ids.keyframe(keyframe).is_some() { self.take_away(keyframe) } else { Ok(()) }
    }

    /// Takes one key out of a keyframe, which goes if that was all. An ease that was cut for it is
    /// made whole again.
    pub(crate) fn remove_mention(&mut self, id: Id, name: &str, keyframe: Id) -> Outcome {
        let owner = self.owner(id)?;
        let key = owner.key(name);
        let mentions = owner.mentions(&key);
        let index = mentions
            .iter()
            .position(|mention| mention.keyframe.id == keyframe)
            .ok_or(Error::Gone)?;
        let own = mentions[index];
        if let Some(&next) = mentions.get(index + 1)
            && let Some(whole) = own.keyframe.ease().joined(&next.keyframe.ease())
        {
            self.change_ease(&owner, &key, next, &whole)?;
        }
        let key = if own.is_waypoint { key.as_waypoint() } else { key };
        key.take_out(self, &self.path_of(keyframe)?)?;
        if self.is_idle(keyframe) { self.take_away(keyframe) } else { Ok(()) }
    }

    /// Removes a keyframe, and the list if it was the last.
    fn take_away(&mut self, keyframe: Id) -> Outcome {
        let path = self.path_of(keyframe)?;
        let list = &path[..path.len() - 1];
        let is_last = self.get(list).and_then(Json::as_array).is_some_and(|all| all.len() == 1);
        self.remove(if is_last { list } else { &path })
    }

    /// Makes way for a value at a waypoint. The others of that change then count from or to it.
    pub(crate) fn leave_waypoint(&mut self, owner: &Owner, key: &Key, own: Mention<'_>) -> Outcome {
        let progress_of = |mention: &Mention<'_>| {
            Some(key.resolved.as_ref()?.change(mention.keyframe.time)?.progress)
        };
        let (mentions, here) = (owner.mentions(key), progress_of(&own).unwrap_or(0.0));
        let is_it = |mention: &Mention<'_>| mention.keyframe.id == own.keyframe.id;
        let change =
            mentions.split(|mention| !mention.is_waypoint).find(|change| change.iter().any(is_it));
        for other in change.unwrap_or_default().iter().filter(|other| !is_it(other)) {
            let (from, to) =
                if other.keyframe.time < own.keyframe.time { (0.0, here) } else { (here, 1.0) };
            let share = (progress_of(other).unwrap_or(from) - from) / (to - from);
            self.write_waypoint(
                key,
                other.keyframe.id,
                if share.is_finite() { share } else { 0.0 },
            )?;
        }
        key.as_waypoint().take_out(self, &self.path_of(own.keyframe.id)?)
    }
}
