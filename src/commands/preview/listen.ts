// Starts a server on the wanted port, or on the next one that is free.
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

const MOST_TRIES = 100;

export async function listen(server: Server, host: string, wanted: number): Promise<number> {
  for (let port = wanted; ; port++) {
    try {
      await new Promise<void>((resolve, reject) => {
        server.once("error", reject).listen(port, host, () => {
          server.off("error", reject);
          resolve();
        });
      });
      return (server.address() as AddressInfo).port;
    } catch (thrown) {
      server.removeAllListeners("listening");
      const isBusy = (thrown as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (!isBusy || port >= Math.min(wanted + MOST_TRIES, 65_535)) throw thrown;
    }
  }
}
