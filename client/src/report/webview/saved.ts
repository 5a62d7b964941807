import { wireControls } from "./controls";

/** A file that is open in a browser. */
export function startSavedPage(): void {
  wireControls({ copy, save });
}

async function copy(text: string): Promise<void> {
  // The old way comes first, since the new one is missing from a page that is served without TLS.
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) await navigator.clipboard.writeText(text);
}

function save(name: string, svg: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = name;
  link.click();
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
