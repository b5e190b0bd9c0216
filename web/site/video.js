// MP4 and WebM, by the browser's own encoders.

import {
  AudioBufferSource,
  BufferTarget,
  canEncodeVideo,
  getFirstEncodableAudioCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";

import { Refusal } from "../page/engine.js";
import { soundOf } from "./sound.js";
import { TooLarge } from "./too-large.js";

/**
 * @import { AudioCodec, VideoCodec } from "mediabunny"
 * @import { Reply } from "../page/engine.js"
 * @import { Exported, Film, Pixels } from "../page/messages.js"
 * @typedef {(times: number[], pixels: Pixels) => AsyncGenerator<Uint8ClampedArray<ArrayBuffer>>} Frames
 * @typedef {{name: string, ending: string, film: Film, framesAt: Frames, files: import("./workers/protocol.js").Files}} Request
 * @typedef {{codec: VideoCodec, sound: {buffer: AudioBuffer, codec: AudioCodec, bitrate: number} | null}} Tracks
 */

/** @type {Record<string, {pictures: VideoCodec[], sounds: AudioCodec[], called: string}>} The best first. */
const CODECS = {
  mp4: { pictures: ["avc"], sounds: ["aac", "opus"], called: "H.264" },
  webm: { pictures: ["vp9", "vp8"], sounds: ["opus"], called: "VP9 or VP8" },
};

/** @type {VideoColorSpaceInit} As the painters convert, and as the command line does. */
const COLORS = { primaries: "bt709", transfer: "iec61966-2-1", matrix: "bt709", fullRange: false };

/**
 * A decoder goes by a VP9 key frame's own label, whatever the file's is.
 * @param {Uint8Array} frame
 */
function labelAsBt709(frame) {
  // In profile 0, the label is the three bits that follow one byte of flags and this code.
  const [SYNC_CODE, PROFILE_BITS, BT_709] = [[0x49, 0x83, 0x42], 0b0011_0000, 2];
  const hasCode = SYNC_CODE.every((byte, index) => frame[1 + index] === byte);
  if (hasCode && !(frame[0] & PROFILE_BITS)) frame[4] = (frame[4] & 0b1_1111) | (BT_709 << 5);
}

/** With no limit on the size. Fractals are all detail, so this is generous. */
const BITS_FOR_A_PIXEL = 0.4;
const LEAST_BITRATE = 200_000;

/** Bits a second for the sound, which takes no more than this share of a limit. */
const SOUND_BITRATES = { most: 160_000, least: 32_000 };
const MOST_SHARE_OF_SOUND = 0.25;

/** An encoder keeps to a bitrate only roughly. So it aims at this share, and is tried so often. */
const AIM = 0.9;
const MOST_TRIES = 4;

/** A video repeats its frames for each time that it plays. */
const MOST_FRAMES = 1_000_000;

/**
 * @param {string} ending
 * @param {number[]} size
 */
async function codecFor(ending, [width, height]) {
  for (const codec of CODECS[ending].pictures)
    if (await canEncodeVideo(codec, { width, height })) return codec;
  return null;
}

/**
 * Why this browser cannot make such a video, if it cannot.
 * @param {string} ending
 */
export async function obstacleTo(ending) {
  if (!isSecureContext)
    return "A browser makes video only on a site whose address starts with https.";
  if (!("VideoEncoder" in globalThis)) return "This browser cannot make video: it lacks WebCodecs.";
  if (await codecFor(ending, [640, 480])) return null;
  return `This browser has no encoder for ${CODECS[ending].called}, which this format needs.`;
}

/** @param {Film} film */
const evenSize = ({ size }) => size.map((side) => side + (side % 2));

/**
 * @param {Request} request
 * @returns {Promise<Reply<Exported>>}
 */
export async function makeVideo(request) {
  const { name, ending, film } = request;
  const [[width, height], count] = [evenSize(film), film.rounds * film.times.length];
  const [seconds, limit] = [count / film.fps, film.mostBytes ?? Infinity];
  if (count > MOST_FRAMES) throw new Refusal("That is too many frames. Have it play fewer times.");
  const tracks = await tracksFor(request, seconds, (8 * limit) / seconds);

  const wanted = Math.max(LEAST_BITRATE, BITS_FOR_A_PIXEL * width * height * film.fps);
  let bitrate = Math.min(wanted, (AIM * 8 * limit) / seconds - (tracks.sound?.bitrate ?? 0));
  let excess = Infinity;
  for (let tries = 0; tries < MOST_TRIES && bitrate >= 1; tries++) {
    const bytes = await encode(request, tracks, Math.ceil(bitrate));
    if (bytes.length <= limit) {
      const size =
        bytes.length < 1e6
          ? `${Math.round(bytes.length / 1e3)} kB`
          : `${(bytes.length / 1e6).toFixed(2)} MB`;
      const facts = `${size} · ${width} × ${height} · ${Number(seconds.toFixed(1))} s${tracks.sound ? " · with sound" : ""}`;
      const isRare = ending === "mp4" && tracks.sound?.codec === "opus";
      const notes = isRare
        ? [
            "This browser has no encoder for AAC, so the sound is Opus. If the video is silent for someone, make it in another browser.",
          ]
        : [];
      return {
        answer: {
          name: `${name}.${ending}`,
          mediaType: `video/${ending}`,
          facts,
          notes: [...film.notes, ...notes],
        },
        bytes,
      };
    }
    const hasShrunk = bytes.length / limit < AIM * excess;
    excess = bytes.length / limit;
    if (!hasShrunk) break;
    bitrate *= AIM / excess ** 2;
  }
  throw new TooLarge(excess);
}

/**
 * @param {Request} request
 * @param {number} seconds
 * @param {number} mostBitrate Of the whole file.
 * @returns {Promise<Tracks>}
 */
async function tracksFor({ ending, film, files }, seconds, mostBitrate) {
  const obstacle = await obstacleTo(ending);
  const codec = obstacle ? null : await codecFor(ending, evenSize(film));
  if (!codec)
    throw new Refusal(
      obstacle ??
        `This browser cannot make a video of ${film.size.join(" × ")}. Try another width.`,
    );
  if (!film.sound) return { codec, sound: null };

  const buffer = await soundOf(film.sound, files, seconds, film.soundTiming);
  const affordable = Math.max(SOUND_BITRATES.least, Math.floor(MOST_SHARE_OF_SOUND * mostBitrate));
  // Some encoders of AAC take only a few rates.
  for (const bitrate of [Math.min(SOUND_BITRATES.most, affordable), SOUND_BITRATES.most]) {
    const { numberOfChannels, sampleRate } = buffer;
    const own = await getFirstEncodableAudioCodec(CODECS[ending].sounds, {
      numberOfChannels,
      sampleRate,
      quality: new Quality({ bitrate }),
    });
    if (own) return { codec, sound: { buffer, codec: own, bitrate } };
  }
  throw new Refusal(
    "This browser cannot encode sound. Take the sound away, or use another browser.",
  );
}

/**
 * @param {Request} request
 * @param {Tracks} tracks
 * @param {number} bitrate
 */
async function encode({ ending, film, framesAt }, { codec, sound }, bitrate) {
  const hasAlpha = ending === "webm" && !film.isOpaque;
  const format =
    ending === "mp4" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const pictures = new VideoSampleSource({
    codec,
    quality: new Quality({ bitrate }),
    alpha: hasAlpha ? "keep" : "discard",
    // Firefox keeps the levels that it is given, but does not label them as BT.709.
    onEncodedPacket(packet, about) {
      if (codec === "vp9" && packet.type === "key") labelAsBt709(packet.data);
      if (about?.decoderConfig) about.decoderConfig.colorSpace = COLORS;
    },
  });
  output.addVideoTrack(pictures, { frameRate: film.fps });
  const addSound = sound && soundTrack(output, sound);

  const addPictures = async () => {
    const [[codedWidth, codedHeight], duration] = [evenSize(film), 1 / film.fps];
    const layout = hasAlpha ? "I420A" : "I420";
    let index = 0;
    const times = Array(film.rounds).fill(film.times).flat();
    times[0] = film.cover ?? times[0];
    for await (const planes of framesAt(times, layout)) {
      const timestamp = duration * index++;
      const sample = new VideoSample(planes, {
        format: layout,
        codedWidth,
        codedHeight,
        timestamp,
        duration,
        colorSpace: COLORS,
      });
      await pictures.add(sample).finally(() => sample.close());
    }
    pictures.close();
  };
  try {
    await output.start();
    await Promise.all([addPictures(), addSound?.()]);
    await output.finalize();
  } catch (error) {
    await output.cancel().catch(() => {});
    if (error instanceof Refusal || (error instanceof Error && error.name === "AbortError"))
      throw error;
    throw new Refusal(
      `This browser's encoder has failed: ${error instanceof Error ? error.message : error}`,
    );
  }
  return new Uint8ClampedArray(output.target.buffer ?? new ArrayBuffer(0));
}

/**
 * Gives the output a track of sound, and returns what fills it.
 * @param {Output} output
 * @param {NonNullable<Tracks["sound"]>} sound
 */
function soundTrack(output, { buffer, codec, bitrate }) {
  const source = new AudioBufferSource({ codec, quality: new Quality({ bitrate }) });
  output.addAudioTrack(source);
  return () => source.add(buffer).then(() => source.close());
}
