// What a page draws, read from screenshots.

/** The colour that is drawn at a point of the window, as `[red, green, blue]`. */
export async function pixelAt(page, x, y) {
  const png = await page.screenshot({ encoding: "base64", captureBeyondViewport: false });
  return page.evaluate(
    async (png, x, y) => {
      const bytes = Uint8Array.from(atob(png), (each) => each.charCodeAt(0));
      const canvas = new OffscreenCanvas(1, 1).getContext("2d");
      canvas.drawImage(await createImageBitmap(new Blob([bytes])), -Math.round(x), -Math.round(y));
      return [...canvas.getImageData(0, 0, 1, 1).data].slice(0, 3);
    },
    png,
    x,
    y,
  );
}

export const boxOf = (page, selector) => page.$eval(selector, (each) => each.getBoundingClientRect().toJSON());
