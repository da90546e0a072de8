/** A WAV file: one channel of 8 bits, at 8 kHz. */
export function silence(samples) {
  const header = Buffer.from(
    "RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data....",
    "latin1",
  );
  header.writeUInt32LE(36 + samples, 4);
  header.writeUInt32LE(samples, 40);
  return Buffer.concat([header, Buffer.alloc(samples, 128)]);
}

export const drawing = (attributes) =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect width="100%" height="100%" fill="teal"/></svg>`,
  );

/** An upright WebM film, recorded by the browser. */
export async function film(page) {
  const bytes = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 240, height: 320 });
    const brush = Object.assign(canvas.getContext("2d"), { fillStyle: "teal" });
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm" });
    const painting = setInterval(() => brush.fillRect(0, 0, 240, 320), 20);
    const parts = [];
    recorder.ondataavailable = ({ data }) => {
      parts.push(data);
      if (new Blob(parts).size > 500) recorder.stop();
    };
    recorder.start(100);
    await new Promise((done) => recorder.addEventListener("stop", done));
    clearInterval(painting);
    return [...(await new Blob(parts).bytes())];
  });
  return Buffer.from(bytes);
}
