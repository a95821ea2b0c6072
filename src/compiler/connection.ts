// JSON-RPC over a language server's pipes. A build sends a hundred thousand requests, so each turn's go in one write.
import type { Readable, Writable } from "node:stream";

interface Message {
  readonly id?: number | string;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly message: string };
}

interface Pending {
  resolve(result: unknown): void;
  reject(reason: Error): void;
}

export class Connection {
  readonly #input: Writable;
  readonly #answer: (method: string, params: unknown) => unknown;
  readonly #pending = new Map<number | string | undefined, Pending>();
  #nextId = 0;
  #outgoing = "";
  #incoming: Buffer = Buffer.alloc(0);

  /** `answer` replies to the server's own requests. */
  constructor(input: Writable, output: Readable, answer: (method: string, params: unknown) => unknown) {
    this.#input = input;
    this.#answer = answer;
    output.on("data", (chunk: Buffer) => this.#receive(chunk));
  }

  request<T>(method: string, params: unknown): Promise<T> {
    const id = ++this.#nextId;
    this.#send({ id, method, params });
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject } as Pending));
  }

  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  #send(message: Message): void {
    if (!this.#outgoing) queueMicrotask(() => this.#flush());
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#outgoing += `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  }

  #flush(): void {
    this.#input.write(this.#outgoing);
    this.#outgoing = "";
  }

  #receive(chunk: Buffer): void {
    const bytes = this.#incoming.length > 0 ? Buffer.concat([this.#incoming, chunk]) : chunk;
    let at = 0;
    for (let header = bytes.indexOf("\r\n\r\n"); header >= 0; header = bytes.indexOf("\r\n\r\n", at)) {
      const end = header + 4 + Number(/\d+/.exec(bytes.toString("latin1", at, header))?.[0]);
      if (!(end <= bytes.length)) break;
      this.#dispatch(JSON.parse(bytes.toString("utf8", header + 4, end)));
      at = end;
    }
    this.#incoming = bytes.subarray(at);
  }

  #dispatch({ id, method, params, result, error }: Message): void {
    if (method) {
      if (id !== undefined) this.#send({ id, result: this.#answer(method, params) });
      return;
    }
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    if (error) pending?.reject(new Error(error.message));
    else pending?.resolve(result);
  }
}
