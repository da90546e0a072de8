import type { ToWorker } from "./protocol";
import { createMessageHandler } from "./worker";

/** Only workers have it, so TypeScript's DOM types do not. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const handle = createMessageHandler({
  send: (message) => postMessage(message),
  readInput: () => new Uint8Array(),
  readFile: (file) => (file instanceof Blob ? new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)) : file),
});
addEventListener("message", (event: MessageEvent<ToWorker>) => handle(event.data));
