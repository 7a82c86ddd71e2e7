/** What the browser itself makes of a film's files. */
import type { Page } from 'puppeteer-core';

const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

const READER = `
  const blobOf = (text, type) => new Blob([Uint8Array.fromBase64(text)], { type });
  const pixelsOf = (source, width, height) => {
    const pen = new OffscreenCanvas(width, height).getContext('2d');
    pen.drawImage(source, 0, 0);
    return pen.getImageData(0, 0, width, height).data;
  };
  const look = (source, width, height) => {
    const data = pixelsOf(source, width, height);
    const leftOf = (channel) => {
      let left;
      for (let at = 0; at < data.length; at += 4) {
        const others = data[at] + data[at + 1] + data[at + 2] - data[at + channel];
        if (data[at + channel] > 180 && others < 140) left = Math.min(left ?? width, (at / 4) % width);
      }
      return left;
    };
    return { width, height, red: leftOf(0), blue: leftOf(2), corner: data[data.length - 4] };
  };`;

const inPage = (page: Page, body: string) => page.evaluate(`(async () => {${READER}\n${body}})()`);

/** For each: its size, the left edges of what is red and what is blue, and how light its last pixel is. */
export const lookAt = (page: Page, pngs: Uint8Array[]) =>
  inPage(
    page,
    `return Promise.all(${JSON.stringify(pngs.map(base64))}.map(async (text) => {
      const bitmap = await createImageBitmap(blobOf(text));
      return look(bitmap, bitmap.width, bitmap.height);
    }));`,
  );

/** Plays it to its end, in a page that is in front and not paused. */
export const play = (page: Page, bytes: Uint8Array) =>
  inPage(
    page,
    `const video = document.body.appendChild(document.createElement('video'));
    const event = (type) => new Promise((resolve, reject) => {
      video.addEventListener(type, resolve);
      video.onerror = () => reject(new Error(video.error.message));
    });
    const now = () => look(video, video.videoWidth, video.videoHeight);
    Object.assign(video, { muted: true, src: URL.createObjectURL(blobOf('${base64(bytes)}')) });
    await event('canplaythrough');
    await new Promise((resolve) => video.requestVideoFrameCallback(resolve) && setTimeout(resolve, 300));
    const first = now();
    await Promise.all([event('ended'), video.play()]);
    const last = now();
    video.remove();
    return { durationMs: video.duration * 1000, first, last };`,
  );

export const gifFramesOf = (page: Page, bytes: Uint8Array) =>
  inPage(
    page,
    `const decoder = new ImageDecoder({ data: Uint8Array.fromBase64('${base64(bytes)}'), type: 'image/gif' });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const frames = [];
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      frames.push({ ...look(image, image.displayWidth, image.displayHeight), delayMs: image.duration / 1000 });
      image.close();
    }
    return frames;`,
  );
