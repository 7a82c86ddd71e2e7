/** Long enough for a "Save as" dialog, after which the browser still reads the URL. */
const KEEP_URL_MS = 300_000;

export function download(fileName: string, content: BlobPart | BlobPart[], type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
