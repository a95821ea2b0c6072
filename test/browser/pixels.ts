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

/**
 * For each box in the window, its rows of pixels. A pixel is how far its lightness is from that of the page's left
 * edge, from 0 to 255.
 */
export async function inkIn(page, boxes) {
  const png = await page.screenshot({ encoding: "base64", captureBeyondViewport: false });
  const json = await page.evaluate(
    async (png, boxes) => {
      const bytes = Uint8Array.from(atob(png), (each) => each.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
      canvas.drawImage(image, 0, 0);
      const lightness = (data, at) => (data[at] + data[at + 1] + data[at + 2]) / 3;
      const ground = lightness(canvas.getImageData(1, image.height / 2, 1, 1).data, 0);
      const rowsOf = (box) => {
        const { data, width, height } = canvas.getImageData(...[box.x, box.y, box.width, box.height].map(Math.round));
        return Array.from({ length: height }, (_, y) =>
          Array.from({ length: width }, (_, x) => Math.round(Math.abs(lightness(data, 4 * (y * width + x)) - ground))),
        );
      };
      return JSON.stringify(boxes.map(rowsOf));
    },
    png,
    boxes,
  );
  return JSON.parse(json);
}
