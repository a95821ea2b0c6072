// JSON-RPC over a language server's pipes. A build sends a hundred thousand requests, so each turn's go in one write.
import type { Readable, Writable } from "node:stream";

interface Message {
  readonly jsonrpc: "2.0";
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

const LENGTH = "Content-Length: ";
const BEYOND_ASCII = /[\x80-\xff]/;

export class Connection {
  readonly #input: Writable;
  readonly #answer: (method: string, params: unknown) => unknown;
  readonly #pending = new Map<number | string | undefined, Pending>();
  #nextId = 0;
  #outgoing = "";
  #incoming = "";

  /** `answer` replies to the server's own requests. */
  constructor(input: Writable, output: Readable, answer: (method: string, params: unknown) => unknown) {
    this.#input = input;
    this.#answer = answer;
    output.setEncoding("latin1").on("data", (chunk: string) => this.#receive(chunk));
  }

  request<T>(method: string, params: unknown): Promise<T> {
    const id = ++this.#nextId;
    this.#send({ jsonrpc: "2.0", id, method, params });
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject } as Pending));
  }

  notify(method: string, params: unknown): void {
    this.#send({ jsonrpc: "2.0", method, params });
  }

  #send(message: Message): void {
    if (!this.#outgoing) queueMicrotask(() => this.#flush());
    const body = JSON.stringify(message);
    this.#outgoing += `${LENGTH}${Buffer.byteLength(body)}\r\n\r\n${body}`;
  }

  #flush(): void {
    this.#input.write(this.#outgoing);
    this.#outgoing = "";
  }

  /** As Latin-1, a character is a byte, so one string serves for all the lengths in a chunk. */
  #receive(chunk: string): void {
    const text = this.#incoming + chunk;
    let at = 0;
    for (let header = text.indexOf("\r\n\r\n"); header >= 0; header = text.indexOf("\r\n\r\n", at)) {
      const end = header + 4 + Number.parseInt(text.slice(at + LENGTH.length, header), 10);
      if (!(end <= text.length)) break;
      const body = text.slice(header + 4, end);
      this.#dispatch(JSON.parse(BEYOND_ASCII.test(body) ? Buffer.from(body, "latin1").toString() : body));
      at = end;
    }
    this.#incoming = text.slice(at);
  }

  #dispatch({ id, method, params, result, error }: Message): void {
    if (method) {
      if (id !== undefined) this.#send({ jsonrpc: "2.0", id, result: this.#answer(method, params) });
      return;
    }
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    if (error) pending?.reject(new Error(error.message));
    else pending?.resolve(result);
  }
}
