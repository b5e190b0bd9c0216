//! What a type of layer makes of its own keys.

use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect};

use super::plane::Planes;
use crate::frame::Element;
use crate::input::Place;
use crate::resolved::Timed;

/// What a layer shows at any time, before the keys that all layers share.
#[derive(Clone)]
pub(super) struct Content {
    describe: Arc<dyn Fn(f64) -> Vec<Element> + Send + Sync>,
    pub facts: Facts,
    /// What an editor takes hold of, if not the box around what is drawn.
    pub frame: Option<Timed<Option<(Rect, Affine)>>>,
}

impl Content {
    pub(super) fn new(describe: impl Fn(f64) -> Vec<Element> + Send + Sync + 'static) -> Self {
        Self {
            describe: Arc::new(describe),
            facts: Facts { leaves: 1, ..Facts::default() },
            frame: None,
        }
    }

    /// In place of a layer whose costs are only being counted.
    pub(super) fn placeholder() -> Self {
        Self::new(|_| Vec::new())
    }

    /// With the plane that it offers to other layers, or that it wants of one.
    pub(super) fn with_planes(mut self, planes: Planes) -> Self {
        self.facts.planes = planes;
        self
    }

    /// With its elements changed at each time.
    pub(super) fn map(
        self,
        change: impl Fn(Vec<Element>, f64) -> Vec<Element> + Send + Sync + 'static,
    ) -> Self {
        let describe = self.describe;
        Self { describe: Arc::new(move |time| change(describe(time), time)), ..self }
    }

    pub(super) fn at(&self, time: f64) -> Vec<Element> {
        (self.describe)(time)
    }
}

/// What the layers around a layer need to know of it, and of all that is inside it.
#[derive(Clone, Default)]
pub(super) struct Facts {
    /// The layers that are not groups, with every repeat written out.
    pub leaves: usize,
    /// The most that anything inside is enlarged by. 1 or less counts as not at all.
    pub magnification: f64,
    /// In no order.
    pub keyframe_times: Vec<f64>,
    pub planes: Planes,
    /// The outlines that text layers show, and where their colours are set.
    pub texts: Vec<(Arc<BezPath>, Place)>,
}

impl Facts {
    /// Takes in those of something beside it.
    pub(super) fn add(&mut self, other: Self) {
        self.leaves += other.leaves;
        self.magnification = self.magnification.max(other.magnification);
        self.keyframe_times.extend(other.keyframe_times);
        self.planes.add(other.planes);
        self.texts.extend(other.texts);
    }

    pub(super) fn magnify(&mut self, factor: f64) {
        self.magnification = self.magnification.max(1.0) * factor.max(1.0);
    }
}
