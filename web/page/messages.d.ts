// Made by `just bless` from crates/studio/src/messages. Change those.

export type Calls = {
  /** Takes in what other programs have saved, and gives the revision. */
  poll: [null, number];
  /** What to show. */
  view: [Focus, View];
  /** Carries out actions, in order. Any that has been carried out before is skipped. */
  act: [Array<Act>, Array<Acted>];
  /** The picture after an action that is not kept. Pixels come with the answer. */
  draft: [DraftOrder, Draft];
  /** The width of the picture, whose pixels come with the answer. */
  picture: [PictureOrder, number];
  /** What a click selects. */
  pick: [Pick, Selection];
  /** What the cursor in the file selects. It is given as a line and a column, each from 0. */
  locate: [[number, number], Selection];
  /** What a chooser has. */
  choices: [ChoicesOrder, Choices];
  /** The width of a small picture, whose pixels come with the answer. */
  sample: [SampleOrder, number];
  /** What to do with a file, whose bytes come with the question. */
  upload: [Upload, Command];
  /** The scene's sound comes with the answer. */
  sound: [null, null];
  /** The name of a zip of the scene and its files, which comes with the answer. */
  bundle: [null, string];
  /** Where the scene could be going. */
  destinations: [null, Destinations];
  /** Makes the finished file, which comes with the answer. */
  export: [ExportOrder, Exported];
  /** The rows of a table with this name, whose bytes come with the question. */
  rows: [string, Rows];
  /** Zips files that have these names and lengths. They come with the question, and it with the answer. */
  zip: [Array<[string, number]>, null];
  /** How far an export has come. */
  progress: [null, Progress];
  /** Stops it. */
  cancel: [null, null];
};

export type KeeperCalls = {
  /** Opens what a name stands for: a file, `FILE#entry`, an example or a preset. */
  open_named: [string, null];
  /** All that a new keeper needs to take this one's place comes with the answer. */
  remember: [null, null];
  /** Takes that place. What was remembered comes with the question. */
  resume: [null, null];
  /** The scene for a painter: as it is shown, or after an action at a time. */
  job: [[Action, number] | null, Job];
  /** The scene as a link can carry it. */
  link: [null, Link];
  /** Where it could be going, given each ending that this browser cannot make, and why. */
  offer: [Array<[string, string]>, Destinations];
};

export type PainterCalls = {
  /** Loads a scene. A refusal has its errors as the library gives them. */
  check: [Job, Checked];
  /** Pixels come with the answer. */
  draw: [[Job, Painting], Painted];
  /** As the page asks it, but never of the open scene. */
  sample: [SampleOrder, number];
  /** The frames that an export needs. */
  plan: [[Job, ExportOrder], Film];
  /** Makes the finished file, which comes with the answer. */
  encode: [[Job, ExportOrder], Exported];
};

export type Act = {
/**
 * Tells the page that sent it from others.
 */
sender: string,
/**
 * Counts that page's actions.
 */
serial: number,
/**
 * The number of the scene that it was meant for.
 */
scene: number,
/**
 * Where the playhead was when the gesture began.
 */
time: number,
/**
 * Neighbouring actions with the same one are undone together.
 */
gesture: string | null, action: Action, };

export type Acted = { refusal: string | null,
/**
 * Something that the user should know.
 */
notice: string | null,
/**
 * What to select now.
 */
selection: Selection | null, };

/**
 * One change. The page makes the first few itself, and is handed the others to send back.
 */
export type Action = { "do": "enter", target: Target, text: string, } | { "do": "drag" } & Drag | { "do": "type", before: string, after: string, } | { "do": "undo" } | { "do": "redo" } | { "do": "rename", name: string, } | { "do": "save" } | { "do": "morph", layer: Id, key: string, figure: JsonValue, } | { "do": "moveLayers", layers: Array<Id>, parent: Id, above: Id | null, } | { "do": "duplicate", layers: Array<Id>, } | { "do": "remove", layers: Array<Id>, } | { "do": "group", layers: Array<Id>, } | { "do": "ungroup", group: Id, } | { "do": "toggleHidden", layer: Id, } | { "do": "toggleLocked", layer: Id, } | { "do": "shiftBar", layer: Id, part: BarPart, by: number, } | { "do": "shiftKeyframe", keyframe: Id, by: number, } | { "do": "removeKeyframe", keyframe: Id, key: string, } | { "do": "openShot", shot: number | null, } | { "do": "moveShot", shot: number, to: number, } | { "do": "trimShot", shot: number, seconds: number, } | { "do": "addShot", index: number, } | { "do": "duplicateShot", shot: number, } | { "do": "removeShot", shot: number, } | { "do": "open", start: Start, } | { "do": "discard", file: string, } | { "do": "set", place: Place, value: JsonValue, } | { "do": "hold", owner: Id, key: string, value: JsonValue, } | { "do": "reset", place: Place, } | { "do": "clear", owner: Id, key: string, } | { "do": "toggleKeyframe", owner: Id, key: string, } | { "do": "respell", owner: Id, key: string, form: Form, } | { "do": "addLayer", keys: JsonValue, above: Id | null, } | { "do": "addMap", layer: Id, like: number | null, } | { "do": "mirrorMap", layer: Id, map: number, onto: number, } | { "do": "removeMap", layer: Id, map: number, } | { "do": "all", actions: Array<Action>, };

export type BarPart = "whole" | "from" | "until" | "fadeIn" | "fadeOut";

export type Checked = { clip: Clip,
/**
 * What a still shows by default.
 */
poster: number, warnings: Array<string>, };

export type Choices = { title: string, tiles: Array<Tile>,
/**
 * The kinds of file that may be given in place of a tile, as an input's `accept` has them.
 */
accepts: string | null, buttons: Array<Item>, };

export type ChoicesOrder = { chooser: Chooser, time: number, };

export type Chooser = { "of": "gallery" } | { "of": "discarding" } | { "of": "newLayer", above: Id | null, } | { "of": "mask", layer: Id, } | { "of": "picture", place: Place | null, } | { "of": "sound" } | { "of": "font", place: Place, } | { "of": "figure", layer: Id, } | { "of": "morph", layer: Id, } | { "of": "entries", file: string, layer: Id | null, } | { "of": "mutations", layer: Id, seed: number, } | { "of": "palette", place: Place, names: Array<string>, } | { "of": "variation", layer: Id, key: string, } | { "of": "ease", keyframe: Id, };

export type Clip = {
/**
 * Changes whenever its pictures do.
 */
edition: string, size: [number, number], fps: number,
/**
 * In seconds, one way. It is 0 for a still.
 */
duration: number, looping: Looping,
/**
 * A time at which there is something to see.
 */
poster: number,
/**
 * Whether its finished picture takes long enough for one in between.
 */
isSlow: boolean,
/**
 * Its sound's file.
 */
sound: string | null,
/**
 * How far into that it starts.
 */
soundStart: number, };

/**
 * What the page does when something is picked or pressed.
 */
export type Command = { "do": "act", action: Action, } | { "do": "confirm", question: string, action: Action, } | { "do": "choose", chooser: Chooser, } | { "do": "select", selection: Selection, };

/**
 * Each has a `name`, which tells it from the others of its field, and is empty if there are none.
 */
export type Control = { "kind": "number", name: string, target: Target, text: string,
/**
 * What having no number means.
 */
placeholder: string,
/**
 * What it comes to.
 */
value: number | null,
/**
 * Whether nothing is written, so that `text` is a default or what `auto` stands for.
 */
isAutomatic: boolean, unit: string, slider: [number, number] | null,
/**
 * What an arrow key adds.
 */
step: number, } | { "kind": "text", name: string, target: Target, text: string, placeholder: string, style: TextStyle, } | { "kind": "colors", name: string, target: Target, stops: Array<Stop>, takesSeveral: boolean, } | { "kind": "switch", name: string, isOn: boolean, on: Action, off: Action, } | { "kind": "select", name: string, options: Array<Item>, chosen: number | null, } | { "kind": "button", name: string, label: string, command: Command, sample: Sample | null, color: string | null, isPressed: boolean | null, };

export type Destination = { label: string, icon: string, detail: string, form: ExportForm, };

export type Destinations = { destinations: Array<Destination>, formats: Array<FormatOffer>, };

/**
 * The button that animates a key.
 */
export type Diamond = { hasKeyframes: boolean, hasOneHere: boolean, action: Action, };

export type Draft = { width: number, overlay: Overlay, };

export type DraftOrder = { focus: Focus, action: Action, width: number, };

/**
 * A move of something on the picture. Only the way from `from` to `to` counts, so drags add up.
 */
export type Drag = { layers: Array<Id>,
/**
 * If the grip is on one of the first layer's maps.
 */
map: number | null, grip: Grip, from: [number, number], to: [number, number],
/**
 * It snaps to what is within so many pixels.
 */
snap: number, };

export type ExportForm = { ending: string, width: number,
/**
 * As it was typed. A bare number is megabytes, and nothing is no limit.
 */
limit: string, dpi: number | null, };

export type ExportOrder = { form: ExportForm,
/**
 * The moment that a still shows.
 */
time: number,
/**
 * What a row of a table changes.
 */
set: Array<string>, };

export type Exported = { name: string, mediaType: string,
/**
 * Its size in bytes and in pixels, and its length.
 */
facts: string,
/**
 * What it had to give up.
 */
notes: Array<string>, };

/**
 * One row.
 */
export type Field = {
/**
 * Like `glow.radius`. No two in a sheet have the same.
 */
key: string, label: string, help: string,
/**
 * Whether it belongs to the one above it.
 */
isInner: boolean, controls: Array<Control>,
/**
 * Such as what a formula comes to.
 */
note: string | null, diamond: Diamond | null, menu: Array<Item>, };

export type Film = {
/**
 * Of each frame in turn. A still has none.
 */
times: Array<number>,
/**
 * How often a video goes through them.
 */
rounds: number, size: [number, number], fps: number, isOpaque: boolean, mostBytes: number | null,
/**
 * Its sound's file.
 */
sound: string | null,
/**
 * How far into that it starts, and after how long it starts again if not at its own end.
 */
soundTiming: [number, number | null],
/**
 * The time that a video shows in place of its first frame.
 */
cover: number | null,
/**
 * What a video in this format has to give up.
 */
notes: Array<string>, };

export type Finish = "quick" | "moving" | "fine";

/**
 * What the user is looking at.
 */
export type Focus = { time: number, selection: Selection, showsSource: boolean, };

/**
 * A way to write a value, for [`Intent::Respell`].
 */
export type Form = "pair" | "gradient" | "keys" | "letters" | "parts";

export type FormatOffer = { ending: string, label: string, isStill: boolean, takesLimit: boolean,
/**
 * Why it cannot be made here.
 */
obstacle: string | null, };

export type Grip = { "is": "move" } | { "is": "scale" } | { "is": "turn" } | { "is": "orbit" } | { "is": "side" } | { "is": "top" } | { "is": "vertex", index: number, } | { "is": "bump", index: number, } | { "is": "moon" } | { "is": "moonSize" } | { "is": "ground" };

/**
 * Stands for one layer or keyframe of one [`Document`](crate::Document), for as long as that is
 * in the scene. It is never given to another.
 */
export type Id = number;

export type Ink = "plain" | "key" | "number" | "quoted" | "comment" | "mistake";

/**
 * An entry of a menu.
 */
export type Item = { label: string, command: Command, };

export type Job = {
/**
 * Without an ending.
 */
name: string, text: string,
/**
 * The index of the one shot that is wanted, and when that starts.
 */
shot: [number, number] | null,
/**
 * What a row of a table changes.
 */
set: Array<string>,
/**
 * It is the same only for jobs whose pictures are.
 */
edition: string, };

export type JsonValue = number | string | boolean | Array<JsonValue> | { [key in string]: JsonValue } | null;

export type Knob = { grip: Grip, at: [number, number],
/**
 * If it stands off from `at`, by a length on the screen: the point that it stands away from.
 */
awayFrom: [number, number] | null, name: string, };

export type LayerRow = { id: Id, parent: Id, depth: number, label: string,
/**
 * Such as "Text".
 */
kind: string, icon: string, isGroup: boolean, isMask: boolean, isHidden: boolean, isLocked: boolean,
/**
 * When it is shown, in seconds.
 */
from: number, until: number, fadeIn: number, fadeOut: number, keyframeTimes: Array<number>, };

export type Link = { text: string,
/**
 * The files that the scene has, and this text does without.
 */
leftOut: Array<string>, };

export type Looping = "forever" | "once" | "bounce";

export type MailingRow = {
/**
 * For its file, without an ending.
 */
name: string, set: Array<string>, };

export type Mark = { keyframe: Id, time: number,
/**
 * The ease that leads to it: its progress at even steps.
 */
curve: Array<number>, };

export type Outline = { points: Array<[number, number]>, color: string | null, label: string | null,
/**
 * If it is a map's frame.
 */
map: number | null, isSelected: boolean,
/**
 * What a drag inside it takes hold of.
 */
grip: Grip | null,
/**
 * In a figure in space, the nearer lie on top.
 */
nearness: number, };

/**
 * What is drawn over the picture. Its points are the canvas's.
 */
export type Overlay = { outlines: Array<Outline>, knobs: Array<Knob>,
/**
 * What a drag has snapped to.
 */
guides: Array<[[number, number], [number, number]]>,
/**
 * What the selection turns and scales about.
 */
pivot: [number, number] | null,
/**
 * The words of a text that is selected.
 */
words: Words | null, };

export type Painted = { width: number, height: number,
/**
 * What has fallen short in this picture, or in earlier ones of its job.
 */
notes: Array<string>, };

export type Painting = { time: number, width: number, isDraft: boolean,
/**
 * Whether it is worth drawing first what stays the same.
 */
isOneOfMany: boolean, pixels: Pixels, };

export type Pick = { focus: Focus, at: [number, number],
/**
 * How near counts, in pixels.
 */
radius: number,
/**
 * Whether to go right into groups.
 */
isDeep: boolean, };

export type PictureOrder = { time: number,
/**
 * It is never more than the scene's own.
 */
width: number, finish: Finish, };

/**
 * The ways to lay out a picture, by their names in WebCodecs.
 */
export type Pixels = "RGBA" | "I420" | "I420A";

/**
 * Where a value goes.
 */
export type Place = { "is": "key", owner: Id, key: string, } | { "is": "inKeyframe", keyframe: Id, key: string, } | { "is": "keyframeTime", keyframe: Id, } | { "is": "ease", keyframe: Id, } | { "is": "mapName", layer: Id, map: number, } | { "is": "newName", owner: Id, key: string, };

export type Problem = { isError: boolean, text: string,
/**
 * What to do about it in the file.
 */
hint: string, owner: Id,
/**
 * The field of the sheet that it belongs beside, if its owner is selected and there is one.
 */
field: string | null,
/**
 * From 1.
 */
line: number | null, fixes: Array<Item>, };

export type Progress = { task: string,
/**
 * From 0 to 1.
 */
share: number, };

export type Reading = { "as": "words" } | { "as": "number" } | { "as": "numbers" } | { "as": "time" } | { "as": "lines" } | { "as": "colors" } | { "as": "gradient" } | { "as": "entry", key: string, others: JsonValue, } | { "as": "item", index: number, others: JsonValue, };

export type Rows = { rows: Array<MailingRow>,
/**
 * What is probably not meant.
 */
notes: Array<string>, };

/**
 * What a small picture shows.
 */
export type Sample = { "of": "start", start: Start, } | { "of": "scene", text: string, time: number | null, } | { "of": "after", action: Action, };

export type SampleOrder = { sample: Sample, time: number,
/**
 * The most pixels on a side.
 */
side: number, };

export type Saving = { "is": "untouched" } | { "is": "saved", file: string, } | { "is": "unsaved", why: string, };

export type SceneView = {
/**
 * Counts the scenes that have been opened. Ids mean nothing in another.
 */
number: number, name: string, saving: Saving, canUndo: boolean, canRedo: boolean,
/**
 * How often another program has changed the file.
 */
outsideEdits: number,
/**
 * Of the last text that had no error.
 */
clip: Clip | null,
/**
 * The page's, without what has gone.
 */
selection: Selection,
/**
 * Topmost first, each followed by what is in it.
 */
layers: Array<LayerRow>,
/**
 * If it is a film.
 */
shots: Array<ShotTile>,
/**
 * The keys that have keyframes, of the scene and of what is selected.
 */
tracks: Array<Track>, sheet: Sheet, overlay: Overlay,
/**
 * What there is to do with the selection, beside the picture.
 */
tools: Array<Item>,
/**
 * The same for the clip, beside the timeline.
 */
clipTools: Array<Item>, problems: Array<Problem>, source: SourceView | null, };

export type Section = { title: string,
/**
 * Until the user says otherwise.
 */
isOpen: boolean, fields: Array<Field>, };

/**
 * With no layer, it is the scene that is selected.
 */
export type Selection = { layers: Array<Id>,
/**
 * One of the first layer's maps. A flame's final maps count on from the others.
 */
map: number | null,
/**
 * A keyframe, and the key in whose row it was picked.
 */
keyframe: [Id, string] | null, };

export type Sheet = {
/**
 * Differs for each thing that can be selected.
 */
id: string, title: string, sections: Array<Section>, };

/**
 * One shot in the strip.
 */
export type ShotTile = { label: string,
/**
 * What it is called by its place, whatever its name.
 */
title: string,
/**
 * In seconds.
 */
duration: number,
/**
 * How long its transition takes.
 */
transition: number, isOpen: boolean, menu: Array<Item>, };

/**
 * The file.
 */
export type SourceView = { text: string,
/**
 * Each line, in pieces.
 */
lines: Array<Array<[Ink, string]>>,
/**
 * The first and the last line of the selected layer, from 1.
 */
selected: [number, number] | null, };

/**
 * What a new scene begins as.
 */
export type Start = { "is": "example", name: string, } | { "is": "blank", size: [number, number], } | { "is": "entry", file: string, number: number, } | { "is": "earlier", file: string, } | { "is": "link", text: string, } | { "is": "text", name: string, text: string, };

/**
 * One colour.
 */
export type Stop = {
/**
 * As it is written.
 */
text: string,
/**
 * As `#rrggbb`, with two more digits if it is not opaque.
 */
hex: string, };

/**
 * Where a control's text goes, and how it is read.
 */
export type Target = { place: Place, reading: Reading, };

export type TextStyle = "line" | "name" | "paragraph" | "code";

export type Tile = {
/**
 * The heading that it stands under.
 */
group: string, label: string,
/**
 * More about it, or why it cannot be picked.
 */
detail: string, sample: Sample | null, command: Command | null, };

export type Track = { owner: Id, key: string, label: string, marks: Array<Mark>, };

export type Upload = { name: string,
/**
 * The files that came with a scene, each with its length. Their bytes follow its own.
 */
others: Array<[string, number]>, focus: Focus,
/**
 * The chooser that it was given to.
 */
chooser: Chooser | null,
/**
 * Where on the picture it was dropped.
 */
at: [number, number] | null, };

export type View = {
/**
 * Counts every change of anything.
 */
revision: number,
/**
 * `None` until a scene is open.
 */
scene: SceneView | null,
/**
 * What to offer until then.
 */
firstChooser: Chooser, };

/**
 * A text that can be typed in where it stands.
 */
export type Words = { control: Control, center: [number, number], size: [number, number],
/**
 * Clockwise.
 */
degrees: number, fontSize: number, };
